"""What misses cost column generation, while it lowers one level of the score and holds the ones before it."""

from fractions import Fraction
from math import ceil, gcd, inf, lcm

import numpy as np

from rosterapp.planning.fields import exact
from rosterapp.planning.problem import Problem
from rosterapp.planning.scoring import Score
from rosterapp.planning.solvers.column_generation.arrays import Floats

BLEND_RATIO = 6
HOLD_RATIO = 30


class Costs:
    """A cost is a vector of terms: one for each earlier level that `score` misses, and last the objective.

    The objective is `level`, or without one, a blend of all levels. A miss that alone would make a roster worse
    than `score` is forbidden, which keeps the automata and the counters small.
    """

    def __init__(self, problem: Problem, level: int | None = None, score: Score = ()) -> None:
        self.problem, self.level, self.score = problem, level, score
        self.method = problem.ward.method
        self.step = Fraction(0)
        """Every cost of the level seen so far is a multiple of this."""
        self._ranks = {priority: rank for rank, priority in enumerate(problem.priorities)}
        self._held = [rank for rank in range(level or 0) if score[rank]] if self.method == "priority" else []
        self.limits = np.array([float(score[rank]) for rank in self._held])
        """For each term but the last: the most that a roster may cost in it."""
        self.terms = len(self._held) + 1
        self._usual = self._usual_costs()
        self._known: dict[tuple[int, Fraction], Floats] = {}
        self.is_exact = level is not None and not self._lowers_the_worst
        """Whether a bound on the objective is one on the level."""

    def __call__(self, rule: int, size: Fraction) -> Floats:
        """By term. Infinite where the miss is forbidden."""
        if (rule, size) not in self._known:
            self._known[rule, size] = self._cost(rule, size)
        return self._known[rule, size]

    @property
    def weights(self) -> Floats:
        """By term: at these, a small miss of an earlier level outweighs many of the objective."""
        if not self._held or self.level is None:
            return np.ones(1)
        worths = [HOLD_RATIO * 2**place for place in reversed(range(len(self._held)))]
        usual = [self._usual[self.level] / self._usual[rank] for rank in self._held]
        return np.array([*(float(worth * ratio) for worth, ratio in zip(worths, usual, strict=True)), 1])

    def suits(self, score: Score | None) -> bool:
        """Whether what these costs hold is still what the best roster has."""
        held = 1 if self._lowers_the_worst else self.level or 0
        return self.score[:held] == (score or ())[:held]

    def proven_by(self, least: float) -> Score | None:
        """The items that are held, and the least that the level can be, if the objective cannot be below `least`."""
        if self.level is None or not self.is_exact or not self.step or not 0 < least < inf:
            return None
        bound = self.rounded_up(least)
        # Rosters that are worse than `score` were left out, so nothing is known beyond it.
        return (*self.score[: self.level], min((bound, *self.score[self.level : self.level + 1])))

    def rounded_up(self, cost: float) -> Fraction:
        """To the next cost that the level can have."""
        step = self.step or Fraction(1)
        return ceil(Fraction(cost - 1e-6 * max(1, cost)) / step) * step

    @property
    def _lowers_the_worst(self) -> bool:
        return self.method == "minmax" and self.level == 0

    def _cost(self, rule: int, size: Fraction) -> Floats:
        costs, goal = np.zeros(self.terms), self.problem.rules[rule].goal
        if not goal:
            return costs + inf
        cost, level = exact(goal.weight) * goal.counted(size), 0
        if self.method == "minmax":
            share = size / exact(goal.tolerance)
            if self.level is not None and (
                share > self.score[0] or (self._lowers_the_worst and share == self.score[0])
            ):
                return costs + inf
            if self.level != 1:
                return costs + float(share * share * (1 + share))  # steep, so that the worst miss comes down first
            cost, level = cost / exact(goal.tolerance), 1
        elif self.method == "priority":
            level = self._ranks[goal.priority]
            if self.level is None:
                return costs + float(cost / self._usual[level]) * BLEND_RATIO ** min(len(self._ranks) - level - 1, 4)
        if self.level is not None and level <= min(self.level, len(self.score) - 1) and cost > self.score[level]:
            return costs + inf  # This one miss would make a roster worse than `score`.
        if level in self._held:
            costs[self._held.index(level)] = cost
        elif level == (self.level or 0):
            costs[-1], self.step = cost, _common_step(self.step, cost)
        return costs

    def _usual_costs(self) -> list[Fraction]:
        """By priority: what a small miss of its dearest rule costs."""
        shift_hours = Fraction(max(max(map(self.problem.minutes, self.problem.shifts)), 60), 60)
        usual = [Fraction(0)] * len(self._ranks)
        for rule in self.problem.rules:
            if rule.goal:
                size = shift_hours / 4 if getattr(rule, "unit", "") == "hours" else 1
                rank = self._ranks[rule.goal.priority]
                usual[rank] = max(usual[rank], exact(rule.goal.weight) * size)
        return [cost or Fraction(1) for cost in usual]


def _common_step(one: Fraction, other: Fraction) -> Fraction:
    return Fraction(gcd(one.numerator, other.numerator), lcm(one.denominator, other.denominator))
