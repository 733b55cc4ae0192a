"""What one nurse has on one date."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, tzinfo
from enum import StrEnum
from functools import cached_property

from django.utils.translation import gettext as _

from rosterapp.models import Roster
from rosterapp.planning.clock import WorkedTime, worked_time
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.palette import LEAVE_COLOUR, OFF_COLOUR
from rosterapp.planning.wardfile import Shift
from rosterapp.services.staff.availability import Away


class Source(StrEnum):
    PUBLISHED = "published"
    HISTORY = "history"
    """An imported roster of the past."""
    DRAFT = "draft"
    MASTER_PLAN = "master_plan"
    BOOKING = "booking"
    """Leave or a fixed duty that no roster has taken in yet."""


@dataclass(frozen=True)
class Duty:
    """A shift, a day off or an absence. Nurses who have the same on a date share one, so it names nobody."""

    when: date
    source: Source
    zone: tzinfo
    rostered: Shift | None = None
    """The shift that the source gives, with the letter and times that it has there, even if the nurse is now away."""
    rostered_cell: str = OFF
    """The same in today's letters, or OFF or LEAVE. A shift that has since been deleted reads as OFF."""
    away: Away | None = None
    roster: Roster | None = None
    """The dated roster that it is read from."""

    @property
    def shift(self) -> Shift | None:
        """What the nurse really works."""
        return None if self.away else self.rostered

    @property
    def code(self) -> str:
        """To show: the shift's letter as the source has it, OFF, or LEAVE for any absence."""
        return LEAVE if self.away else self.rostered.code if self.rostered else OFF

    @property
    def cell(self) -> str:
        """To hold against today's rules and needs: as `code`, in today's letters."""
        return LEAVE if self.away else self.rostered_cell

    @property
    def on_staff(self) -> bool:
        return self.away in (None, Away.LEAVE)

    @property
    def provisional(self) -> bool:
        """No roster has it yet, so it may still change."""
        return self.roster is None and not self.away

    @cached_property
    def time(self) -> WorkedTime | None:
        return worked_time(self.shift, self.when, self.zone) if self.shift else None

    @cached_property
    def hours(self) -> float:
        """Paid hours as really worked: a night when the clocks change is longer or shorter."""
        return self.time.paid_minutes / 60 if self.time else 0

    @cached_property
    def is_night(self) -> bool:
        return self.shift is not None and self.shift.night

    @property
    def name(self) -> str:
        return self.shift.name if self.shift else _("Leave") if self.away else _("Day off")

    @property
    def label(self) -> str:
        return f"{self.name} {self.shift.start}–{self.shift.end}" if self.shift else self.name

    @property
    def colour(self) -> str:
        return LEAVE_COLOUR if self.away else (self.rostered and self.rostered.colour) or OFF_COLOUR

    @property
    def substance(self) -> tuple[str, ...]:
        """What is worked and when, whatever it is called. Equal for two duties that differ in name alone."""
        return (self.shift.ref or self.code, self.shift.start, self.shift.end) if self.shift else (self.code,)


def one_of_each_shift(duties: Iterable[Duty]) -> list[Duty]:
    """For a legend, in the order in which the shifts begin."""
    worked = {(duty.shift.begins, duty.code, duty.label): duty for duty in duties if duty.shift}
    return [worked[key] for key in sorted(worked)]
