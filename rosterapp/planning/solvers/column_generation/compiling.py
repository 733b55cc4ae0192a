"""Turns a dated ward into the arrays that the kernels read."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf, sqrt

import numpy as np

from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.column_generation import frank_wolfe, pricing
from rosterapp.planning.solvers.column_generation.arrays import Cells, Covers, Floats, Ints, Nurses
from rosterapp.planning.solvers.column_generation.costs import Costs
from rosterapp.planning.solvers.column_generation.counters import counters_of
from rosterapp.planning.solvers.column_generation.cover_arrays import linking_sums
from rosterapp.planning.solvers.column_generation.nurse_arrays import nurse_arrays, weighed
from rosterapp.planning.solvers.column_generation.parts import PricedParts

BREACH = 200
"""The penalty for each nurse short of a must on cover, as a multiple of a dear miss of a goal."""
NEXT_TO_NOTHING = 1e-30


@dataclass(frozen=True)
class WeighedWard:
    """With every cost a single number."""

    nurses: Nurses
    covers: Covers
    constant: float
    small: float
    """The usual cost of a cheap miss. The search's settings are all in proportion to this and the next."""
    large: float

    @property
    def penalty(self) -> float:
        return 1.5 * sqrt(self.small * max(self.large, 8 * self.small))


class CompiledWard:
    """With every cost still a vector of terms. Raises TooLarge, or OutOfTime."""

    def __init__(self, costs: Costs, budget: Budget) -> None:
        parts = PricedParts(costs.problem, costs, budget)
        counters = [counters_of(parts, nurse) for nurse in costs.problem.everyone]
        self.costs, self.cells, self.constant = costs, parts.cells, parts.constant
        self.nurses, self.sums = nurse_arrays(parts, counters), linking_sums(parts)
        if not np.isfinite(parts.constant).all():
            raise TooLarge
        with np.errstate(invalid="ignore"):
            by_shift = [np.diff(each.cost, axis=0) * max(max(each.values) / 2, 1) for own in counters for each in own]
        by_nurse = [np.diff(cost[:, :-1], axis=0) for cost in self.sums.costs]
        kinds = [[self.nurses.cell_cost], [self.nurses.move_cost], by_shift, by_nurse]
        self._misses = [
            _positive(np.vstack([each.reshape(-1, costs.terms) for each in kind])) for kind in kinds if kind
        ]
        """For each kind of cost: what its misses cost, by miss and term."""
        # Not quite 0, since infinity times 0 is not a number.
        self._by_term = [weighed(self.nurses, unit + NEXT_TO_NOTHING) for unit in np.eye(costs.terms)]
        self.usual = self.weighed(costs.weights)

    def cost_of_row(self, nurse: int, row: Cells) -> Floats:
        """By term."""
        return np.array([pricing.cost_of_row(nurses, nurse, row) for nurses in self._by_term]).round(9)

    def sums_of(self, columns: Iterable[tuple[int, Cells]]) -> Ints:
        """What these nurses' rows add to each linking sum."""
        sums = np.zeros(len(self.sums.costs), np.int32)
        for nurse, row in columns:
            frank_wolfe.count_row(self.usual.covers, nurse, row, 1, sums)
        return sums

    def rank(self, rows: Cells) -> tuple[float, ...]:
        """Lower is better: how far the roster is from the musts on linking sums, and then its cost by term."""
        own = self.constant + sum(self.cost_of_row(nurse, row) for nurse, row in enumerate(rows))
        *shared, breaches = self.sums.table[np.arange(len(self.sums.costs)), self.sums_of(enumerate(rows))].sum(axis=0)
        return (breaches, *(own + shared).round(6).tolist()) if np.isfinite(own).all() else (inf,)

    def weighed(self, weights: Floats) -> WeighedWard:
        found = [misses @ weights for misses in self._misses if len(misses)] or [np.ones(1)]
        small = min(float(np.quantile(costs, 0.02)) for costs in found)
        large = max(float(np.quantile(costs, 0.9)) for costs in found)
        covers = self.sums.weighed(weights, BREACH * large)
        return WeighedWard(weighed(self.nurses, weights), covers, float(self.constant @ weights), small, large)


def _positive(costs: Floats) -> Floats:
    costs = np.abs(costs[np.isfinite(costs).all(axis=1)])
    return costs[costs.sum(axis=1) > 1e-12]
