"""The lexicographic objective in whole numbers: what misses cost at each level, and which misses are ruled out."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm

from rosterapp.planning.fields import exact
from rosterapp.planning.primitives import Pattern, RestWindow
from rosterapp.planning.problem import Problem
from rosterapp.planning.scoring import Score
from rosterapp.planning.solvers.automaton import TooLarge

# Beyond this, floating point could no longer tell one step from none.
MOST_STEPS_FOR_A_MISS = 20_000

Cost = tuple[int, ...]
"""By level, in whole steps."""


@dataclass(frozen=True)
class Limits:
    """Misses that are ruled out, to keep the graph small. Any roster without them beats every roster with one."""

    met: int = 0
    """How many levels of the objective, from the most important, must cost 0."""
    worst: Fraction | None = None
    """Min-max only: the largest size ÷ tolerance that a miss may have."""
    below_worst: bool = False
    """Whether a miss must stay strictly below `worst`."""


class Objective:
    """Raises TooLarge where the weights are too fine."""

    def __init__(self, problem: Problem) -> None:
        method = problem.ward.method
        self.first_sum = int(method == "minmax")
        """The index in the score of the first level that is a sum. Min-max has the worst miss before it."""
        self.levels = len(problem.priorities) if method == "priority" else 1
        self._goals = {
            index: (
                problem.priorities.index(goal.priority) if method == "priority" else 0,
                exact(goal.weight) / (exact(goal.tolerance) if method == "minmax" else 1),
                goal,
            )
            for index, rule in enumerate(problem.rules)
            if (goal := rule.goal)
        }
        parts: list[set[Fraction]] = [set() for _ in range(self.levels)]
        usual = [Fraction(0)] * self.levels
        for rule, primitive in problem.primitives:
            if rule in self._goals:
                level, weight, goal = self._goals[rule]
                limits: list[Fraction] = []
                if isinstance(primitive, Pattern | RestWindow):
                    sizes = [Fraction(primitive.size if isinstance(primitive, Pattern) else 1)]
                else:
                    bounds = primitive.bounds
                    sizes = [value * bounds.unit for value in bounds.values.values()]
                    limits = [limit * bounds.unit for limit in (bounds.low, bounds.high) if limit]
                parts[level].update(weight * size for size in (*sizes, *limits, *goal.thresholds[:1]))
                usual[level] = max(usual[level], weight * max(sizes, default=0))
        self.steps = [_common_step(sizes) for sizes in parts]
        self.usual = [max(int(size / step), 1) for size, step in zip(usual, self.steps, strict=True)]
        """By level: the most that one wrong cell costs, in steps. Penalties are scaled by it."""
        if max(self.usual, default=0) > MOST_STEPS_FOR_A_MISS:
            raise TooLarge

    def cost(self, misses: Iterable[tuple[int, Fraction]], limits: Limits) -> Cost | None:
        """None where one of the misses may not happen."""
        sums = [0] * self.levels
        for rule, size in misses:
            if rule not in self._goals:
                return None
            level, weight, goal = self._goals[rule]
            if weight and level < limits.met:
                return None
            share = size / exact(goal.tolerance)
            if limits.worst is not None and (share >= limits.worst if limits.below_worst else share > limits.worst):
                return None
            sums[level] += int(weight * goal.counted(size) / self.steps[level])
        return tuple(sums)

    def sums(self, score: Score) -> Cost:
        return tuple(int(item / step) for item, step in zip(score[self.first_sum :], self.steps, strict=True))


def _common_step(sizes: set[Fraction]) -> Fraction:
    return Fraction(gcd(*(size.numerator for size in sizes)) or 1, lcm(*(size.denominator for size in sizes)))
