"""The linking constraints: sums over several nurses, such as cover, that the commodities must satisfy together."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from math import floor

import numpy as np
from pulp import LpAffineExpression, LpConstraint, LpProblem

from rosterapp.planning.problem import Problem
from rosterapp.planning.solvers.automaton import Floats, TooLarge
from rosterapp.planning.solvers.flow.commodities import Commodity
from rosterapp.planning.solvers.flow.graph import Flags
from rosterapp.planning.solvers.flow.objective import Cost, Limits, Objective
from rosterapp.planning.solvers.flow.sums import SharedSum, shared_sums

MOST_DEMANDS = 1_500


@dataclass(frozen=True)
class Demand:
    """A sum that stays within `limit`. A least sum is a limit on its negative."""

    limit: int
    overruns: list[tuple[int, Cost]]
    """How far a goal lets it go beyond, and the cost of each 1, cheapest first."""


class Demands:
    def __init__(
        self, problem: Problem, commodities: Sequence[Commodity], objective: Objective, limits: Limits
    ) -> None:
        self.levels = objective.levels
        self.each: list[Demand] = []
        sides: list[tuple[SharedSum, int]] = []
        for shared in shared_sums(problem):
            if len(sides) > MOST_DEMANDS:
                raise TooLarge
            bounds = shared.bounds
            most = sum(factor for factor in shared.factors.values() if factor > 0) * max(
                bounds.values.values(), default=0
            )
            for sign, bound, reach in ((1, bounds.high, most), (-1, bounds.low, 0)):
                if bound is not None and sign * bound < reach:
                    sides.append((shared, sign))
                    self.each.append(_demand(shared, sign * bound, reach, objective, limits))
        self.ceilings = np.array([each.limit + sum(reach for reach, _ in each.overruns) for each in self.each])
        self.supplies = [np.zeros((problem.days, len(commodity.cells), len(sides))) for commodity in commodities]
        """For each commodity, by day, cell and demand: what one nurse adds to the sum."""
        for commodity, supply in zip(commodities, self.supplies, strict=True):
            for index, (shared, sign) in enumerate(sides):
                factor = sign * shared.factors.get(commodity.nurses[0], 0)
                supply[shared.day, :, index] = [factor * shared.bounds.values.get(cell, 0) for cell in commodity.cells]

    def barred(self, supplied: Floats, places: Sequence[int]) -> list[Flags]:
        """For each commodity, by day and cell: where a further row would break a demand, whatever the other rows do."""
        least = [supply.min(axis=1, keepdims=True) for supply in self.supplies]
        room = self.ceilings - supplied - sum(n * each.sum(axis=(0, 1)) for n, each in zip(places, least, strict=True))
        room = np.where(room < 0, np.inf, room)
        return [(supply - each > room).any(axis=2) for supply, each in zip(self.supplies, least, strict=True)]

    def state(
        self, lp: LpProblem, sums: Sequence[LpAffineExpression], category: str
    ) -> tuple[list[LpConstraint], list[LpAffineExpression]]:
        """The constraints on these sums, and what their overruns cost at each level."""
        constraints, costs = [], [LpAffineExpression() for _ in range(self.levels)]
        for index, (demand, amount) in enumerate(zip(self.each, sums, strict=True)):
            for number, (reach, cost) in enumerate(demand.overruns):
                overrun = lp.add_variable(f"over_{index}_{number}", 0, reach, cat=category)
                amount = amount - overrun
                for level, price in enumerate(cost):
                    costs[level].addterm(overrun, price)
            constraints.append(amount <= demand.limit)
        return constraints, costs


def _demand(shared: SharedSum, bound: Fraction, reach: int, objective: Objective, limits: Limits) -> Demand:
    limit, paid = floor(bound), (0,) * objective.levels
    rises: list[Cost] = []
    for amount in range(limit + 1, reach + 1):
        sizes = [Fraction(1)] * (amount - limit) if shared.counts_misses else [(amount - bound) * shared.bounds.unit]
        if (cost := objective.cost([(shared.rule, size) for size in sizes], limits)) is None:
            break
        if len(rises) > MOST_DEMANDS:
            raise TooLarge
        rises.append(tuple(now - before for now, before in zip(cost, paid, strict=True)))
        paid = cost
    return Demand(limit, [(len(list(same)), rise) for rise, same in groupby(rises)])
