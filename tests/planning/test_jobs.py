from math import inf

from rosterapp.planning.jobs import Stall
from rosterapp.planning.result import Progress
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.incumbent import Incumbent
from tests.planning.wards import problem_for, rule


def ends(limit, *reports):
    stall, found = Stall(limit), []
    for seconds, score in reports:
        stall.note(Progress(seconds, "", score))
        found.append(stall.ends_at)
    return found


def test_a_long_search_has_stalled_once_it_has_waited_as_long_again():
    assert ends(300, (40, None), (41, (500,)), (70, (500,)), (80, (499,))) == [inf, 101, 101, 160]


def test_an_everyday_search_waits_only_for_gains_that_add_up_to_something():
    reports = (2, (6, 100)), (2.5, (6, 98)), (3, (6, 94)), (8, (5, 300))
    assert ends(60, *reports) == [3, 3, 4, 10]


def test_a_search_has_not_stalled_while_a_lower_goal_waits_for_its_turn(monkeypatch):
    never = [rule("total", shifts=["D"], max=0, goal={"priority": priority}) for priority in (1, 2)]
    problem, rows = problem_for("DD", *never)
    stall, clock = Stall(60), [0]
    monkeypatch.setattr("rosterapp.planning.solvers.budget.monotonic", lambda: clock[0])
    best = Incumbent(problem, Budget(60), stall.note)
    best.offer(rows)
    assert stall.ends_at == inf
    best.end_round()
    assert stall.ends_at == 5, "the first rank is still open"
    best.offer({"Ann": ["D", "OFF"]})
    best.prove(best.score[:1])
    best.take_up(1)
    for clock[0], ends_at in ((9, inf), (10, 1)):
        best.heartbeat()
        assert stall.ends_at == ends_at
