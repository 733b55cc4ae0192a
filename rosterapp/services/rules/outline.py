"""The few facts about a ward from which sensible numbers are suggested."""

from functools import cached_property
from math import ceil, floor

from rosterapp.models import Nurse, Ward
from rosterapp.planning.fields import WEEKDAYS, WORK
from rosterapp.planning.wardfile import Shift

LONG_SHIFT_HOURS = 10


class Outline:
    def __init__(self, ward: Ward) -> None:
        self.ward = ward
        stored = [shift for shift in ward.shifts.prefetch_related("needs") if not shift.fixed_only]
        self.shifts: list[Shift] = sorted((shift.as_shift() for shift in stored), key=lambda shift: shift.begins)
        self.least = {(shift.code, need.day): need.least or 0 for shift in stored for need in shift.needs.all()}
        self.nights = [shift.code for shift in self.shifts if shift.night]
        self.day_shifts = [shift.code for shift in self.shifts if not shift.night]

    @cached_property
    def nurses(self) -> list[Nurse]:
        """Those among whom the cover is shared."""
        current = self.ward.nurses.current().in_full()
        return [nurse for nurse in current if nurse.counts_toward_cover and not nurse.weekly_pattern]

    @property
    def nights_or_latest(self) -> list[str]:
        return self.nights or self.day_shifts[-1:] or [WORK]

    @property
    def earliest(self) -> list[str]:
        return self.day_shifts[:1] or [WORK]

    @property
    def shift_hours(self) -> float:
        """The paid hours of an average shift."""
        return sum(shift.minutes for shift in self.shifts) / 60 / max(len(self.shifts), 1) or 8

    @property
    def long_shifts(self) -> bool:
        return self.shift_hours > LONG_SHIFT_HOURS

    @property
    def shifts_a_week(self) -> float:
        return min(self.ward.full_time_hours / self.shift_hours, 6)

    @property
    def days_in_a_row(self) -> int:
        return 4 if self.long_shifts else 6

    @property
    def nights_in_four_weeks(self) -> tuple[int, int]:
        """A range around a full-time nurse's even share."""
        able = [n for n in self.nurses if not set(self.nights) <= {shift.code for shift in n.never_shifts.all()}]
        needed = 4 * sum(self.least.get((code, day), 0) for code in self.nights for day in WEEKDAYS)
        if not (able and needed):
            return 0, 7
        even = needed / sum(nurse.share for nurse in able)
        return max(floor(even) - 1, 0), ceil(even) + 1

    @property
    def weekends_in_four(self) -> int:
        """Every other weekend, or more where the cover needs it."""
        busiest = max(sum(self.least.get((shift.code, day), 0) for shift in self.shifts) for day in self.ward.weekend)
        return max(ceil(4 * busiest / max(len(self.nurses), 1) + 0.1), 2)
