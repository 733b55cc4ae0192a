"""What one nurse has on one date."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta, tzinfo
from enum import StrEnum
from functools import cached_property

from django.utils.translation import gettext as _

from rosterapp.models import LeaveType, Roster
from rosterapp.planning.clock import WorkedTime, worked_time
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.palette import LEAVE_COLOUR, OFF_COLOUR
from rosterapp.planning.wardfile import Shift
from rosterapp.services.duties.times import Span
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
class PartDay:
    """Leave or sickness for a part of a shift."""

    span: Span
    leave_type: LeaveType
    """Private: for the ward's editors and the nurse."""
    minutes: int
    """Its share of the shift's paid minutes, so that half a shift away is half its hours whenever the break falls."""

    @property
    def hours(self) -> float:
        return self.minutes / 60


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
    changed: Shift | None = None
    """The rostered shift at the times that were agreed for this nurse and date."""
    part_day: PartDay | None = None
    lent_to: str = ""
    """The ward on which the shift is worked. Its hours count, but not toward cover here."""
    second: "Duty | None" = None
    """A shift on top of this one, or on a day off."""
    on_call: "Duty | None" = None
    """Its `hours` are the time on call, which is not work."""
    in_charge: bool = False
    """Set only in a nurse's own schedule. For the ward, ask `Duties.in_charge`."""
    note: str = ""
    """Private: for the ward's editors and the nurse."""

    @property
    def shift(self) -> Shift | None:
        """What the nurse works, at any changed times. A part of it may be `part_day`."""
        return None if self.away else self.changed or self.rostered

    @property
    def has_overlay(self) -> bool:
        """Whether anything but a note is laid over the cell."""
        return bool((self.changed and not self.away) or self.part_day or self.lent_to or self.second or self.on_call)

    @cached_property
    def spans(self) -> list[Span]:
        """When the shift is really worked."""
        if self.shift is None:
            return []
        return Span.of(self.shift).without(self.part_day.span) if self.part_day else [Span.of(self.shift)]

    @cached_property
    def on_ward(self) -> bool:
        """At least some of the shift is worked here."""
        return self.shift is not None and not self.lent_to and (self.part_day is None or bool(self.spans))

    @cached_property
    def is_partial(self) -> bool:
        """The shift is not worked at just its usual times."""
        return self.changed is not None or self.part_day is not None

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
        """From the start of work to its end. A second shift has its own."""
        shift = self.shift
        if shift is None:
            return None
        whole = worked_time(shift, self.when, self.zone)
        if self.part_day is None:
            return whole
        if not self.spans:
            return WorkedTime(whole.start, whole.start, 0)
        start, end = (self.moment(minute) for minute in (self.spans[0].begins, self.spans[-1].ends))
        return WorkedTime(start, end, max(whole.paid_minutes - self.part_day.minutes, 0))

    def moment(self, minute: int) -> datetime:
        """So many minutes by the clock after the midnight that opens the date."""
        return datetime.combine(self.when, datetime.min.time(), self.zone) + timedelta(minutes=minute)

    @cached_property
    def hours(self) -> float:
        """Paid hours as really worked, with a second shift and without a part day's absence or time on call.

        A night when the clocks change is longer or shorter.
        """
        return (self.time.paid_minutes / 60 if self.time else 0) + (self.second.hours if self.second else 0)

    @property
    def on_call_hours(self) -> float:
        return self.on_call.hours if self.on_call else 0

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
    usual = (replace(duty, changed=None) if duty.changed else duty for duty in duties)
    worked = {(duty.shift.begins, duty.code, duty.label): duty for duty in usual if duty.shift}
    return [worked[key] for key in sorted(worked)]
