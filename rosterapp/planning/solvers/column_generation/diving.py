"""A diving heuristic: fix a row of the linear programme's solution, solve again, and repeat until every row is whole.

It does best where the solution is nearly whole already, and keeps to the held levels better than annealing does.
"""

from collections.abc import Iterable
from math import inf

import numpy as np

from rosterapp.planning.solvers.column_generation.arrays import Cells
from rosterapp.planning.solvers.column_generation.simplex import TINY, Column, RestrictedMaster

ROWS_TRIED = 3
ROUNDS_A_STEP = 8
WHOLE_ROWS_A_STEP = 2
"""Fixing every whole row at once would leave the others no room to make up for a fractional one."""


def dive(master: RestrictedMaster, kept: Iterable[Column], to_beat: float) -> Cells | None:
    """Every nurse's row, with those in `kept` unchanged. None once the objective cannot come below `to_beat`."""
    for nurse in list(master.fixed):
        master.release(nurse)
    for column in master.add(kept):
        master.fix(column)
    cost = master.solve(hopeless=to_beat, rounds=3 * ROUNDS_A_STEP)
    while master.rounded_up(cost) < to_beat - TINY:
        values = master.values()
        heaviest = np.argsort(-values)[: np.count_nonzero(values > TINY)].tolist()
        choices = [column for column in heaviest if master.columns[column][0] not in master.fixed]
        whole = [column for column in choices if values[column] > 1 - TINY]
        for column in whole if whole == choices else whole[:WHOLE_ROWS_A_STEP]:
            master.fix(column)
        if len(master.fixed) == master.count:
            return np.array([master.columns[master.fixed[nurse]][1] for nurse in range(master.count)])
        if not whole:
            cost = _fix_the_best(master, choices[:ROWS_TRIED], master.rounded_up(cost), to_beat)
    return None


def _fix_the_best(master: RestrictedMaster, choices: list[int], target: float, to_beat: float) -> float:
    """Fix the first column that keeps the objective within `target`, or else the best. Returns the objective."""
    least, best = inf, choices[0]
    for column in choices:
        master.fix(column)
        if (cost := master.solve(target, hopeless=min(least, to_beat), rounds=ROUNDS_A_STEP)) <= target + TINY:
            return cost
        least, best = min((least, best), (cost, column))
        master.release(master.columns[column][0])
    master.fix(best)
    return master.solve(rounds=0)
