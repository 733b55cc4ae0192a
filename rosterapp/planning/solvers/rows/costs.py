"""Folds the items of the score into the one cost that a search by rows lowers."""

from fractions import Fraction
from math import gcd, inf, lcm

from rosterapp.planning.fields import exact
from rosterapp.planning.problem import Problem
from rosterapp.planning.scoring import Score

BLEND_RATIO = 6
HOLD_RATIO = 30


class Costs:
    """Without a `level`, a blend of all the items. With one, that item, while the ones before it hold at `score`."""

    def __init__(self, problem: Problem, level: int | None = None, score: Score = ()) -> None:
        self.problem, self.level, self.score = problem, level, score
        self.method = problem.ward.method
        self.step = Fraction(0)
        """Every cost of the level seen so far is a multiple of this."""
        self._ranks = {priority: rank for rank, priority in enumerate(problem.priorities)}
        self._factors = self._level_factors() if self.method == "priority" else []
        self._known: dict[tuple[int, Fraction], float] = {}

    def __call__(self, rule: int, size: Fraction) -> float:
        if (rule, size) not in self._known:
            self._known[rule, size] = self._cost(rule, size)
        return self._known[rule, size]

    def suits(self, score: Score | None) -> bool:
        """Whether what these costs hold is still what the best roster has."""
        held = 1 if self._lowers_the_worst else self.level or 0
        return self.score[:held] == (score or ())[:held]

    def to_beat(self, score: Score) -> float | None:
        """No roster that improves on this level of `score` costs more than this. None where cost is no such guide."""
        if self.level is None or not self.suits(score) or self._lowers_the_worst:
            return None
        factors = self._factors or [Fraction(0)] * self.level + [Fraction(1)]
        held = sum(factor * item for factor, item in zip(factors, score[: self.level], strict=False))
        return float(held + factors[self.level] * (score[self.level] - self.step))

    @property
    def _lowers_the_worst(self) -> bool:
        return self.method == "minmax" and self.level == 0

    def _cost(self, rule: int, size: Fraction) -> float:
        if not (goal := self.problem.rules[rule].goal):
            return inf
        cost, rank = exact(goal.weight) * goal.counted(size), self._ranks[goal.priority]
        if self.method == "minmax":
            share = size / exact(goal.tolerance)
            if self.level is not None and (
                share > self.score[0] or (self._lowers_the_worst and share == self.score[0])
            ):
                return inf
            if self.level != 1:
                return float(share * share * (1 + share))  # steep, so that the worst miss comes down first
            cost /= exact(goal.tolerance)
        if self.method != "priority" or rank == self.level:
            self.step = _common_step(self.step, cost)
        if self.method != "priority":
            return float(cost)
        if cost and self.level is not None and rank < self.level and not self.score[rank]:
            return inf
        return float(cost * self._factors[rank])

    def _level_factors(self) -> list[Fraction]:
        """Each level outweighs the next by a ratio, for a miss by one shift."""
        shift_hours = Fraction(max(max(map(self.problem.minutes, self.problem.shifts)), 60), 60)
        usual = [Fraction(0)] * len(self._ranks)
        for rule in self.problem.rules:
            if rule.goal:
                size = shift_hours / 4 if getattr(rule, "unit", "") == "hours" else 1
                rank = self._ranks[rule.goal.priority]
                usual[rank] = max(usual[rank], exact(rule.goal.weight) * size)
        factors, worth = [Fraction(0)] * len(usual), Fraction(1)
        for rank in reversed(range(len(usual) if self.level is None else self.level + 1)):
            factors[rank] = worth / (usual[rank] or 1)
            if self.level is None:
                worth = min(worth * BLEND_RATIO, Fraction(BLEND_RATIO**4))
            elif rank == self.level:
                worth *= HOLD_RATIO
            elif self.score[rank]:
                worth *= 2
        return factors


def _common_step(one: Fraction, other: Fraction) -> Fraction:
    return Fraction(gcd(one.numerator, other.numerator), lcm(one.denominator, other.denominator))
