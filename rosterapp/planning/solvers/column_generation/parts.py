"""A dated ward's parts, each with what its misses cost. The last index of every cost is its term."""

from math import inf

import numpy as np

from rosterapp.planning.primitives import Bounds
from rosterapp.planning.problem import Problem
from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.column_generation.arrays import Floats
from rosterapp.planning.solvers.column_generation.costs import Costs
from rosterapp.planning.solvers.parts import Parts
from rosterapp.planning.solvers.readers import Misses

MOST_TOTAL = 20_000


class PricedParts(Parts):
    def __init__(self, problem: Problem, cost_of: Costs, budget: Budget) -> None:
        super().__init__(problem, budget)
        self.cost_of, self._free = cost_of, np.zeros(cost_of.terms)
        self._tables: dict[tuple[object, ...], Floats] = {}
        self.constant = sum((self.table(rule, tally.bounds, 1, 0)[0] for rule, tally in self.empty), self._free)
        self.cell_cost = np.zeros((*self.shape, len(self.cells), cost_of.terms))
        self.cell_cost[:, :, [cell not in problem.free_cells for cell in self.cells]] = inf
        for place, fixed in problem.fixed.items():
            self.cell_cost[place] = [[0 if cell == fixed else inf] for cell in self.cells]
        for rule, wish in self.wishes:
            values, step = self.values(wish.bounds)
            cost = self.table(rule, wish.bounds, step, max(values))
            self.cell_cost[wish.nurses[0], wish.spans[0][0]] += cost[list(values)]

    def table(self, rule: int, bounds: Bounds, step: int, top: int) -> Floats:
        """The cost of each sum from 0 to `top` steps."""
        if top > MOST_TOTAL:
            raise TooLarge
        key = rule, bounds.low, bounds.high, step, top
        if key not in self._tables:
            self.budget.check()
            amounts = range(0, top * step + 1, step)
            sizes = (bounds.size_of_miss(amount) if bounds.beyond(amount) else None for amount in amounts)
            self._tables[key] = np.array([self.cost_of(rule, size) if size else self._free for size in sizes])
        return self._tables[key]

    def cost(self, misses: Misses) -> list[float] | None:
        """None where a miss is forbidden."""
        cost = sum((self.cost_of(rule, size) for rule, size in misses), self._free)
        return None if cost[0] == inf else cost.tolist()
