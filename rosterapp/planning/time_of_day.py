"""Cover for a time of day, where shifts overlap: an early and a late make one long day."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, Self

from rosterapp.planning.fields import MINUTES_A_DAY
from rosterapp.planning.wardfile import Shift

HANDOVER_MINUTES = 30
"""Coming this much late, or leaving this much early, leaves no gap in cover."""

Stretches = tuple[frozenset[str], ...]
"""Sets of shift codes. A need holds in each: so many people are on one of its shifts."""


class TimeOfDay(NamedTuple):
    """In minutes after the midnight that opens a date. The small hours of its night come after 24:00."""

    begins: int
    ends: int

    @classmethod
    def of(cls, shift: Shift) -> Self:
        return cls(shift.begins, shift.ends)

    @classmethod
    def between(cls, start: str, end: str, shifts: Iterable[Shift]) -> "TimeOfDay":
        """From two times as HH:MM. One that lies before the date's first shift belongs to its night."""
        begins, ends = (int(clock[:2]) * 60 + int(clock[3:5]) for clock in (start, end))
        ends += MINUTES_A_DAY * (ends <= begins)
        later = MINUTES_A_DAY * all(begins + HANDOVER_MINUTES < shift.begins for shift in shifts)
        return cls(begins + later, ends + later)

    @property
    def minutes(self) -> int:
        return max(self.ends - self.begins, 0)

    @property
    def start(self) -> str:
        return _clock(self.begins)

    @property
    def end(self) -> str:
        return _clock(self.ends)

    def __str__(self) -> str:
        return f"{self.start}–{self.end}"

    def parts(self, shifts: Sequence[Shift]) -> list[tuple["TimeOfDay", frozenset[str]]]:
        """It is cut wherever a shift begins or ends. Each part comes with the shifts that are on duty in it."""
        edge = HANDOVER_MINUTES if self.minutes > 2 * HANDOVER_MINUTES else 0
        first, last = self.begins + edge, self.ends - edge
        cuts = {minute for shift in shifts for minute in TimeOfDay.of(shift) if first < minute < last}
        return [
            (TimeOfDay(begins, ends), frozenset(s.code for s in shifts if s.begins <= begins and ends <= s.ends))
            for begins, ends in pairwise(sorted({first, last, *cuts}))
        ]

    def stretches(self, shifts: Sequence[Shift]) -> Stretches:
        """In order of time. A part that has all the shifts of another is never the thinnest, and is left out."""
        on_duty = dict.fromkeys(codes for _part, codes in self.parts(shifts) if codes)
        return tuple(codes for codes in on_duty if not any(other < codes for other in on_duty))


def stretches_of(shift: Shift, shifts: Iterable[Shift]) -> Stretches:
    """For a shift whose place shorter ones may take between them. It alone, where they do not fill its hours."""
    hours = TimeOfDay.of(shift)
    shorter = [other for other in shifts if not other.fixed_only and TimeOfDay.of(other).minutes < hours.minutes]
    return hours.stretches([shift, *shorter])


def fewest_on_duty(stretches: Stretches, cells: Iterable[str]) -> int:
    """How many of these cells are on duty in the thinnest stretch."""
    given = list(cells)
    return min(sum(cell in stretch for cell in given) for stretch in stretches)


def _clock(minute: int) -> str:
    return f"{minute // 60 % 24:02}:{minute % 60:02}"
