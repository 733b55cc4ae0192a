"""What every rule comes down to. Scoring and the solvers know only these.

Nurses are numbered from 0 in the ward file's order, and days from 0.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, floor, inf

Place = tuple[int, int]
"""A nurse and a day."""


@dataclass(frozen=True, slots=True)
class Pattern:
    """Consecutive cells that are a miss of `size` wherever they occur in the lines of `nurses`."""

    nurses: tuple[int, ...]
    steps: tuple[frozenset[str], ...]
    size: int = 1
    framed: bool = False
    """The first and last steps only frame a run that is too short, so a miss does not mark them."""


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


@dataclass(frozen=True, slots=True)
class SlidingTally:
    """A tally over every `width` consecutive days in the lines of `nurses`."""

    nurses: tuple[int, ...]
    width: int
    bounds: Bounds


Primitive = Pattern | Tally | SlidingTally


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
