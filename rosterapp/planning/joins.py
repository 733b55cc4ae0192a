"""The rules on consecutive days that break where a nurse goes from one line straight on to another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, takewhile

from rosterapp.planning.primitives import Pattern, RestWindow, SlidingTally, Stretch, Tally
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.base import BaseRule

Cells = Sequence[str | None]
"""None is a day with no line, which breaks no rule."""


@dataclass(frozen=True)
class Side:
    """The days on one side of a join, summed up once so that any two sides can be matched quickly."""

    seat: int
    fits: list[int]
    """For each pattern, a bit for each way of cutting it in two that this side completes."""
    sums: list[list[int]]
    """For each window, the sum of the nearest one, two, three… days."""
    cells: Sequence[str]
    """The known cells, nearest first."""
    day: int | None = None


class Joins:
    def __init__(self, problem: Problem, *, goals: bool) -> None:
        found = [(problem.rules[index], part) for index, part in problem.primitives if not isinstance(part, Tally)]
        found = [(rule, part) for rule, part in found if goals or not rule.goal]
        daily = [(rule, part) for rule, part in found if part.opens is None]
        self.patterns = [(rule, part) for rule, part in daily if isinstance(part, Pattern)]
        self.windows = [(rule, part) for rule, part in daily if isinstance(part, SlidingTally)]
        self.others = [(rule, part) for rule, part in found if part.opens is not None or isinstance(part, RestWindow)]
        """These cannot be summed up side by side, so they are counted on the two sides put together."""
        self.days = problem.days
        widths = [part.width + (part.margin if isinstance(part, RestWindow) else 0) for _, part in found]
        self.reach = max(widths, default=1) - 1
        """How many days a side needs."""

    def before(self, seat: int, latest_first: Cells) -> Side:
        fits = [
            sum(1 << cut for cut in range(1, len(part.steps)) if _begins(latest_first, part.steps[cut - 1 :: -1]))
            for _, part in self.patterns
        ]
        return Side(seat, fits, self._sums(latest_first), _known(latest_first))

    def after(self, seat: int, cells: Cells, day: int | None = None) -> Side:
        """`day` is the day of the cycle on which `cells` begin. Without it, rules for given days are left out."""
        fits = [
            sum(1 << cut for cut in range(1, len(part.steps)) if _begins(cells, part.steps[cut:]))
            for _, part in self.patterns
        ]
        return Side(seat, fits, self._sums(cells), _known(cells), day)

    def broken(self, before: Side, after: Side) -> Iterator[BaseRule]:
        """Among the rules of either line. A rule can come more than once."""
        for (rule, pattern), ending, opening in zip(self.patterns, before.fits, after.fits, strict=True):
            if ending & opening and (before.seat in pattern.nurses or after.seat in pattern.nurses):
                yield rule
        for (rule, window), earlier, later in zip(self.windows, before.sums, after.sums, strict=True):
            if before.seat in window.nurses or after.seat in window.nurses:
                cuts = range(max(1, window.width - len(later)), min(window.width - 1, len(earlier)) + 1)
                if any(window.bounds.beyond(earlier[cut - 1] + later[window.width - cut - 1]) for cut in cuts):
                    yield rule
        for rule, part in self.others:
            if (before.seat in part.nurses or after.seat in part.nurses) and self._breaks(part, before, after):
                yield rule

    def _breaks(self, part: Stretch, before: Side, after: Side) -> bool:
        """Whether the two sides together have a miss that neither has alone."""
        if part.opens is not None and after.day is None:
            return False
        earlier, lead = before.cells[::-1], len(before.cells)
        alone = {*_misses(part, earlier), *(lead + start for start in _misses(part, after.cells))}
        return any(
            part.opens is None or ((after.day or 0) + start - lead) % self.days in part.opens
            for start in _misses(part, [*earlier, *after.cells]) - alone
        )

    def _sums(self, cells: Cells) -> list[list[int]]:
        known = _known(cells)
        return [list(accumulate(part.bounds.values.get(cell, 0) for cell in known)) for _, part in self.windows]


def _known(cells: Cells) -> list[str]:
    return [str(cell) for cell in takewhile(bool, cells)]


def _misses(part: Stretch, cells: Sequence[str]) -> set[int]:
    """Where a stretch of these cells that is a miss begins, whatever the day."""
    starts = range(len(cells) - part.width + 1)
    if isinstance(part, Pattern):
        return {start for start in starts if _begins(cells[start:], part.steps)}
    if isinstance(part, RestWindow):
        restless = part.restless(cells)
        return {start for start in starts if all(restless[start : start + part.width])}
    values, spans = [part.bounds.values.get(cell, 0) for cell in cells], part.offsets
    sums = {start: sum(max(values[start + offset] for offset in span) for span in spans) for start in starts}
    return {start for start, amount in sums.items() if part.bounds.beyond(amount)}


def _begins(cells: Cells, steps: Sequence[frozenset[str]]) -> bool:
    return all(cell in step for cell, step in zip(cells, steps, strict=False))
