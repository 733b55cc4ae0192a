from random import Random

import pytest

from rosterapp.planning import jobs
from rosterapp.planning.limits import MAX_NUMBER
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.result import Result
from rosterapp.planning.scoring import plain_score, score_roster
from rosterapp.planning.staying_close import on_own_goals
from tests.planning.wards import METHODS, PLANS, brute_force, problem_for, random_roster, random_ward, rule

ONE_ON_DAYS = rule("cover", shifts=["D"], min=1, max=1)
ANN_AWAY_ON_MONDAY = [{"nurse": "Ann", "on": [1], "code": "LEAVE"}]


def again(problem, last, **options):
    options |= {"hint": last, "stay_close": True}
    return jobs.generate(problem, options, 20, lambda _progress: None, lambda: False)


def changes(last, answer):
    return sum(old != new for name in last for old, new in zip(last[name], answer["rows"][name], strict=True))


@pytest.mark.parametrize("options", [{}, {"needs": [0]}])
@pytest.mark.parametrize("priority", [1, MAX_NUMBER])
def test_a_day_of_leave_changes_one_other_cell(options, priority):
    at_most_three = rule("total", shifts=["WORK"], max=3, goal={"priority": priority})
    text = "L..D..D .D..D.. ..D..D. ......."
    problem, last = problem_for(text, ONE_ON_DAYS, at_most_three, fixed=ANN_AWAY_ON_MONDAY)
    answer = again(problem, last, **options)
    assert (changes(last, answer), answer["status"], answer["score"]) == (1, "optimal", [0])
    assert answer["message"] == "This roster keeps every must-rule and meets every goal."


def test_the_wards_own_goals_come_first():
    at_most_four = rule("total", shifts=["WORK"], max=4, goal={})
    problem, last = problem_for("DDDDDDD .......", ONE_ON_DAYS, at_most_four)
    answer = again(problem, last)
    assert (changes(last, answer), answer["score"]) == (6, [0])


def test_a_short_ward_keeps_its_open_shifts_where_they_were():
    rules = rule("cover", shifts=["D"], min=3), rule("total", shifts=["WORK"], max=6)
    problem, last = problem_for("DD.DDDD DDDD.DD D.DDDDD", *rules)
    answer = again(problem, last, needs=[0])
    assert (changes(last, answer), answer["shortage"]["cause"]) == (0, "rules")


@pytest.mark.parametrize(("bounds", "status"), [((2, 0), "optimal"), ((1, 9), "feasible")])
def test_the_proof_is_of_the_wards_own_goals(bounds, status):
    problem, rows = problem_for("DD", rule("total", shifts=["D"], max=0, goal={}))
    result = on_own_goals(problem, Result("feasible", "", (2, 9), rows, bounds=bounds))
    assert (result.status, result.score, result.bounds) == (status, (2,), bounds[:1])


@pytest.mark.parametrize("plan", PLANS)
@pytest.mark.parametrize("method", METHODS)
def test_staying_close_never_costs_a_goal(plan, method):
    random = Random(f"{plan} {method}")
    for _ in range(4):
        problem = parse_problem(random_ward(random, plan, method, most_rosters=100))
        answer, best = again(problem, random_roster(random, problem)), brute_force(problem)
        if best is None:
            assert answer["status"] == "infeasible"
        else:
            assert (answer["status"], answer["score"]) == ("optimal", plain_score(best))
            assert score_roster(problem, answer["rows"]).score == best
