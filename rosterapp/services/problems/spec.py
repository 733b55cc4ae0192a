"""Which problem to build. A run and the roster that it makes both store this, so that it can be built again."""

from dataclasses import asdict, dataclass, field, fields
from datetime import date
from typing import Any, cast

from rosterapp.models.rosters import SpecJson

DATES = ("first", "starts")
HELD = "held"
"""The ref of cells and rules that only a repair's search has. They keep begun shifts and earlier days as they are."""


@dataclass(frozen=True)
class ProblemSpec:
    first: date | None = None
    """None for the master plan."""
    days: int = 0
    follows: int | None = None
    """The id of a roster to change as little as possible: a master plan, or a dated roster of the same dates."""
    settled: int = 0
    """The first days of the roster followed, which stay as they are."""
    into_plan: bool = True
    """Whether the last days must lead into the master plan, where no published roster comes next."""
    locked: list[tuple[int, int, str]] = field(default_factory=list)
    """Nurse id, day and cell."""
    repair: bool = False
    """The result differs from the roster followed only where later absences and booked duties make it."""
    lenient: bool = False
    """For a repair's search: must-rules that the roster followed already breaks may stay broken."""
    begun: list[str] = field(default_factory=list)
    """For a repair's search: the shifts that have begun on the first day that is not settled."""
    held: int = 0
    """For a repair's search: the first days that stay as they are, though they may be still to come."""
    mend: list[str] = field(default_factory=list)
    """For a repair's search: kinds of must-rule whose breaks in the roster followed are mended where they can be."""

    starts: date | None = None
    """For a master plan that takes over from another: its first day."""

    @classmethod
    def from_json(cls, data: SpecJson) -> "ProblemSpec":
        """A run's options hold further keys, which are left out."""
        names = {part.name for part in fields(cls)}
        given: dict[str, Any] = {key: value for key, value in data.items() if key in names}
        given |= {key: date.fromisoformat(given[key]) if given.get(key) else None for key in DATES}
        return cls(**given)

    def as_json(self) -> SpecJson:
        values = asdict(self)
        return cast(SpecJson, values | {key: values[key] and values[key].isoformat() for key in DATES})
