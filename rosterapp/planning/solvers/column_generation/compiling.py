"""Turns a dated ward into the arrays that the kernels read."""

from dataclasses import dataclass
from math import sqrt

import numpy as np

from rosterapp.planning.problem import Problem
from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.column_generation.arrays import Covers, Floats, Nurses
from rosterapp.planning.solvers.column_generation.costs import Costs
from rosterapp.planning.solvers.column_generation.cover_arrays import cover_arrays
from rosterapp.planning.solvers.column_generation.nurse_arrays import nurse_arrays
from rosterapp.planning.solvers.column_generation.parts import PricedParts

BREACH = 200
"""The penalty for each nurse short of a must on cover, as a multiple of a dear miss of a goal."""


@dataclass(frozen=True)
class CompiledWard:
    cells: list[str]
    nurses: Nurses
    covers: Covers
    constant: float
    small: float
    """The usual cost of a cheap miss. The search's settings are all in proportion to this and the next."""
    large: float

    @property
    def penalty(self) -> float:
        return 1.5 * sqrt(self.small * max(self.large, 8 * self.small))


def compile_ward(problem: Problem, costs: Costs, budget: Budget) -> CompiledWard:
    """Raises TooLarge, or OutOfTime."""
    parts = PricedParts(problem, costs, budget)
    nurses = nurse_arrays(parts)
    if not np.isfinite(parts.constant):
        raise TooLarge
    slopes = [parts.table(rule, tally.bounds, 1, len(tally.nurses)) for rule, tally in parts.shared]
    with np.errstate(invalid="ignore"):
        by_shift = np.abs(np.diff(nurses.total_cost)) * np.maximum(nurses.largest / 2, 1)[..., None]
        kinds = [nurses.cell_cost, nurses.move_cost, by_shift, np.concatenate([np.zeros(0), *map(np.diff, slopes)])]
    found = [costs for kind in kinds if len(costs := _positive(kind))] or [np.ones(1)]
    small = min(float(np.quantile(costs, 0.02)) for costs in found)
    large = max(float(np.quantile(costs, 0.9)) for costs in found)
    return CompiledWard(parts.cells, nurses, cover_arrays(parts, BREACH * large), parts.constant, small, large)


def _positive(costs: Floats) -> Floats:
    costs = np.abs(costs[np.isfinite(costs)])
    return costs[costs > 1e-12]
