"""A dated ward's primitives, sorted by what they bear on, and priced."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from math import gcd, inf

import numpy as np

from rosterapp.planning.primitives import Bounds, Primitive, SlidingTally, Stretch, Tally
from rosterapp.planning.problem import Problem
from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.readers import Misses, is_too_long_to_read
from rosterapp.planning.solvers.rows.arrays import Floats

CostOf = Callable[[int, Fraction], float]
"""What one miss of a rule costs, by its size."""

MOST_TOTAL = 20_000


class Parts:
    """Primitives on one cell become costs of cells; the rest are kept by nurse, or as shared."""

    def __init__(self, problem: Problem, cost_of: CostOf, budget: Budget) -> None:
        self.problem, self.cost_of, self.budget = problem, cost_of, budget
        used = problem.free_cells | set(problem.fixed.values())
        self.cells = [cell for cell in problem.cells if cell in used]
        self._tables: dict[tuple[object, ...], Floats] = {}
        self.lines: list[list[tuple[int, Stretch]]] = [[] for _ in problem.names]
        self.totals: list[list[tuple[int, Tally]]] = [[] for _ in problem.names]
        self.shared: list[tuple[int, Tally]] = []
        self.constant = 0.0
        self.cell_cost = np.tile([0 if cell in problem.free_cells else inf for cell in self.cells], (*self.shape, 1))
        self.cell_cost = self.cell_cost.astype(np.float64)
        for place, fixed in problem.fixed.items():
            self.cell_cost[place] = [0 if cell == fixed else inf for cell in self.cells]
        for rule, primitive in problem.primitives:
            self._sort(rule, primitive)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.problem.names), self.problem.days

    def _sort(self, rule: int, primitive: Primitive) -> None:
        if isinstance(primitive, SlidingTally) and is_too_long_to_read(primitive, self.cells):
            self._sort_as_totals(rule, primitive)
            return
        if not isinstance(primitive, Tally):
            for nurse in primitive.nurses:
                self.lines[nurse].append((rule, primitive))
            return
        if not self.problem.rules[rule].goal and (self.problem.ward.settled or self.problem.ward.accepted):
            terms, subtracted = primitive.terms(primitive.added), primitive.terms(primitive.subtracted)
            primitive = replace(primitive, bounds=self.problem.held_to(rule, primitive.bounds, terms, subtracted))
        if len(primitive.nurses) > 1:
            self.shared.append((rule, primitive))
        elif not (primitive.nurses and primitive.spans):
            self.constant += self.table(rule, primitive.bounds, 1, 0)[0]
        elif len(primitive.spans) == 1 == len(primitive.spans[0]):
            values, step = self.values(primitive.bounds)
            cost = self.table(rule, primitive.bounds, step, max(values))
            self.cell_cost[primitive.nurses[0], primitive.spans[0][0]] += cost[list(values)]
        else:
            self.totals[primitive.nurses[0]].append((rule, primitive))

    def _sort_as_totals(self, rule: int, tally: SlidingTally) -> None:
        """Each stretch becomes a total over its days in the plan, with limits lowered by its days outside."""
        for line in self.problem.lines_of(tally.nurses):
            self.budget.check()
            for start in line.starts(tally):
                terms, bounds = line.terms(tally, start), tally.bounds
                if not self.problem.rules[rule].goal:
                    bounds = self.problem.held_to(rule, bounds, terms)
                outside = sum(bounds.values.get(at, 0) for (at,) in terms if isinstance(at, str))
                low, high = (None if limit is None else limit - outside for limit in (bounds.low, bounds.high))
                spans = tuple((at[1],) for (at,) in terms if not isinstance(at, str))
                self.totals[line.nurses[0]].append(
                    (rule, Tally(line.nurses, spans, replace(bounds, low=low, high=high)))
                )

    def values(self, bounds: Bounds) -> tuple[tuple[int, ...], int]:
        values = [bounds.values.get(cell, 0) for cell in self.cells]
        step = gcd(*values) or 1
        return tuple(value // step for value in values), step

    def table(self, rule: int, bounds: Bounds, step: int, top: int) -> Floats:
        """The cost of each sum from 0 to `top` steps."""
        if top > MOST_TOTAL:
            raise TooLarge
        key = rule, bounds.low, bounds.high, step, top
        if key not in self._tables:
            self.budget.check()
            amounts = range(0, top * step + 1, step)
            sizes = (bounds.size_of_miss(amount) if bounds.beyond(amount) else None for amount in amounts)
            self._tables[key] = np.array([self.cost_of(rule, size) if size else 0.0 for size in sizes])
        return self._tables[key]

    def cost(self, misses: Misses) -> tuple[float] | None:
        cost = sum(self.cost_of(rule, size) for rule, size in misses)
        return None if cost == inf else (cost,)
