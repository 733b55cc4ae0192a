"""Scalarises the lexicographic score: folds its levels into the one cost that column generation lowers."""

from fractions import Fraction
from math import ceil, gcd, inf, lcm

from rosterapp.planning.fields import exact
from rosterapp.planning.problem import Problem
from rosterapp.planning.scoring import Score
from rosterapp.planning.solvers.incumbent import Incumbent

BLEND_RATIO = 6
HOLD_RATIO = 30
NEXT_LEVEL_RATIO, LATER_LEVEL_RATIO = 16, 3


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
        self.kept = [frozenset[int]()] * len(problem.names)
        """By nurse: goals that are musts for them."""
        self.is_exact = level is not None and not self._lowers_the_worst
        """Whether a bound on the cost is one on the level."""

    @classmethod
    def for_a_quick_turn(cls, best: Incumbent, level: int) -> "Costs":
        """Later levels count a little, and a nurse who meets an earlier one must go on doing so.

        That makes most nurses' automata several times smaller, but it may rule out the best roster.
        """
        problem, score = best.problem, best.score or ()
        costs = cls(problem, level, score)
        usual = costs._usual()
        for rank in range(level + 1, len(usual)):
            costs._factors[rank] = 1 / (usual[rank] * NEXT_LEVEL_RATIO * LATER_LEVEL_RATIO ** min(rank - level - 1, 1))
        ranks = {
            n: costs._ranks[rule.goal.priority]
            for n, rule in enumerate(problem.rules)
            if rule.goal and rule.goal.weight
        }
        missing = {(miss.nurses[0], ranks.get(miss.rule)) for miss in best.missed if len(miss.nurses) == 1}
        earlier = {rule: rank for rule, rank in ranks.items() if rank < level and score[rank]}
        costs.kept = [
            frozenset(rule for rule, rank in earlier.items() if (nurse, rank) not in missing)
            for nurse in problem.everyone
        ]
        costs.is_exact = not earlier and level == len(usual) - 1
        return costs

    def __call__(self, rule: int, size: Fraction) -> float:
        if (rule, size) not in self._known:
            self._known[rule, size] = self._cost(rule, size)
        return self._known[rule, size]

    def suits(self, score: Score | None) -> bool:
        """Whether what these costs hold is still what the best roster has."""
        held = 1 if self._lowers_the_worst else self.level or 0
        return self.score[:held] == (score or ())[:held]

    def proven_by(self, least_cost: float) -> Score | None:
        """The items that are held, and the least that the level can be if no roster costs less than this."""
        if self.level is None or not self.is_exact or not self.step or not 0 < least_cost < inf:
            return None
        factors = self._factors or [Fraction(0)] * self.level + [Fraction(1)]
        held = sum(factor * item for factor, item in zip(factors, self.score[: self.level], strict=False))
        least = (Fraction(least_cost - 1e-6 * max(1, least_cost)) - held) / factors[self.level]
        return (*self.score[: self.level], ceil(least / self.step) * self.step)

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

    def _usual(self) -> list[Fraction]:
        """By level: what a small miss of its dearest rule costs."""
        shift_hours = Fraction(max(max(map(self.problem.minutes, self.problem.shifts)), 60), 60)
        usual = [Fraction(0)] * len(self._ranks)
        for rule in self.problem.rules:
            if rule.goal:
                size = shift_hours / 4 if getattr(rule, "unit", "") == "hours" else 1
                rank = self._ranks[rule.goal.priority]
                usual[rank] = max(usual[rank], exact(rule.goal.weight) * size)
        return [cost or Fraction(1) for cost in usual]

    def _level_factors(self) -> list[Fraction]:
        """Each level outweighs the next by a ratio, for a small miss."""
        usual = self._usual()
        factors, worth = [Fraction(0)] * len(usual), Fraction(1)
        for rank in reversed(range(len(usual) if self.level is None else self.level + 1)):
            factors[rank] = worth / usual[rank]
            if self.level is None:
                worth = min(worth * BLEND_RATIO, Fraction(BLEND_RATIO**4))
            elif rank == self.level:
                worth *= HOLD_RATIO
            elif self.score[rank]:
                worth *= 2
        return factors


def _common_step(one: Fraction, other: Fraction) -> Fraction:
    return Fraction(gcd(one.numerator, other.numerator), lcm(one.denominator, other.denominator))
