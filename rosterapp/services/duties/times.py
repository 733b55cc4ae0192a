"""Clock times as minutes after the midnight that opens a date, so that a night's morning comes after its evening."""

from collections.abc import Iterable
from datetime import time

from rosterapp.planning.fields import MINUTES_A_DAY
from rosterapp.planning.time_of_day import TimeOfDay
from rosterapp.planning.wardfile import Shift


class Span(TimeOfDay):
    __slots__ = ()

    @classmethod
    def within(cls, shift: Shift, start: time, end: time) -> "Span":
        """The part of the shift between two clock times. It has no length where they lie outside the shift."""
        begins = start.hour * 60 + start.minute
        length = (end.hour * 60 + end.minute - begins) % MINUTES_A_DAY or MINUTES_A_DAY
        on_each_day = (
            cls(begins + days * MINUTES_A_DAY, begins + days * MINUTES_A_DAY + length) for days in (0, 1, -1)
        )
        return max((span.shared_with(cls.of(shift)) for span in on_each_day), key=lambda span: span.minutes)

    def shared_with(self, other: "Span") -> "Span":
        return Span(max(self.begins, other.begins), min(self.ends, other.ends))

    def without(self, other: "Span") -> list["Span"]:
        parts = Span(self.begins, min(other.begins, self.ends)), Span(max(other.ends, self.begins), self.ends)
        return [part for part in parts if part.minutes]


def shared_by(spans: Iterable[Span]) -> Span:
    begins, ends = zip(*spans, strict=True)
    return Span(max(begins), min(ends))


def unpaid_minutes(shift: Shift) -> int:
    return shift.ends - shift.begins - shift.minutes


def break_within(shift: Shift, part: Span) -> int:
    """A part of a shift has its share of the break, so that the parts are paid as the whole is."""
    return round(unpaid_minutes(shift) * min(part.minutes / Span.of(shift).minutes, 1))


def retimed(shift: Shift, start: time, end: time, break_minutes: int | None = None) -> Shift:
    """The shift at other times, with its own break unless another is given."""
    unpaid = unpaid_minutes(shift) if break_minutes is None else break_minutes
    moved = shift.model_copy(update={"start": f"{start:%H:%M}", "end": f"{end:%H:%M}", "other_times": []})
    return moved.model_copy(update={"paid_minutes": max(moved.ends - moved.begins - unpaid, 0)})
