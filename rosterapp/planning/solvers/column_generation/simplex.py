"""The restricted master problem as a linear programme on HiGHS: slower than Frank-Wolfe steps, but exact.

Its duals give a bound that is often the optimum itself, and the right weight for each level that is held.
"""

from collections.abc import Iterable
from math import inf

import numpy as np
from pulp import LpAffineExpression, LpConstraint, LpProblem

from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.column_generation import frank_wolfe
from rosterapp.planning.solvers.column_generation.arrays import Cells, Floats
from rosterapp.planning.solvers.column_generation.compiling import BREACH, CompiledWard
from rosterapp.planning.solvers.column_generation.nurse_arrays import weighed
from rosterapp.planning.solvers.column_generation.pricer import Pricer
from rosterapp.planning.solvers.highs import GrowingLp

TINY = 1e-6
LEAST_WEIGHT = 1e-9
DUAL_SMOOTHING = 0.6
HOLD_PRICE = 50
"""Exceeding a held level costs this many times its weight in `Costs`."""

Column = tuple[int, Cells]
"""A nurse and a row for them."""


class RestrictedMaster:
    """The programme's rows are the linking sums, then the terms of the cost, then one for each nurse."""

    def __init__(self, ward: CompiledWard, budget: Budget) -> None:
        self._ward, self._budget, usual = ward, budget, ward.usual
        costs, self.count = ward.costs, len(ward.nurses.start)
        self._first_term = len(ward.sums.costs)
        self._first_nurse = self._first_term + costs.terms
        self._prices_of_excess = np.append(HOLD_PRICE * costs.weights[:-1], 1)
        self._lp = self._programme(budget)
        self._pricer = Pricer(usual.nurses)
        self._master = frank_wolfe.new_master(usual.nurses, usual.covers)
        self._no_bias = np.zeros(usual.nurses.cell_cost.shape)
        self.columns: list[Column] = []
        self._entries: list[Floats] = []
        self._numbers: dict[tuple[int, bytes], int] = {}
        self.fixed: dict[int, int] = {}
        """By nurse: the column that they must have."""
        self.bound = -inf
        """No roster that keeps the held levels has a lower objective."""
        self.duals = np.zeros(self._first_nurse + self.count)

    @property
    def weights(self) -> Floats:
        """By term: what one more of it is worth, in the last solution."""
        return self._split(self.duals)[1]

    def rounded_up(self, cost: float) -> float:
        return float(self._ward.costs.rounded_up(cost))

    def values(self) -> Floats:
        """By column: its weight in the last solution."""
        return self._lp.added_values()

    def add(self, columns: Iterable[Column]) -> list[int]:
        """Returns the number of each, but for those that are forbidden."""
        numbers, before = [], len(self.columns)
        for nurse, row in columns:
            if (key := (nurse, row.tobytes())) not in self._numbers:
                if not np.isfinite(entries := self._entries_of(nurse, row)).all():
                    continue
                self._numbers[key] = len(self.columns)
                self.columns.append((nurse, row.copy()))
                self._entries.append(entries)
            numbers.append(self._numbers[key])
        if len(self.columns) > before:
            self._lp.add_columns(np.array(self._entries[before:]))
        return numbers

    def fix(self, column: int) -> None:
        self.fixed[self.columns[column][0]] = column
        self._lp.set_least(column, 1)

    def release(self, nurse: int) -> None:
        self._lp.set_least(self.fixed.pop(nurse), 0)

    def solve(self, good_enough: float = -inf, hopeless: float = inf, rounds: int = 200) -> float:
        """Generate columns, and return the objective.

        It stops early once that is `good_enough`, or once the bound with the fixed columns is above `hopeless`.
        """
        least, centre = -inf, None
        while True:
            cost, self.duals = self._lp.solve()
            if cost <= good_enough + TINY or (rounds := rounds - 1) < 0:
                return cost
            # Wentges smoothing: duals swing from round to round, so price first near those with the best bound.
            for duals in (
                [self.duals] if centre is None else [self.duals + DUAL_SMOOTHING * (centre - self.duals), self.duals]
            ):
                bound, found = self._price(duals)
                if bound > least:
                    least, centre = bound, duals
                if fresh := [column for column in found if self._entries_of(*column) @ self.duals > TINY]:
                    break
            if not self.fixed:
                self.bound = max(self.bound, least)
            before = len(self.columns)
            if least > hopeless or (least > -inf and self.rounded_up(least) >= cost - TINY):
                return cost
            self.add(fresh)
            if len(self.columns) == before:
                return cost

    def _price(self, duals: Floats) -> tuple[float, list[Column]]:
        """The Lagrangian bound at these duals, and the cheapest row of each nurse who has no fixed one."""
        (prices, weights), pricer, ward = self._split(duals), self._pricer, self._ward
        nurses, self._master.price[:] = weighed(ward.nurses, weights), prices
        sums = ward.sums.table @ np.append(weights, BREACH * ward.usual.large)
        bound = (sums - np.outer(prices, np.arange(sums.shape[1]))).min(axis=1, initial=inf).sum()
        bound += ward.constant @ weights - ward.costs.limits @ weights[:-1]
        found = []
        for nurse in range(self.count):
            if nurse in self.fixed:
                bound += self._entries[self.fixed[nurse]][: self._first_nurse] @ np.append(prices, weights)
                continue
            self._budget.check()
            frank_wolfe.price_cells(ward.usual.covers, self._master, nurse, 0.0, self._no_bias, pricer.prices)
            if pricer.seek(nurses, nurse, self._master.counter_price[nurse], 0.3 * ward.usual.small, 16, 0) < inf:
                found.append((nurse, pricer.row.copy()))
            bound += pricer.least(nurses, nurse)
        return float(bound), found

    def _split(self, duals: Floats) -> tuple[Floats, Floats]:
        held = np.maximum(-duals[self._first_term : self._first_nurse - 1], LEAST_WEIGHT)
        return -duals[: self._first_term], np.append(held, 1)

    def _entries_of(self, nurse: int, row: Cells) -> Floats:
        return np.concatenate(
            [self._ward.sums_of([(nurse, row)]), self._ward.cost_of_row(nurse, row), np.arange(self.count) == nurse]
        )

    def _programme(self, budget: Budget) -> GrowingLp:
        """Each linking sum is made up of pieces, one for each straight part of its convex cost."""
        ward, model, covers = self._ward, LpProblem("master"), self._ward.usual.covers
        terms = [LpAffineExpression(constant=constant) for constant in (*ward.constant, 0)]
        sums: list[LpConstraint] = []
        for cover, cost in enumerate(ward.sums.costs):
            ends, pieces = [0, *covers.bend_at[cover, : covers.bends[cover]].astype(int).tolist(), len(cost) - 1], []
            for term, constant in zip(terms, cost[0].tolist(), strict=True):
                term.constant += constant
            for begin, end in zip(ends, ends[1:], strict=False):
                pieces.append(piece := model.add_variable(f"piece_{cover}_{begin}", 0, end - begin))
                for term, rise in zip(terms, (cost[end] - cost[begin]).tolist(), strict=True):
                    if rise:
                        term.addterm(piece, rise / (end - begin))
            sums.append(LpAffineExpression([(piece, -1) for piece in pieces]) == 0)
        *terms, breaches = terms
        terms[-1] += BREACH * self._ward.usual.large * breaches
        excesses = [model.add_variable(f"excess_{term}", 0) for term in range(len(terms))]
        limits = [*ward.costs.limits.tolist(), 0]
        held = [term - excess <= limit for term, excess, limit in zip(terms, excesses, limits, strict=True)]
        lp = GrowingLp([*sums, *held, *(LpAffineExpression() == 1 for _ in range(self.count))], budget)
        for excess, price in zip(excesses, self._prices_of_excess, strict=True):
            lp.set_cost([excess], price)
        return lp
