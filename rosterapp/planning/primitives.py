"""What every rule comes down to. Scoring and the solvers know only these.

Nurses are numbered from 0 in the ward file's order, and days from 0.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor, inf

Place = tuple[int, int]
"""A nurse and a day."""
Steps = tuple[frozenset[str], ...]
"""For each of some consecutive days, the cells that match."""
Opens = frozenset[int] | None
"""The days on which a stretch may begin, or None for every day. Days of the history are negative."""


@dataclass(frozen=True, slots=True)
class Pattern:
    """Consecutive cells that are a miss of `size` wherever they occur in the lines of `nurses`."""

    nurses: tuple[int, ...]
    steps: Steps
    size: int = 1
    framed: bool = False
    """The first and last steps only frame a run that is too short, so a miss does not mark them."""
    opens: Opens = None

    @property
    def width(self) -> int:
        return len(self.steps)


@dataclass(frozen=True, slots=True)
class Bounds:
    """What each cell adds to a sum, and the range that the sum should stay in."""

    values: Mapping[str, int]
    low: Fraction | None
    high: Fraction | None
    unit: Fraction = Fraction(1)
    """The size of a miss by 1: a sum of minutes is missed in hours."""
    least: float = field(init=False, repr=False, compare=False)
    most: float = field(init=False, repr=False, compare=False)
    """The whole sums that are in range. They compare many times faster than fractions."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "least", -inf if self.low is None else ceil(self.low))
        object.__setattr__(self, "most", inf if self.high is None else floor(self.high))

    def beyond(self, amount: int) -> Fraction | int:
        """How far the sum is outside the range: below 0 when short, above 0 when over."""
        if self.low is not None and amount < self.least:
            return amount - self.low
        if self.high is not None and amount > self.most:
            return amount - self.high
        return 0

    def size_of_miss(self, amount: int) -> Fraction:
        return abs(self.unit * self.beyond(amount))


@dataclass(frozen=True, slots=True)
class Tally:
    """One bounded sum over `nurses` and `spans`. A span of several days counts once, at its largest value."""

    nurses: tuple[int, ...]
    spans: tuple[tuple[int, ...], ...]
    bounds: Bounds
    subtracted: tuple[int, ...] = ()
    """Those of `nurses` whose cells are taken from the sum: "Ann minus the companions is at most 0"."""

    @property
    def added(self) -> tuple[int, ...]:
        return tuple(nurse for nurse in self.nurses if nurse not in self.subtracted) if self.subtracted else self.nurses

    def terms(self, nurses: tuple[int, ...]) -> list[list[Place]]:
        """The places of each span, for each of these nurses."""
        return [[(nurse, day) for day in span] for nurse in nurses for span in self.spans]


@dataclass(frozen=True, slots=True)
class SlidingTally:
    """A tally over every `width` consecutive days in the lines of `nurses`."""

    nurses: tuple[int, ...]
    width: int
    bounds: Bounds
    opens: Opens = None
    spans: tuple[tuple[int, ...], ...] = ()
    """If given, only these days of the stretch count, each span once: its weekends, for instance."""
    partial: bool = False
    """A stretch counts even if some of it is unknown. Otherwise each span needs a known day."""

    @property
    def offsets(self) -> tuple[tuple[int, ...], ...]:
        """The spans that count, as days from the stretch's first."""
        return self.spans or tuple((offset,) for offset in range(self.width))


@dataclass(frozen=True, slots=True)
class RestWindow:
    """Every `width` consecutive days hold a day of rest: one without `work` that is not inside a short rest."""

    nurses: tuple[int, ...]
    width: int
    work: frozenset[str]
    short_rests: tuple[Steps, ...]
    """Each is a shift, one or more free days, and a shift that comes too soon after the first."""
    opens: Opens = None

    @property
    def margin(self) -> int:
        """How many days before or after a day can decide whether it is one of rest."""
        return max(map(len, self.short_rests), default=2) - 2

    def restless(self, cells: Sequence[str | None]) -> list[bool]:
        """For each of these consecutive cells, whether it is no day of rest. None is an unknown cell."""
        found = [cell in self.work for cell in cells]
        shifts = [day for day, works in enumerate(found) if works]
        for before, after in pairwise(shifts):
            if after - before > 1 and self.is_short(cells[before], after - before - 1, cells[after]):
                found[before:after] = [True] * (after - before)
        return found

    def is_short(self, before: str | None, free_days: int, after: str | None) -> bool:
        return any(len(rest) == free_days + 2 and before in rest[0] and after in rest[-1] for rest in self.short_rests)


Stretch = Pattern | SlidingTally | RestWindow
"""A primitive on consecutive days. It holds across the joins of a line."""
Primitive = Stretch | Tally


def holds_on_every_day(stretch: Stretch) -> bool:
    """Whether every `width` consecutive days are bound alike, which proofs by counting rely on."""
    return stretch.opens is None and not (isinstance(stretch, SlidingTally) and stretch.spans)


@dataclass(frozen=True, slots=True)
class Miss:
    """One place where a rule does not hold."""

    rule: int
    size: Fraction
    places: tuple[Place, ...]
    """The cells to mark, in the order they are lived. Days outside the plan are left out."""
    nurses: tuple[int, ...]
    days: tuple[int, ...]
    amount: Fraction | None = None
    """For a tally, the sum that was found, in the rule's unit."""
    short: bool = False
