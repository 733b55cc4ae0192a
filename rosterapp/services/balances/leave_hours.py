"""How many hours each day of leave stands for, by its type."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Q

from rosterapp.models import CountsAs, LeaveRequest, LeaveType, Nurse, RequestKind, Ward
from rosterapp.planning.fields import OFF
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.duties.as_published import AsPublished
from rosterapp.services.duties.duty import PartDay
from rosterapp.services.staff.contracts import weekly_hours

WORKING_DAYS = 5


@dataclass(frozen=True)
class Absence:
    """Leave on one date, for the whole day or a part of it."""

    leave_type: LeaveType | None
    hours: float
    is_holiday: bool = False
    """A public holiday that the nurse has off in place of a shift of their fixed week."""

    @property
    def is_paid(self) -> bool:
        """Paid leave is credited. Unpaid leave lowers what is due."""
        return self.leave_type is None or self.leave_type.paid

    @classmethod
    def of_part(cls, part: PartDay) -> "Absence":
        return cls(part.leave_type, 0 if part.leave_type.counts_as == CountsAs.NOTHING else part.hours)


def working_day(ward: Ward, leave_type: LeaveType) -> float:
    """Its hours."""
    return leave_type.day_hours or ward.full_time_hours / WORKING_DAYS


class LeaveHours:
    """A ward's approved leave between two dates, or the `requests` that stand in for it."""

    def __init__(self, ward: Ward, first: date, last: date, requests: Iterable[LeaveRequest] | None = None) -> None:
        self.ward, self.first, self.last = ward, first, last
        self._published = AsPublished(ward, first, last)
        self._requests: dict[int, list[LeaveRequest]] = defaultdict(list)
        self._by_nurse: dict[int, dict[date, Absence]] = {}
        if requests is None:
            # What a working day counts for depends on the days of leave that run up to it.
            needed = Q(last_day__gte=first) | Q(leave_type__counts_as=CountsAs.DAY)
            leave = LeaveRequest.objects.filter(needed, nurse__ward=ward, kind=RequestKind.LEAVE, first_day__lte=last)
            requests = leave.approved().select_related("leave_type")
        for request in requests:
            self._requests[request.nurse_id].append(request)

    def of(self, nurse: Nurse) -> dict[date, Absence]:
        """Each date on which leave is booked."""
        if nurse.pk not in self._by_nurse:
            booked = {when: one.leave_type for one in self._requests[nurse.pk] for when in one.dates(last=self.last)}
            working_days = dict(self._working_days(nurse, booked))
            self._by_nurse[nurse.pk] = {
                when: Absence(kind, working_days[when] if when in working_days else self._hours(nurse, when, kind))
                for when, kind in sorted(booked.items())
                if when >= self.first
            }
        return self._by_nurse[nurse.pk]

    def on(self, nurse: Nurse, when: date) -> Absence:
        """For a date on which the nurse is on leave. A roster can have leave that nobody booked."""
        return self.of(nurse).get(when) or Absence(None, self._hours(nurse, when, None))

    def holidays_off(self, nurse: Nurse) -> dict[date, Absence]:
        """Each counts as the shift that it replaces, so that it costs them no hours and no leave."""
        if not nurse.rests_on_holidays:
            return {}
        shifts = {shift.code: shift.dated() for shift in self.ward.shifts.all()}
        return {
            when: Absence(None, shift.on(when).minutes / 60, is_holiday=True)
            for when in holidays_between(self.ward, self.first, self.last)
            if (shift := shifts.get(nurse.weekly_pattern[when.weekday()]))
        }

    def _hours(self, nurse: Nurse, when: date, kind: LeaveType | None) -> float:
        if kind and kind.counts_as == CountsAs.NOTHING:
            return 0
        if kind and kind.counts_as == CountsAs.SHIFT and (duty := self._published.duty(nurse, when)):
            return duty.hours + (duty.part_day.hours if duty.part_day else 0)
        return weekly_hours(self.ward, nurse, when) / 7

    def _working_days(self, nurse: Nurse, booked: dict[date, LeaveType | None]) -> Iterator[tuple[date, float]]:
        """Each seven days in a row come to at most a week's contract, since the rest would have been days off."""
        week: list[float] = []
        previous, holidays = date.min, self.holidays_off(nurse)
        for when, kind in sorted(booked.items()):
            if kind and kind.counts_as == CountsAs.DAY:
                if when - previous > timedelta(1) or len(week) == 7:
                    week = []
                room = max(round(weekly_hours(self.ward, nurse, when) - sum(week), 6), 0)
                is_off_anyway = nurse.weekly_pattern and nurse.weekly_pattern[when.weekday()] == OFF
                week.append(0 if is_off_anyway or when in holidays else min(working_day(self.ward, kind), room))
                previous = when
                yield when, week[-1]
