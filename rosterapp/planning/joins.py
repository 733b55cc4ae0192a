"""The rules on consecutive days that break where a nurse goes from one line straight on to another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from rosterapp.planning.primitives import Pattern, SlidingTally, Tally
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


class Joins:
    def __init__(self, problem: Problem, *, goals: bool) -> None:
        found = [(problem.rules[index], part) for index, part in problem.primitives if not isinstance(part, Tally)]
        found = [(rule, part) for rule, part in found if goals or not rule.goal]
        self.patterns = [(rule, part) for rule, part in found if isinstance(part, Pattern)]
        self.windows = [(rule, part) for rule, part in found if isinstance(part, SlidingTally)]
        widths = [*(len(part.steps) for _, part in self.patterns), *(part.width for _, part in self.windows)]
        self.reach = max(widths, default=1) - 1
        """How many days a side needs."""

    def before(self, seat: int, latest_first: Cells) -> Side:
        fits = [
            sum(1 << cut for cut in range(1, len(part.steps)) if _begins(latest_first, part.steps[cut - 1 :: -1]))
            for _, part in self.patterns
        ]
        return Side(seat, fits, self._sums(latest_first))

    def after(self, seat: int, cells: Cells) -> Side:
        fits = [
            sum(1 << cut for cut in range(1, len(part.steps)) if _begins(cells, part.steps[cut:]))
            for _, part in self.patterns
        ]
        return Side(seat, fits, self._sums(cells))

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

    def _sums(self, cells: Cells) -> list[list[int]]:
        known = cells[: cells.index(None)] if None in cells else cells
        return [list(accumulate(part.bounds.values.get(str(cell), 0) for cell in known)) for _, part in self.windows]


def _begins(cells: Cells, steps: Sequence[frozenset[str]]) -> bool:
    return all(cell in step for cell, step in zip(cells, steps, strict=False))
