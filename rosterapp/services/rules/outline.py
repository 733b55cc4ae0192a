"""The few facts about a ward from which sensible numbers are suggested."""

from functools import cached_property
from math import ceil, floor

from rosterapp.models import Nurse, Ward
from rosterapp.planning.fields import WORK
from rosterapp.planning.wardfile import Shift
from rosterapp.services.dates.weekends import is_weekend
from rosterapp.services.rules.loads import Loads

LONG_SHIFT_HOURS = 10
USUAL_WEEKENDS, MOST_WEEKENDS = 3, 8
"""One weekend off in three is usual. Less than one in eight is no promise at all."""

ROOM_FOR_LEAVE = 1.1
LONGEST_WITH_ROOM = 5
"""From one weekend off in this many, the goal is set with no room for leave, rather than made looser still."""


def is_long(shift: Shift) -> bool:
    return shift.minutes > LONG_SHIFT_HOURS * 60


class Outline:
    def __init__(self, ward: Ward) -> None:
        self.ward = ward
        stored = list(ward.shifts.prefetch_related("needs"))
        every = sorted((shift.as_shift() for shift in stored), key=lambda shift: shift.begins)
        self.shifts = [shift for shift in every if not shift.fixed_only]
        """Those that a search may give. `nights` and `long_shifts` also have the ones that must be booked."""
        self.least = {(shift.code, need.day): need.least or 0 for shift in stored for need in shift.needs.all()}
        self.nights = [shift.code for shift in every if shift.night]
        self.long_shifts = [shift.code for shift in every if is_long(shift)]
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
    def has_short_day_shifts(self) -> bool:
        return not set(self.day_shifts) <= set(self.long_shifts)

    @property
    def shifts_a_week(self) -> float:
        return min(self.ward.full_time_hours / self.shift_hours, 6)

    @property
    def days_a_week_by_contract(self) -> float:
        """Those that a full-timer must work to reach their hours, with their part of the nights."""
        by_day = [shift.minutes / 60 for shift in self.shifts if not shift.night]
        night = max((shift.minutes / 60 for shift in self.shifts if shift.night), default=0)
        left = self.ward.full_time_hours - night * self.nights_a_week
        return self.nights_a_week + left / max(by_day, default=night or self.shift_hours)

    @property
    def days_in_a_row(self) -> int:
        return 4 if all(map(is_long, self.shifts)) else 6

    @cached_property
    def nights_a_week(self) -> float:
        """For a full-time nurse, in the role that has most."""
        nights = {shift.code for shift in self.shifts if shift.night}
        able = [nurse for nurse in self.nurses if not nights <= {shift.code for shift in nurse.never_shifts.all()}]
        return max(self._loads.in_a_week(nights, {nurse: nurse.share for nurse in able}).values(), default=0)

    @property
    def nights_in_four_weeks(self) -> tuple[int, int]:
        """A range around a full-time nurse's even share."""
        even = round(4 * self.nights_a_week, 6)
        return (max(floor(even) - 1, 0), ceil(even) + 1) if even else (0, 7)

    @cached_property
    def weekend_load(self) -> float:
        """The part of the staff that the weekend's busiest day needs, in the role that is most stretched."""
        codes, heads = [shift.code for shift in self.shifts], dict.fromkeys(self.nurses, 1.0)
        days = [self._loads.on(when, codes, heads) for when in self._loads.week if is_weekend(self.ward, when)]
        return max((load for loads in days for load in loads.values()), default=0)

    @property
    def one_weekend_off_in(self) -> int | None:
        """The usual three, or as few more as the cover allows."""
        for weekends in range(USUAL_WEEKENDS, MOST_WEEKENDS + 1):
            room = ROOM_FOR_LEAVE if weekends < LONGEST_WITH_ROOM else 1
            if self.weekend_load * room <= (weekends - 1) / weekends + 1e-9:
                return weekends
        return None

    @property
    def weekends_in_four(self) -> int:
        """Every other weekend, or more where the cover needs it."""
        return max(ceil(4 * self.weekend_load + 0.1), 2)

    @cached_property
    def _loads(self) -> Loads:
        return Loads.usual(self.ward, self.nurses)
