from fractions import Fraction
from random import Random

import pytest

from rosterapp.planning.reading import load_problem, parse_problem
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.solve import solve
from tests.planning.wards import EXAMPLES, METHODS, PLANS, WARDS, brute_force, random_ward, roster, rule, ward

COVER = rule("cover", shifts=["D"], min=1)
REST = rule("total", name="Rest", shifts=["WORK"], max=1, goal={})


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("plan", PLANS)
def test_the_optimum_equals_brute_force(plan, method):
    for number in range(15):
        data = random_ward(Random(f"{plan} {method} {number}"), plan, method)
        problem = parse_problem(data)
        best, result = brute_force(problem), solve(problem)
        assert (result.status, result.score) == ("infeasible" if best is None else "optimal", best), data


@pytest.mark.parametrize(
    ("method", "score"),
    [
        # With x day shifts the goals are missed by 4 - x and by x. The first comes first: x = 4.
        ("priority", (0, 12)),
        # (4 - x) + 3x is least at x = 0.
        ("weighted", (4,)),
        # max(4 - x, x / 3) is least at x = 3, where the sum is 1 + 3.
        ("minmax", (1, 4)),
    ],
)
def test_each_method_settles_a_clash_its_own_way(method, score):
    many = rule("total", shifts=["D"], min=4, goal={})
    none = rule("total", shifts=["D"], max=0, goal={"priority": 2, "weight": 3, "tolerance": 3})
    result = solve(parse_problem(ward(many, none, days=4, method=method)))
    assert (result.status, result.score) == ("optimal", score)
    assert "no roster comes closer" in result.message


def test_a_sick_call_is_repaired_with_the_fewest_changes():
    result = solve(load_problem(WARDS / "sick-call.json"))
    assert (result.status, result.score) == ("optimal", (3, 1))


def test_an_impossible_ward_has_no_rows():
    result = solve(load_problem(WARDS / "impossible-too-few.json"))
    assert result.status == "infeasible"
    assert "rows" not in result.as_json()


def test_no_time_is_not_called_impossible():
    result = solve(parse_problem(ward(COVER)), seconds=0)
    assert (result.status, result.rows) == ("unknown", None)
    assert "Time ran out" in result.message


def test_stopping_keeps_the_best_roster_so_far():
    problem, seen = load_problem(EXAMPLES / "fitriani-2020.json"), []
    result = solve(problem, on_progress=seen.append, should_stop=lambda: seen[-1].rows is not None)
    assert (result.status, result.rows) == ("feasible", seen[-1].rows)
    assert score_roster(problem, result.rows).valid
    assert "Stopped" in result.message


def test_progress_names_the_goal_and_never_gets_worse():
    seen = []
    result = solve(parse_problem(ward(COVER, REST, days=3, nurses=2)), hint=roster("DDD DDD"), on_progress=seen.append)
    scores = [progress.score for progress in seen if progress.rows]
    assert scores == sorted(scores, reverse=True)
    assert (scores[0], scores[-1], result.score) == ((4,), (1,), (1,))
    assert "Goal 1 of 1: Rest" in [progress.working_on for progress in seen]


def test_a_valid_hint_is_the_answer_when_there_is_no_time():
    result = solve(parse_problem(ward(COVER, REST, days=2)), seconds=0, hint=roster("DD"))
    assert (result.status, result.rows) == ("feasible", roster("DD"))


@pytest.mark.parametrize("hint", [roster(".."), roster("LL"), roster("D"), roster("DX"), {"Zoe": ["D", "D"]}])
def test_a_broken_or_unfitting_hint_does_no_harm(hint):
    assert solve(parse_problem(ward(COVER, days=2)), hint=hint).rows == roster("DD")


def test_an_error_in_a_callback_reaches_the_caller():
    def fail(progress):
        if progress.rows:
            raise OSError("disk full")

    with pytest.raises(OSError, match="disk full"):
        solve(parse_problem(ward(COVER)), on_progress=fail)


@pytest.mark.parametrize("method", METHODS)
def test_weights_too_fine_to_scale_give_a_roster_but_no_proof(method):
    weights = [1_000_000, 1 / 3, 1e-9]
    goals = [REST | {"goal": {"weight": weight}} for weight in weights]
    result = solve(parse_problem(ward(COVER, *goals, days=2, method=method)))
    assert (result.status, result.rows) == ("feasible", roster("DD"))


def test_tolerances_too_fine_to_scale_give_a_roster_but_no_proof():
    goals = [REST | {"goal": {"tolerance": tolerance}} for tolerance in (1 / 3, 1 / 7, 10 / 11)]
    result = solve(parse_problem(ward(COVER, *goals, days=2, method="minmax")))
    assert (result.status, result.score[0]) == ("feasible", 1 / Fraction(str(1 / 7)))


def test_hours_that_no_mix_of_whole_shifts_reaches():
    # Shifts of 8 and 10 hours make 10 or 16 but never 13: 3 hours off, against a tolerance of 4.
    hours = rule("total", shifts=["WORK"], unit="hours", min=13, max=13, goal={"tolerance": 4})
    result = solve(parse_problem(ward(hours, method="minmax")))
    assert (result.status, result.score) == ("optimal", (Fraction(3, 4), Fraction(3, 4)))


def test_the_search_starts_from_the_roster_to_keep():
    keep, leave = rule("keep", rows=roster("DND"), goal={}), [{"nurse": "Ann", "on": [3], "code": "LEAVE"}]
    result = solve(parse_problem(ward(keep, days=3, fixed=leave)), seconds=0)
    assert (result.status, result.rows) == ("optimal", roster("DNL"))
