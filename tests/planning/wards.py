"""Tiny wards for tests: written by hand, or random and small enough to try every roster."""

from itertools import product
from pathlib import Path

import rosterapp
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.scoring import score_roster

EXAMPLES = Path(rosterapp.__file__).parent / "examples"
WARDS = Path(__file__).parent.parent / "data" / "wards"
PLANS = ("dated", "settled", "repeating", "rotating", "rings")
METHODS = ("priority", "weighted", "minmax")
KINDS = ("cover", "total", "window", "run", "sequence", "rest_after", "gap", "weekends", "keep")
KINDS += ("weekly_rest", "together")
NAMES = ("Ann", "Bea", "Cat", "Dee", "Eve")
DAY = {"code": "D", "name": "Day", "start": "07:00", "end": "15:00"}
NIGHT = {"code": "N", "name": "Night", "start": "21:00", "end": "07:00"}
LETTERS = {".": "OFF", "L": "LEAVE"}


def rule(kind, **fields):
    return {"name": kind, "kind": kind, **fields}


def ward(*rules, nurses=1, days=7, kind="dated", **fields):
    """Day shifts of 8 hours and nights of 10, from Monday 4 January 2027."""
    return {
        "format": 1,
        "name": "Ward 1",
        "shifts": [dict(DAY), dict(NIGHT)],
        "nurses": [{"name": name} for name in NAMES[:nurses]],
        "plan": {"kind": kind, "start": "2027-01-04", "days": days},
        "method": "priority",
        "rules": list(rules),
        **fields,
    }


def cells(letters):
    return [LETTERS.get(letter, letter) for letter in letters]


def roster(text):
    """`DD. .NL` is Ann on Day, Day, off and Bea off, on Night, on leave."""
    return {name: cells(letters) for name, letters in zip(NAMES, text.split(), strict=False)}


def fixing(rows):
    return [{"nurse": name, "on": [day], "code": cell} for name in rows for day, cell in enumerate(rows[name], 1)]


def problem_for(text, *rules, **fields):
    """A problem of the roster's size, and the roster."""
    rows = roster(text)
    return parse_problem(ward(*rules, nurses=len(rows), days=len(rows["Ann"]), **fields)), rows


def brute_force(problem):
    """The best score of any valid roster, or None where there is none."""
    places = product(problem.everyone, range(problem.days))
    scores = []
    for chosen in product(*(sorted(problem.allowed(place)) for place in places)):
        rows = {name: list(chosen[n * problem.days : (n + 1) * problem.days]) for n, name in enumerate(problem.names)}
        if (verdict := score_roster(problem, rows)).valid:
            scores.append(verdict.score)
    return min(scores, default=None)


def random_ward(random, plan, method, most_rosters=300):
    """A ward file with one of PLANS, and cells fixed until at most `most_rosters` rosters are left."""
    nurses = random.randint(2 if plan == "rings" else 1, 3)
    days = random.choice([1, 2, 3, 4, 5, 7] if nurses < 3 else [1, 2, 3])
    kind = {"settled": "dated", "rings": "rotating"}.get(plan, plan)
    data = ward(nurses=nurses, days=days, kind=kind, method=method)
    data["plan"]["start"] = f"2027-01-{random.randint(4, 10):02}"
    data["weekend"] = random.choice([["Sat", "Sun"], ["Fri", "Sat"], ["Sun", "Mon"], ["Sun"]])
    data["shifts"][0]["paid_minutes"] = random.choice([480, 450, 0, 600])
    data["shifts"][1] |= {"end": random.choice(["07:00", "07:00", "07:30"]), "fixed_only": random.random() < 0.3}
    if random.random() < 0.25:
        data["shifts"].append({"code": "E", "name": "Evening", "start": "14:00", "end": "21:30"})
    for number, nurse in enumerate(data["nurses"]):
        nurse["groups"] = ["odd" if number % 2 else "even"]
    if plan == "rings":
        data["plan"]["rings"] = ["even", "odd"]
    codes = [shift["code"] for shift in data["shifts"]] + ["OFF", "OFF", "LEAVE"]
    if kind == "dated":
        data["holidays"] = [f"2027-01-{random.randint(4, 12):02}"]
        for field in ("history", "future"):
            data[field] = {name: random.choices(codes, k=random.choice([0, 1, 2, 3, 9])) for name in NAMES[:nurses]}
    if plan == "settled":
        data["settled"] = random.randint(0, min(days, 2))
    places = list(product(NAMES[:nurses], range(1, days + 1)))
    open_places = [place for place in places if place[1] > data.get("settled", 0) and random.random() < 0.9]
    choices = 1 + sum(not shift.get("fixed_only") for shift in data["shifts"])
    while choices ** len(open_places) > most_rosters:
        open_places.remove(random.choice(open_places))
    fixed = [place for place in places if place not in open_places]
    data["fixed"] = [{"nurse": name, "on": [day], "code": random.choice(codes)} for name, day in fixed]
    musts, goals = random.randint(0, 3 if plan == "settled" else 2), random.randint(0, 5)
    data["rules"] = [_random_rule(random, data, codes, is_goal) for is_goal in [False] * musts + [True] * goals]
    return data


def random_roster(random, problem):
    days = range(problem.days)
    return {
        name: [random.choice(sorted(problem.allowed((nurse, day)))) for day in days]
        for nurse, name in enumerate(problem.names)
    }


def _random_rule(random, data, codes, is_goal):
    kind, plan = random.choice(KINDS), data["plan"]
    names = [nurse["name"] for nurse in data["nurses"]]

    def some_cells():
        return random.sample([*codes, "WORK", "WORK"], random.randint(1, 2))

    def limits(numbers):
        low, high = sorted(random.choices(numbers, k=2))
        return random.choice([{"min": low}, {"max": high}, {"min": low, "max": high}])

    def amount():
        if kind != "cover" and random.random() < 0.4:
            return {"shifts": some_cells(), "unit": "hours", **limits([0, 7.5, 8, 10, 12.33, 18, 25])}
        return {"shifts": some_cells(), **limits([0, 0.5, 1, 1, 1.25, 2, 3])}

    def some_days():
        words = [*range(1, plan["days"] + 1), "HOLIDAY"]
        words += ["Mon", "Sat", "Sun"] if plan["kind"] == "dated" or plan["days"] == 7 else []
        return random.choice([{}, {}, {"on": random.sample(words, 2)}, {"except": random.sample(words, 1)}])

    def some_weekends():
        in_a_row = (plan["kind"] == "dated" or plan["days"] == 7) and random.random() < 0.7
        return {"max": random.choice([0, 0, 0.5, 1])} | ({"of": random.randint(1, 3)} if in_a_row else {})

    def companions():
        return (
            [random.choice(plan.get("rings") or [*names, "even"])]
            if plan["kind"] != "rotating" or "rings" in plan
            else names
        )

    fields = {
        "cover": lambda: amount() | some_days(),
        "total": lambda: amount() | some_days(),
        "window": lambda: amount() | {"days": random.randint(1, 5), "partial": random.random() < 0.3} | some_days(),
        "run": lambda: {"shifts": some_cells(), **limits([0, 1, 2, 2, 3, 4])},
        "sequence": lambda: {"pattern": [some_cells() for _ in range(random.randint(1, 3))]} | some_days(),
        "rest_after": lambda: {"shifts": some_cells(), "days": random.randint(0, 3)},
        "gap": lambda: {"hours": random.choice([0, 9.5, 11, 15, 17])},
        "weekends": some_weekends,
        "weekly_rest": lambda: {"hours": random.choice([0, 24, 35, 40, 48, 62.5]), "days": random.randint(1, 5)},
        "together": lambda: {"with": companions(), "shifts": some_cells()} | some_days(),
        "keep": lambda: {"rows": {random.choice(names): random.choices([*codes, None, None], k=plan["days"])}},
    }[kind]()
    if kind != "keep" and random.random() < 0.3 and (plan["kind"] != "rotating" or "rings" in plan):
        fields["who"] = [random.choice(plan.get("rings") or [*names, "even"])]
    if plan["kind"] == "dated" and random.random() < 0.25:
        first, last = sorted(f"2027-01-{random.randint(2, 16):02}" for _ in range(2))
        fields |= random.choice([{"first": first}, {"last": last}, {"first": first, "last": last}])
    if is_goal:
        fields["goal"] = {
            "priority": random.randint(1, 3),
            "weight": random.choice([1, 1, 2, 5, 0.3, 0]),
            "tolerance": random.choice([1, 2, 3, 0.7]),
        } | random.choice([{}, {}, {}, {"step": 1}, {"step": 0.75}])
    return rule(kind, **fields)
