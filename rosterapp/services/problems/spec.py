"""Which problem to build. A run and the roster that it makes both store this, so that it can be built again."""

from dataclasses import asdict, dataclass, field, fields
from datetime import date
from typing import Any

HELD = "held"
"""The ref of what holds, for one search, the shifts that have begun and the days before an absence."""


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
    """Nothing but absences and duties booked since is a reason to differ from the roster followed."""
    lenient: bool = False
    """For a repair's search: must-rules that the roster followed already breaks may stay broken."""
    begun: list[str] = field(default_factory=list)
    """For a repair's search: the shifts that have begun on the first day that is not settled."""
    held: int = 0
    """For a repair's search: the first days that stay as they are, though they may be still to come."""

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "ProblemSpec":
        given = {part.name: data[part.name] for part in fields(cls) if part.name in data}
        return cls(**{**given, "first": date.fromisoformat(data["first"]) if data.get("first") else None})

    def as_json(self) -> dict[str, Any]:
        return {**asdict(self), "first": self.first and self.first.isoformat()}
