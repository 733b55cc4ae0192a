"""What misses cost simulated annealing, level by level: first the musts, then the items of the score."""

import numpy as np
from numpy.typing import ArrayLike

from rosterapp.planning.primitives import Bounds
from rosterapp.planning.problem import Problem
from rosterapp.planning.solvers.annealing.arrays import Floats
from rosterapp.planning.solvers.readers import Misses


class Levels:
    """In floating point, as the scorer has the last word."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._method = problem, problem.ward.method
        self.count = 1 + {"priority": len(problem.priorities), "weighted": 1, "minmax": 2}[self._method]
        shift_hours = max(*map(problem.minutes, problem.shifts), 60) / 60
        self._shift = [shift_hours if getattr(rule, "unit", "") == "hours" else 1 for rule in problem.rules]
        """By rule: the size of a miss by one shift."""
        self._known: dict[tuple[object, ...], Floats] = {}

    def of_misses(self, misses: Misses) -> list[float]:
        if (key := tuple(misses)) not in self._known:
            costs = [self._of_sizes(rule, [float(size)])[0] for rule, size in misses]
            self._known[key] = np.sum([np.zeros(self.count), *costs], axis=0)
        return self._known[key].tolist()

    def of_sums(self, rule: int, bounds: Bounds, amounts: np.ndarray) -> Floats:
        """By amount and level."""
        if (key := (rule, bounds.low, bounds.high, amounts.tobytes())) not in self._known:
            short = 0 if bounds.low is None else np.maximum(float(bounds.low) - amounts, 0)
            over = 0 if bounds.high is None else np.maximum(amounts - float(bounds.high), 0)
            self._known[key] = self._of_sizes(rule, (0 * amounts + short + over) * float(bounds.unit))
        return self._known[key]

    def usual(self) -> tuple[Floats, Floats]:
        """By item of the score: what a small miss costs of its cheapest rule, and of its dearest."""
        in_use = {rule for rule, _ in self._problem.primitives}
        costs = [self._of_sizes(rule, [max(self._shift[rule] / 4, 1)])[0] for rule in in_use]
        found = [[cost[level] for cost in costs if cost[level]] or [1.0] for level in range(1, self.count)]
        return np.array([min(each) for each in found]), np.array([max(each) for each in found])

    def _of_sizes(self, rule: int, listed: ArrayLike) -> Floats:
        sizes, goal = np.asarray(listed, float), self._problem.rules[rule].goal
        costs = np.zeros((len(sizes), self.count))
        if goal is None:
            shifts = sizes / self._shift[rule]
            costs[:, 0] = np.where(sizes > 0, np.maximum(shifts, (1 + shifts) / 2), 0)
            return costs
        counted = sizes + sum(np.maximum(sizes - float(threshold), 0) for threshold in goal.thresholds)
        if self._method == "minmax":
            share = sizes / goal.tolerance
            costs[:, 1], costs[:, 2] = share**3, goal.weight * counted / goal.tolerance
        else:
            level = self._problem.priorities.index(goal.priority) if self._method == "priority" else 0
            costs[:, 1 + level] = goal.weight * counted
        return costs
