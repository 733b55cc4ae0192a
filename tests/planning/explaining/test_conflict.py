from random import Random

import pytest

from rosterapp.planning.clash import Clash
from rosterapp.planning.explaining.conflict import explain
from rosterapp.planning.explaining.counting import count_out
from rosterapp.planning.explaining.known_breaks import is_broken_already
from rosterapp.planning.explaining.trials import shrink
from rosterapp.planning.reading import load_problem, parse_problem
from rosterapp.planning.solve import solve
from rosterapp.planning.solvers.budget import Budget
from tests.planning.wards import PLANS, WARDS, brute_force, cells, fixing, random_ward, roster, rule, ward


def possible_under(data, names):
    rules = [each for each in data["rules"] if each["name"] in names and "goal" not in each]
    return brute_force(parse_problem(data | {"rules": rules})) is not None


def strict_ward(random, plan, most_rosters):
    """Most goals become musts, and some rules share a name."""
    data = random_ward(random, plan, "priority", most_rosters)
    for each in data["rules"]:
        each["name"] = f"Rule {random.randint(1, 6)}"
        if random.random() < 0.8:
            each.pop("goal", None)
    return data


@pytest.mark.parametrize("plan", PLANS)
def test_conflicts_are_real_and_have_no_spare_rule(plan):
    random, sizes = Random(plan), []
    while len(sizes) < 20 or sum(size > 1 for size in sizes) < 3:
        data = strict_ward(random, plan, 100)
        names = {each["name"] for each in data["rules"] if "goal" not in each}
        # Most impossible wards fail on one rule alone, so once there are enough of those only the others are taken.
        if possible_under(data, names) or (len(sizes) >= 17 and not all(possible_under(data, [n]) for n in names)):
            continue
        result = solve(parse_problem(data))
        conflict = set(result.conflict)
        assert (result.status, result.clash.minimal) == ("infeasible", True), data
        assert conflict <= names, data
        assert not possible_under(data, conflict), data
        assert all(possible_under(data, conflict - {name}) for name in conflict), data
        assert result.clash.reason, data
        sizes.append(len(conflict))


@pytest.mark.parametrize("plan", PLANS)
@pytest.mark.parametrize("proof", [count_out, is_broken_already])
def test_a_proof_without_a_search_never_calls_a_possible_ward_impossible(plan, proof):
    random, proofs = Random(plan), 0
    for _ in range(200):
        problem = parse_problem(data := strict_ward(random, plan, 100))
        if proof(problem):
            proofs += 1
            assert brute_force(problem) is None, data
    assert proofs > 10


@pytest.mark.parametrize("kind", ["dated", "repeating", "rotating"])
def test_counting_over_the_whole_plan_is_sound(kind):
    random, proofs = Random(kind), 0
    for _ in range(60):
        days, length, total = random.randint(3, 4), random.randint(1, 3), random.randint(1, 3)
        offered = [
            rule("cover", shifts=["D"], **random.choice([{"min": 1}, {"max": 1}, {"min": 1, "on": [2]}])),
            rule("run", shifts=["D"], min=length, max=length),
            rule("total", shifts=["D"], min=total, max=total),
            rule("window", shifts=["D"], days=random.randint(2, 5), max=random.randint(1, 2)),
        ]
        data = ward(*random.sample(offered, 3), nurses=2, days=days, kind=kind)
        data["shifts"].pop()
        if count_out(problem := parse_problem(data)):
            proofs += 1
            assert brute_force(problem) is None, data
    assert proofs > 10


@pytest.mark.parametrize(
    ("name", "conflict", "words"),
    [
        ("seniors-away", ["A senior each morning"], ["Friday 12 February", "Nurse 1 and Nurse 2 are on leave"]),
        ("too-few", ["Cover M", "Cover E", "Cover N"], ["needs 4 nurses", "only 3"]),
        ("rules-clash", ["Cover N", "Nights come in threes", "Four nights each"], ["14 nurses need", "only 4 places"]),
    ],
)
def test_everyday_wards(name, conflict, words):
    answer = solve(load_problem(WARDS / f"impossible-{name}.json")).as_json()
    assert answer["conflict"] == conflict
    assert all(part in answer["message"] for part in words), answer["message"]


def test_a_shortage_over_the_plan_is_counted():
    # At most 2 days in a row leaves each nurse 5 of 7 days.
    data = ward(rule("cover", shifts=["D"], min=2), rule("run", shifts=["WORK"], max=2), nurses=2)
    assert (
        "needs 14 shifts on Day, but under these rules 2 nurses can work at most 10"
        in solve(parse_problem(data)).message
    )


def test_history_is_named_with_its_nurse_and_day():
    rules = rule("cover", shifts=["D"], min=1), rule("gap", hours=11), rule("weekends", max=1)
    leave = [{"nurse": "Bea", "on": [1, 2, 5], "code": "LEAVE"}]
    history = {"Ann": cells(".NN"), "Bea": cells("DD.")}
    result = solve(parse_problem(ward(*rules, nurses=2, fixed=leave, history=history)))
    site = result.clash.site
    assert (result.conflict, site.days, site.fixed, site.edges) == (["cover", "gap"], [0], [(1, 0)], [("history", 0)])
    assert "Bea is on leave on Monday 4 January; just before this roster Ann was off for 1 day, then" in result.message
    assert not site.elsewhere
    assert Clash.from_json(result.as_json()["clash"]) == result.clash


def test_fixed_duties_that_break_a_rule_are_named():
    data = ward(rule("rest_after", shifts=["N"], days=1), nurses=2, fixed=fixing(roster("DD.D .DND")))
    data["shifts"][0]["start"] = "08:00"
    result = solve(parse_problem(data))
    assert (result.conflict, result.clash.site.fixed) == (["rest_after"], [(1, 2), (1, 3)])
    assert "Bea is booked on Night on Wednesday 6 January" in result.message


def test_fixed_cells_that_break_a_rule_are_named_with_no_time_to_search():
    data = ward(rule("run", shifts=["N"], max=2), nurses=2, fixed=fixing(roster("D.D.D NNNNN")))
    site = explain(parse_problem(data), Budget(0)).site
    assert (site.nurses, site.fixed) == ([1], [(1, 2), (1, 3), (1, 4)])


def test_overlapping_duties_blame_no_rule():
    data = ward(rule("cover", shifts=["D"], max=1), fixed=fixing(roster("ND")))
    data["shifts"][1]["end"] = "07:30"
    result = solve(parse_problem(data))
    assert (result.status, result.conflict) == ("infeasible", [])
    assert "overlap" in result.message
    assert "Tuesday 5 January" in result.message


def test_with_no_time_left_the_rules_are_not_called_needed():
    problem = load_problem(WARDS / "impossible-too-few.json")
    assert not explain(problem, Budget(0)).minimal
    result = solve(problem, should_stop=lambda: True)
    assert len(result.conflict) == 5
    assert "some may play no part" in result.message


def test_shrinking_keeps_what_it_could_not_judge():
    def clashes(kept):
        return False if 3 not in kept else None if 17 not in kept else True

    kept, undecided = shrink(range(20), clashes)
    assert {3, 17} <= set(kept) == {3, *undecided}


def test_counting_gives_way_to_the_search_where_there_is_too_much_to_compare(monkeypatch):
    problem = parse_problem(ward(rule("cover", shifts=["D"], min=3), nurses=2))
    assert count_out(problem)
    monkeypatch.setattr("rosterapp.planning.explaining.counting.MOST_COMPARISONS", 6)
    assert count_out(problem) is None


def test_a_day_that_is_short_is_quoted_with_all_that_it_needs():
    # Two by day and the one senior by night are already too many for two nurses, but the day needs four.
    by_day, by_night = (rule("cover", name=code, shifts=[code], min=2) for code in "DN")
    senior = rule("cover", name="Senior", shifts=["N"], min=1, who=["Ann"])
    clash = explain(parse_problem(ward(by_day, by_night, senior, nurses=2, days=1)), Budget(10))
    assert len(clash.names) == 2
    assert "the cover needs 4 nurses" in clash.reason
