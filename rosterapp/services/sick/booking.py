"""Books an absence, and finds the published rosters that do not show it yet."""

from datetime import date, timedelta
from itertools import groupby

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, LeaveType, Nurse, RequestKind, RequestStatus, Roster, RosterStatus, Ward
from rosterapp.planning.fields import LEAVE
from rosterapp.services.leave import save_request
from rosterapp.services.timeline import rows_by_nurse

DAY = timedelta(1)


def sick_leave(ward: Ward) -> LeaveType | None:
    types = ward.leave_types
    return types.filter(name=_("Sick leave")).first() or types.filter(name__icontains=_("sick")).first()


def book_absence(nurse: Nurse, first: date, last: date, leave_type: LeaveType | None) -> bool:
    """Put her on approved leave on all these dates, and say whether any of them is new.

    Approved leave stays as it is, and grows where it is of the same type. A request that is still waiting
    keeps waiting for its other dates.
    """
    leave = nurse.requests.filter(kind=RequestKind.LEAVE)
    for waiting in leave.filter(status=RequestStatus.PENDING).touching(first, last):
        _cut_out(waiting, first, last)
    booked = {when for request in leave.approved().touching(first, last) for when in request.dates(first, last)}
    dates = [first + DAY * day for day in range((last - first).days + 1)]
    spans = [list(span) for is_booked, span in groupby(dates, booked.__contains__) if not is_booked]
    alike = leave.approved().filter(leave_type=leave_type)
    for span in spans:
        request = alike.filter(last_day=span[0] - DAY).first() or alike.filter(first_day=span[-1] + DAY).first()
        request = request or LeaveRequest(nurse=nurse, leave_type=leave_type, first_day=span[0], last_day=span[-1])
        request.first_day, request.last_day = min(request.first_day, span[0]), max(request.last_day, span[-1])
        save_request(request)
    return bool(spans)


def published_between(ward: Ward, first: date, last: date = date.max) -> list[Roster]:
    published = ward.rosters.dated().filter(status=RosterStatus.PUBLISHED)
    return list(published.filter(first_day__lte=last, last_day__gte=first).order_by("first_day"))


def behind_on_leave(ward: Ward) -> list[Roster]:
    """The published rosters, from today on, that have a nurse on duty or off where she is now on leave."""
    shifts, today = list(ward.shifts.all()), ward.today()
    leave = list(LeaveRequest.objects.of(ward).approved().filter(kind=RequestKind.LEAVE, last_day__gte=today))

    def is_behind(roster: Roster) -> bool:
        rows = rows_by_nurse(roster, shifts)
        return any(
            rows[request.nurse_id][(when - roster.first_day).days] != LEAVE
            for request in leave
            if request.nurse_id in rows
            for when in request.dates(max(today, roster.first_day), roster.last_day)
        )

    return [roster for roster in published_between(ward, today) if is_behind(roster)]


def _cut_out(request: LeaveRequest, first: date, last: date) -> None:
    parts = [(request.first_day, first - DAY), (last + DAY, request.last_day)]
    request.delete()
    for request.first_day, request.last_day in (part for part in parts if part[0] <= part[1]):
        request.pk = None
        request.save()
