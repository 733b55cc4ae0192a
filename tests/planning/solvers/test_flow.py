import json
from random import Random

import pytest

from rosterapp.planning.reading import load_problem, parse_problem
from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.flow import searching
from rosterapp.planning.solvers.flow.searching import NetworkFlow
from rosterapp.planning.solvers.incumbent import Incumbent
from tests.planning.wards import EXAMPLES, METHODS, brute_force, random_ward, rule, ward

CYCLIC_PLANS = ("repeating", "rotating", "rings")


def by_flow(problem):
    best = Incumbent(problem, Budget(120))
    NetworkFlow(best).solve()
    return best


def interchangeable_ward(random, plan, method, most_rosters=800):
    """A random ward in which all the rows of a ring have the same rules and the same fixed cells."""
    data = random_ward(random, plan, method)
    if plan == "repeating" and random.random() < 0.5:
        return data
    names, days = [nurse["name"] for nurse in data["nurses"]], range(1, data["plan"]["days"] + 1)
    codes = [shift["code"] for shift in data["shifts"]]
    choices, open_days = 1 + sum(not shift.get("fixed_only") for shift in data["shifts"]), list(days)
    while choices ** (len(names) * len(open_days)) > most_rosters:
        open_days.remove(random.choice(open_days))
    fixed = {day: random.choice([*codes, "OFF", "LEAVE"]) for day in days if day not in open_days}
    data["fixed"] = [{"nurse": name, "on": [day], "code": code} for name in names for day, code in fixed.items()]
    data["rules"] = [each for each in data["rules"] if each["kind"] != "keep"]
    for each in [each for each in data["rules"] if each["kind"] == "together"]:
        # Nurses who are each other's companions are not interchangeable in the flow.
        if plan == "rings":
            each["who"] = [ring for ring in data["plan"]["rings"] if ring not in each["with"]]
        elif plan == "rotating":
            data["rules"].remove(each)
    if random.random() < 0.6:
        goal = random.choice([{}, {"goal": {"priority": random.randint(1, 3)}}])
        data["rules"].append(rule("cover", shifts=["D"], on=open_days, min=1, max=random.randint(1, 2), **goal))
    return data


@pytest.mark.parametrize("dives", [0, 2], ids=["circulation alone", "with dives"])
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("plan", CYCLIC_PLANS)
def test_the_flow_alone_proves_what_brute_force_finds(plan, method, dives, monkeypatch):
    monkeypatch.setattr(searching, "DIVES_A_TURN", dives)
    for number in range(8):
        data = interchangeable_ward(Random(f"{plan} {method} {dives} {number}"), plan, method)
        problem = parse_problem(data)
        best = by_flow(problem)
        assert (best.is_settled(), best.score) == (True, brute_force(problem)), data


def test_a_ring_may_not_fall_into_separate_loops():
    # Nobody may change between day and night, so one nurse on each suits repeating rows but no rotation.
    rules = [rule("cover", shifts=[code], min=1) for code in "DN"] + [rule("sequence", pattern=[["D"], ["N"]])]
    assert by_flow(parse_problem(ward(*rules, nurses=2, days=3, kind="repeating"))).rows
    assert by_flow(parse_problem(ward(*rules, nurses=2, days=3, kind="rotating"))).impossible


def test_joining_the_loops_of_a_ring_has_its_cost():
    # Two loops would cost nothing. One chain has to change from day to night once.
    rules = [rule("cover", shifts=[code], min=1) for code in "DN"] + [rule("sequence", pattern=[["D"], ["N"]], goal={})]
    data = ward(*rules, nurses=2, days=3, kind="rotating")
    data["shifts"][1]["end"] = "06:00"
    best = by_flow(parse_problem(data))
    assert (best.is_settled(), best.score) == (True, (1,))


@pytest.mark.parametrize(
    ("example", "score"), [("nasir-2021", (0, 0, 0)), ("jenal-2011", (0, 0, 0, 0)), ("ismail-2012", (0, 0, 0, 12, 12))]
)
def test_the_published_wards_are_proven(example, score):
    best = by_flow(load_problem(EXAMPLES / f"{example}.json"))
    assert (best.is_settled(), best.score) == (True, score)


def test_rows_of_a_ring_that_differ_are_left_to_the_general_model():
    data = ward(nurses=2, kind="rotating", fixed=[{"nurse": "Ann", "on": [1], "code": "N"}])
    with pytest.raises(TooLarge):
        by_flow(parse_problem(data))


def test_a_ring_that_the_cover_leaves_only_separate_loops_is_refuted_without_a_search(monkeypatch):
    # The night cover puts every block on day 1, 4, 7 or 10, and only a block on day 9 leads from the last to the rest.
    monkeypatch.setattr(searching, "MOST_EXACT_ARCS", 0)
    data = json.loads((EXAMPLES / "ismail-2012.json").read_text())
    data["plan"]["kind"] = "rotating"
    data["rules"] = [each for each in data["rules"] if "goal" not in each and each["name"] != "Days in a row"]
    assert by_flow(parse_problem(data)).impossible


def test_ten_times_the_nurses_still_meet_every_goal():
    data = json.loads((EXAMPLES / "jenal-2011.json").read_text())
    data["nurses"] = [{"name": f"Nurse {number}"} for number in range(180)]
    for each in data["rules"]:
        if each["kind"] == "cover":
            each.update({side: 10 * each[side] for side in ("min", "max") if side in each})
    assert by_flow(parse_problem(data)).score == (0, 0, 0, 0)
