"""Counts who is left against what cover needs, for days that have no roster or plan."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from rosterapp.planning.primitives import Tally
from rosterapp.planning.problem import Problem
from rosterapp.planning.words import listing


@dataclass(frozen=True)
class Headcount:
    """Fewer left than needed proves a gap. Enough proves nothing, since rest and days off are not counted."""

    name: str
    left: int
    needed: int
    loses_asker: bool
    """Granting the request takes the nurse who asks out of those left."""


@dataclass(frozen=True)
class Need:
    name: str
    nurses: frozenset[int]
    shifts: frozenset[str]
    least: int


def headcounts(problem: Problem, nurse: int, granted: Sequence[str | None]) -> dict[int, list[Headcount]]:
    """By day, one count for each set of nurses that cover names. `granted` has the cells that `nurse` would hold."""
    found: dict[int, list[Headcount]] = defaultdict(list)
    for day, needs in _needs(problem).items():
        for pool in pools(needs):
            free = {other for other in pool.nurses if problem.allowed((other, day)) & pool.shifts}
            loses_asker = nurse in free and granted[day] is not None and granted[day] not in pool.shifts
            count = Headcount(pool.name, len(free) - loses_asker, pool.least, loses_asker)
            if count not in found[day]:
                found[day].append(count)
    return found


def pools(needs: Sequence[Need]) -> Iterator[Need]:
    """For each set of nurses that a day's needs name, all that is asked of them as one need."""
    for nurses in dict.fromkeys(need.nurses for need in needs):
        chosen = _disjoint([need for need in needs if need.nurses <= nurses])
        name = listing(list(dict.fromkeys(need.name for need in chosen)))
        shifts = frozenset(code for need in chosen for code in need.shifts)
        yield Need(name, nurses, shifts, sum(need.least for need in chosen))


def _needs(problem: Problem) -> dict[int, list[Need]]:
    found = defaultdict(list)
    for rule, tally in problem.primitives:
        if isinstance(tally, Tally) and tally.bounds.low and tally.bounds.values.keys() <= problem.shifts.keys():
            name, shifts = problem.rules[rule].name, frozenset(tally.bounds.values)
            found[tally.spans[0][0]].append(Need(name, frozenset(tally.nurses), shifts, ceil(tally.bounds.low)))
    return found


def _disjoint(needs: list[Need]) -> list[Need]:
    """A large set of needs of which no nurse can meet two at once, so that their numbers add up. Greedy."""

    def pick(ordered: list[Need]) -> list[Need]:
        chosen: list[Need] = []
        for need in ordered:
            if all(need.shifts.isdisjoint(other.shifts) or need.nurses.isdisjoint(other.nurses) for other in chosen):
                chosen.append(need)
        return chosen

    largest_first = sorted(needs, key=lambda need: -need.least)
    narrowest_first = sorted(largest_first, key=lambda need: len(need.shifts))
    return max(pick(narrowest_first), pick(largest_first), key=lambda chosen: sum(need.least for need in chosen))
