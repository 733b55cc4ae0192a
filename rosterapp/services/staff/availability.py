"""When a nurse can be given a shift: employment, leave and other bookings, and what they never work."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping
from datetime import date, timedelta
from enum import StrEnum
from zoneinfo import ZoneInfo

from rosterapp.models import AppliesTo, LeaveRequest, Nurse, RequestKind, RuleSetting, Ward
from rosterapp.planning.fields import HOLIDAY, WEEKDAYS, WORK
from rosterapp.planning.wardfile import Shift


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

    def leave_is_paid(self, nurse_id: int) -> dict[date, bool]:
        """For each date of leave that has a type."""
        return {when: booked.leave_type.paid for when, booked in self.of(nurse_id).items() if booked.leave_type}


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
        self.ward, self._holidays = ward, holidays
        self._shifts = [shift.as_shift() for shift in ward.shifts.all()]
        musts = ward.rules.filter(kind="total", enabled=True, is_goal=False).exclude(applies_to=AppliesTo.MASTER)
        musts = musts.prefetch_related("groups", "nurses")
        self._musts = [rule for rule in musts if rule.values.get("max") == 0 and not rule.values.get("except")]
        self._never_on: dict[int, set[str]] = {}

    @property
    def nights(self) -> list[str]:
        """The letters of every shift that counts as a night, one that is worked only when booked included."""
        return [shift.code for shift in self._shifts if shift.night]

    def never_works(self, nurse: Nurse) -> set[str]:
        """The letters of the shifts that the nurse works on no date."""
        barred = (rule.values["shifts"] for rule in self._musts_on(nurse) if not rule.values.get("on"))
        return {shift.code for shift in nurse.never_shifts.all()}.union(*barred)

    def can_work_nights(self, nurse: Nurse) -> bool:
        """Whether a search may give the nurse a night. It gives nobody one that has to be booked."""
        never = self.never_works(nurse)
        return any(shift.night and not shift.fixed_only and shift.code not in never for shift in self._shifts)

    def can_work_on(self, nurse: Nurse, when: date) -> bool:
        """Whether any shift is left to the nurse on that date. Leave is not looked at."""
        if nurse.pk not in self._never_on:
            barred = (rule.values.get("on", ()) for rule in self._musts_on(nurse) if WORK in rule.values["shifts"])
            self._never_on[nurse.pk] = set(nurse.never_weekdays).union(*barred)
        never = self._never_on[nurse.pk]
        return not (WEEKDAYS[when.weekday()] in never or (HOLIDAY in never and when in self._holidays))

    def _musts_on(self, nurse: Nurse) -> list[RuleSetting]:
        return [
            rule
            for rule in self._musts
            if rule.everyone or nurse in rule.nurses.all() or not set(rule.groups.all()).isdisjoint(nurse.groups)
        ]
