from pathlib import Path

import pytest

from rosterapp.planning.reading import load_problem
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.solvers.annealing.searching import SimulatedAnnealing
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.cyclic import FIRST_MOVES_A_CELL
from rosterapp.planning.solvers.incumbent import Incumbent

STRAINED = Path(__file__).parents[2] / "data" / "strained-plan.json"


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_a_plan_keeps_its_musts_though_its_goals_pull_against_them(seed):
    problem = load_problem(STRAINED)
    best = Incumbent(problem, Budget(120), None)
    SimulatedAnnealing(best, seed, None).anneal(FIRST_MOVES_A_CELL)
    assert best.rows
    assert score_roster(problem, best.rows).valid
