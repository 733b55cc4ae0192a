"""When a nurse can be given a shift: employment, leave and other bookings, and what they never work."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping
from datetime import date, timedelta
from enum import StrEnum
from zoneinfo import ZoneInfo

from rosterapp.models import LeaveRequest, Nurse, RequestKind, Ward
from rosterapp.planning.fields import WEEKDAYS
from rosterapp.planning.wardfile import Shift
from rosterapp.services.rules.bars import Bars


class Away(StrEnum):
    """Why a nurse cannot work on a date. It never tells the type of leave, which is private."""

    LEAVE = "leave"
    NOT_EMPLOYED = "not_employed"
    REMOVED = "removed"


def off_staff(ward: Ward, nurse: Nurse, when: date) -> Away | None:
    """Why the nurse is not on the ward's staff on that date. A removal leaves the days before it as they were."""
    if not nurse.employed_on(when):
        return Away.NOT_EMPLOYED
    if nurse.removed_at and nurse.removed_at.astimezone(ZoneInfo(ward.time_zone)).date() <= when:
        return Away.REMOVED
    return None


class Bookings:
    """The leave and fixed duties that hold between two dates. Where both are on one date, the leave holds."""

    def __init__(self, requests: Iterable[LeaveRequest], first: date, last: date) -> None:
        self._by_nurse: dict[int, dict[date, LeaveRequest]] = defaultdict(dict)
        for request in sorted(requests, key=lambda request: request.kind == RequestKind.LEAVE):
            if not request.is_wish:
                self._by_nurse[request.nurse_id].update(dict.fromkeys(request.dates(first, last), request))

    @classmethod
    def approved(cls, ward: Ward, first: date, last: date) -> "Bookings":
        requests = LeaveRequest.objects.filter(nurse__ward=ward, kind__in=[RequestKind.LEAVE, RequestKind.DUTY])
        return cls(requests.approved().touching(first, last).select_related("leave_type", "shift"), first, last)

    def of(self, nurse_id: int) -> Mapping[date, LeaveRequest]:
        return self._by_nurse.get(nurse_id, {})

    def on_leave(self, nurse_id: int, when: date) -> bool:
        request = self.of(nurse_id).get(when)
        return request is not None and request.kind == RequestKind.LEAVE


def barred_before_leave(ward: Ward, request: LeaveRequest, shifts: Iterable[Shift]) -> tuple[date, list[str]]:
    """The day before a request begins, and the letters of the shifts that may not be worked on it.

    Those are the shifts that would run past midnight into leave, in a ward that forbids that.
    A cell that is itself fixed on that day, by a booking or a weekly pattern, stands all the same.
    """
    applies = ward.no_night_before_leave and request.kind == RequestKind.LEAVE
    return request.first_day - timedelta(1), [shift.code for shift in shifts if applies and shift.overnight]


class Availability:
    """What each nurse never works, by their own details and the ward's must-rules. Nurses need `in_full()`."""

    def __init__(self, ward: Ward, holidays: Container[date] = ()) -> None:
        self._bars = Bars(ward, holidays)
        shifts = [shift.as_shift() for shift in ward.shifts.all()]
        self.nights = [shift.code for shift in shifts if shift.night]
        """The letters of every shift that counts as a night, one that is worked only when booked included."""
        self._rosterable = frozenset(shift.code for shift in shifts if not shift.fixed_only)
        self._by_nurse: dict[int, frozenset[str]] = {}

    def shifts_for(self, nurse: Nurse, when: date | None = None) -> frozenset[str]:
        """The letters of the shifts that a search may give the nurse on that date, or on some date.

        A shift that has to be booked is never among them. Leave and employment are not looked at.
        """
        if nurse.pk not in self._by_nurse:
            never = self._bars.always(nurse).union(shift.code for shift in nurse.never_shifts.all())
            self._by_nurse[nurse.pk] = self._rosterable - never
        if when is None:
            return self._by_nurse[nurse.pk]
        if WEEKDAYS[when.weekday()] in nurse.never_weekdays:
            return frozenset()
        return self._by_nurse[nurse.pk] - self._bars.on(nurse, when)

    def can_work_nights(self, nurse: Nurse, when: date | None = None) -> bool:
        return not self.shifts_for(nurse, when).isdisjoint(self.nights)

    def can_work_on(self, nurse: Nurse, when: date) -> bool:
        return bool(self.shifts_for(nurse, when))
