from contextlib import suppress

from rosterapp.planning.reading import parse_problem
from rosterapp.planning.solvers.budget import Budget, OutOfTime
from rosterapp.planning.solvers.incumbent import Incumbent
from rosterapp.planning.solvers.lexicographic import LexicographicSearch
from tests.planning.wards import rule, ward


class StillClock(Budget):
    used = 0.0


def test_a_hard_first_goal_leaves_time_for_the_next_and_gets_back_what_is_left_over():
    goals = [rule("total", shifts=["D"], max=0, goal={"priority": rank}) for rank in (1, 2)]
    budget, turns = StillClock(100), []
    best = Incumbent(parse_problem(ward(rule("cover", shifts=["D"], min=1), *goals)), budget)

    class FirstGoalNeverEnds(LexicographicSearch):
        def improve(self, level, seconds):
            turns.append((level, seconds))
            if level:
                super().improve(level, seconds)
            else:
                budget.used += max(seconds, 1)

    with suppress(OutOfTime):
        FirstGoalNeverEnds(best).solve()
    assert turns[:3] == [(0, 50), (1, 25), (0, 42.5)]
    assert best.unproven() == [0]
