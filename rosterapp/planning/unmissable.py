"""Finds goals that no valid roster can miss, so that meeting one is not shown as a success."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from rosterapp.planning.primitives import Pattern, Primitive, SlidingTally, Tally
from rosterapp.planning.problem import Problem


class Unmissable:
    """By counting, and by comparing with the musts one at a time. What several musts ensure together is not found."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem

    def __call__(self, rules: Iterable[int]) -> bool:
        """Whether none of the rules at these indexes can be missed."""
        return all(self._is_sure(primitive) for index in rules for primitive in self._by_rule[index])

    @cached_property
    def _by_rule(self) -> dict[int, list[Primitive]]:
        found = defaultdict(list)
        for index, primitive in self.problem.primitives:
            found[index].append(primitive)
        return found

    @cached_property
    def _musts(self) -> dict[object, list[Primitive]]:
        found = defaultdict(list)
        for index, primitive in self.problem.primitives:
            if not self.problem.rules[index].goal:
                found[_shape(primitive)].append(primitive)
        return found

    def _is_sure(self, goal: Primitive) -> bool:
        if not isinstance(goal, Tally) and not (goal.nurses and goal.opens != frozenset()):
            return True
        musts = self._musts.get(_shape(goal), [])
        if isinstance(goal, Tally | SlidingTally):
            least, most = _possible(goal)
            for must in musts:
                if isinstance(must, Tally | SlidingTally) and set(goal.nurses) <= set(must.nurses):
                    least, most = max(least, must.bounds.least), min(most, must.bounds.most)
            return goal.bounds.least <= least and most <= goal.bounds.most
        musts = [must for must in musts if set(goal.nurses) <= set(must.nurses)]
        if isinstance(goal, Pattern):
            return any(isinstance(must, Pattern) and _holds_a_match(goal, must) for must in musts)
        return goal in musts


def _shape(primitive: Primitive) -> object:
    """Equal for two sums that add up the same cells."""
    if isinstance(primitive, Tally):
        return primitive.nurses, primitive.subtracted, primitive.spans, frozenset(primitive.bounds.values.items())
    if isinstance(primitive, SlidingTally):
        return primitive.offsets, primitive.opens, primitive.partial, frozenset(primitive.bounds.values.items())
    return type(primitive)


def _possible(tally: Tally | SlidingTally) -> tuple[float, float]:
    top = max(tally.bounds.values.values(), default=0)
    if isinstance(tally, SlidingTally):
        return 0, top * len(tally.offsets)
    return -top * len(tally.spans) * len(tally.subtracted), top * len(tally.spans) * len(tally.added)


def _holds_a_match(goal: Pattern, must: Pattern) -> bool:
    """Whether every occurrence of the goal's pattern has an occurrence of the must's inside it."""
    if must.opens is None:
        starts = range(goal.width - must.width + 1)
    else:
        starts = range(must.opens == goal.opens and must.width <= goal.width)
    return any(all(goal.steps[start + day] <= step for day, step in enumerate(must.steps)) for start in starts)
