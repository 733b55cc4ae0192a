"""Whatever is done to a ward file, the answer is a result or a message."""

import json
from copy import deepcopy
from random import Random

from rosterapp.models import Ward
from rosterapp.planning.fields import WardFileError
from rosterapp.planning.reading import decode_json, parse_problem
from rosterapp.planning.scorecard import build_scorecard
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.solve import solve
from tests.limits.ways_in import as_bytes, upload
from tests.planning.wards import METHODS, roster, rule, ward

ODD = {
    int: [0, 1, 2, 7, -1, 30, 371, 10**6, 10**30, 0.5, 1e-6, 1 / 3, float("nan"), float("inf")],
    str: ["", " ", "\0", "\ud800", "<b>", "x" * 201, "OFF", "LEAVE", "WORK", "N", "Ann", "Sun", "HOLIDAY", "24:00"]
    + ["00:00", "1900-01-01", "2200-12-31", "2027-02-30", "hours", "rotating", "dated", "minmax", "run", "total"],
    list: [[], [[]], [None], ["WORK", "OFF", "LEAVE"], ["LEAVE"]],
    dict: [{}, {"": None}, None, True],
}


def whole(random):
    rules = [
        rule("cover", shifts=["D"], min=1, max=2, who=["Senior", "Bea"], on=["Mon", 3]),
        rule("total", shifts=["WORK"], min=16, max=40, unit="hours"),
        rule("window", shifts=["N"], days=3, max=2),
        rule("run", shifts=["WORK"], min=2, max=5),
        rule("sequence", pattern=[["N"], ["D"]]),
        rule("rest_after", shifts=["N"], days=1),
        rule("gap", hours=11),
        rule("weekends", max=1),
        rule("keep", rows=roster("DD..NN.")),
    ]
    for each in random.sample(rules, 4):
        each["goal"] = {"priority": random.randint(1, 2), "weight": 2, "tolerance": 1}
    kind = random.choice(["dated", "repeating", "rotating"])
    if kind == "rotating":
        del rules[0]["who"]  # it would have to cover the whole ring
    file = ward(*rules, nurses=3, kind=kind, method=random.choice(METHODS), weekend=["Sat"], holidays=["2027-01-06"])
    file["nurses"][0]["groups"] = ["Senior"]
    file["fixed"] = [{"nurse": "Cat", "on": [2], "code": "LEAVE"}]
    return file | ({"history": roster("DN")} if kind == "dated" else {})


def places(value):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


def mangled(seed):
    random = Random(seed)
    file = whole(random)
    for _ in range(random.choice([1, 1, 2])):
        holder, key = random.choice(list(places(file)))
        if (lot := random.random()) < 0.15:
            del holder[key]
        elif lot < 0.25 and isinstance(holder, list):
            holder.append(deepcopy(holder[key]))
        else:
            alike = ODD.get(type(holder[key])) if lot < 0.9 else None
            holder[key] = deepcopy(random.choice(alike or random.choice(list(ODD.values()))))
    content = bytearray(as_bytes(file))
    if random.random() < 0.05:
        content[random.randrange(len(content))] = random.randrange(256)
    return bytes(content)


def read(seed):
    """The problem, or the message."""
    try:
        return parse_problem(decode_json(mangled(seed)))
    except WardFileError as error:
        return str(error)


def test_it_is_scored_or_refused():
    scored = 0
    for seed in range(600):
        if isinstance(problem := read(seed), str):
            assert 0 < len(problem.encode()) < 2000, seed
            continue
        rows = {name: Random(seed).choices(problem.cells, k=problem.days) for name in problem.names}
        card = build_scorecard(problem, rows, score_roster(problem, rows))
        assert all(finding.text for entry in (*card.musts, *card.goals) for finding in entry.findings), seed
        scored += 1
    assert 60 < scored < 500


def test_one_that_is_accepted_can_be_solved():
    for seed in range(60):
        if not isinstance(problem := read(seed), str):
            result = solve(problem, seconds=0.2)
            assert json.loads(json.dumps(result.as_json()))["message"], seed
            assert result.rows is None or score_roster(problem, result.rows).valid, seed


def test_the_upload_page_makes_a_ward_or_says_why_not(signed_in):
    for seed in range(60):
        before, page = Ward.objects.count(), upload(signed_in, mangled(seed))
        refused = isinstance(read(seed), str)
        assert page.status_code == 200, seed
        assert ("not a usable ward file" in page.text) == refused, seed
        assert Ward.objects.count() == before + (not refused), seed
