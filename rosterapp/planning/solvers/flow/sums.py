"""The sums that bind the rows of a cyclic ward together: cover, and nurses who need a companion."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from rosterapp.planning.primitives import Bounds, Primitive, Tally
from rosterapp.planning.problem import Problem


@dataclass(frozen=True)
class SharedSum:
    rule: int
    day: int
    bounds: Bounds
    factors: Mapping[int, int]
    """By nurse: how many times the value of their cell counts."""
    counts_misses: bool = False
    """Each 1 over the limit is a miss of its own, rather than a part of one larger miss."""


def is_shared(primitive: Primitive) -> bool:
    """Whether it is a sum over the ward, rather than a rule for each row."""
    return isinstance(primitive, Tally) and len(primitive.nurses) != 1


def shared_sums(problem: Problem) -> list[SharedSum]:
    """The flow counts nurses without naming them, so the k nurses who need the same companions share one sum.

    It is those of the k on the shift, minus k for each companion on it. Above 0, that is how many are alone.
    """
    sums: list[SharedSum] = []
    accompanied: dict[Hashable, list[tuple[int, Tally]]] = defaultdict(list)
    for rule, tally in problem.primitives:
        if isinstance(tally, Tally) and is_shared(tally):
            ((day,),) = tally.spans
            if tally.subtracted:
                accompanied[rule, day, tuple(tally.bounds.values), tally.subtracted].append((rule, tally))
            else:
                sums.append(SharedSum(rule, day, tally.bounds, dict.fromkeys(tally.nurses, 1)))
    for alike in accompanied.values():
        rule, first = alike[0]
        factors = {nurse: 1 for _, tally in alike for nurse in tally.added} | dict.fromkeys(
            first.subtracted, -len(alike)
        )
        sums.append(SharedSum(rule, first.spans[0][0], first.bounds, factors, counts_misses=True))
    return sums
