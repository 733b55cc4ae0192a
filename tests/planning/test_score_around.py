from collections import Counter
from random import Random

import pytest

from rosterapp.planning.reading import parse_problem
from rosterapp.planning.scoring import score_around, score_roster
from tests.planning.wards import PLANS, random_ward


def difference(before, after):
    old, new = (Counter([*verdict.broken, *verdict.missed, *verdict.forbidden]) for verdict in (before, after))
    return old - new, new - old


@pytest.mark.parametrize("plan", PLANS)
def test_scoring_around_a_change_finds_all_that_it_makes_and_mends(plan):
    random, with_effect = Random(plan), 0
    for _ward in range(60):
        problem = parse_problem(random_ward(random, plan, "priority"))
        old = {name: random.choices(problem.cells, k=problem.days) for name in problem.names}
        nurse = random.choice(problem.everyone)
        new = old | {problem.names[nurse]: random.choices(problem.cells, k=problem.days)}
        whole = difference(score_roster(problem, old), score_roster(problem, new))
        assert difference(score_around(problem, old, {nurse}), score_around(problem, new, {nurse})) == whole
        with_effect += any(whole)
    assert with_effect > 20
