"""Cover for a time of day, where shifts overlap: an early and a late make one long day."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from rosterapp.planning.fields import MINUTES_A_DAY
from rosterapp.planning.wardfile import Shift

HANDOVER = 30
"""Minutes. A shift may begin this much after a time of day, or end this much before it, and still count."""

Stretches = tuple[frozenset[str], ...]
"""Sets of shift codes. A need holds in each: so many people are on one of its shifts."""


class TimeOfDay(NamedTuple):
    """In minutes after the midnight that opens a date. The small hours of its night come after 24:00."""

    begins: int
    ends: int

    @classmethod
    def of(cls, shift: Shift) -> "TimeOfDay":
        return cls(shift.begins, shift.ends)

    @classmethod
    def between(cls, start: str, end: str, shifts: Iterable[Shift]) -> "TimeOfDay":
        """From two times as HH:MM. One that lies before the date's first shift belongs to its night."""
        begins, ends = (int(clock[:2]) * 60 + int(clock[3:5]) for clock in (start, end))
        ends += MINUTES_A_DAY * (ends <= begins)
        later = MINUTES_A_DAY * all(begins + HANDOVER < shift.begins for shift in shifts)
        return cls(begins + later, ends + later)

    def __str__(self) -> str:
        return "–".join(f"{minute // 60 % 24:02}:{minute % 60:02}" for minute in self)

    def parts(self, shifts: Sequence[Shift]) -> list[tuple["TimeOfDay", frozenset[str]]]:
        """It is cut wherever a shift begins or ends. Each part comes with the shifts that are on duty in it."""
        edge = HANDOVER if self.ends - self.begins > 2 * HANDOVER else 0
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
    shorter = [
        other for other in shifts if not other.fixed_only and other.ends - other.begins < hours.ends - hours.begins
    ]
    return hours.stretches([shift, *shorter])


def fewest_on_duty(stretches: Stretches, cells: Iterable[str]) -> int:
    """How many of these cells are on duty in the thinnest stretch."""
    given = list(cells)
    return min(sum(cell in stretch for cell in given) for stretch in stretches)
