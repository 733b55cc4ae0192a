"""Books an absence, and finds the published rosters that do not show it yet."""

from datetime import date, timedelta
from itertools import groupby

from rosterapp.models import (
    LeavePurpose,
    LeaveRequest,
    LeaveType,
    Nurse,
    RequestKind,
    RequestStatus,
    Roster,
    RosterStatus,
    Ward,
)
from rosterapp.services.history import unrecorded
from rosterapp.services.history.actions.absences import AbsenceBooked
from rosterapp.services.history.values import Dates, Nurses
from rosterapp.services.requests.leave import cancel_days, save_request
from rosterapp.services.rosters.attention import published_findings

DAY = timedelta(1)


def sick_leave(ward: Ward) -> LeaveType | None:
    """The type that the ward began with, whatever it is called now, or else one that the ward added itself."""
    types = ward.leave_types
    return types.filter(purpose=LeavePurpose.SICK).first() or types.filter(name__icontains="sick").first()


def book_absence(nurse: Nurse, first: date, last: date, leave_type: LeaveType | None, who: str) -> bool:
    """Put her on approved leave on all these dates, and say whether any of them is new.

    Approved leave stays as it is, and grows where it is of the same type. A request that is still waiting
    keeps waiting for its other dates.
    """
    with unrecorded():
        is_new = _book(nurse, first, last, leave_type, who)
    if is_new:
        AbsenceBooked(nurse=Nurses.of(nurse), dates=Dates(first=first, last=last)).record(nurse.ward, who)
    return is_new


def _book(nurse: Nurse, first: date, last: date, leave_type: LeaveType | None, who: str) -> bool:
    leave = nurse.requests.filter(kind=RequestKind.LEAVE)
    for waiting in leave.filter(status=RequestStatus.PENDING).touching(first, last):
        cancel_days(waiting, max(first, waiting.first_day), min(last, waiting.last_day))
    booked = {when for request in leave.approved().touching(first, last) for when in request.dates(first, last)}
    dates = [first + DAY * day for day in range((last - first).days + 1)]
    spans = [list(span) for is_booked, span in groupby(dates, booked.__contains__) if not is_booked]
    alike = leave.approved().filter(leave_type=leave_type)
    for span in spans:
        request = alike.filter(last_day=span[0] - DAY).first() or alike.filter(first_day=span[-1] + DAY).first()
        request = request or LeaveRequest(nurse=nurse, leave_type=leave_type, first_day=span[0], last_day=span[-1])
        request.first_day, request.last_day = min(request.first_day, span[0]), max(request.last_day, span[-1])
        save_request(request, who)
    return bool(spans)


def published_between(ward: Ward, first: date, last: date = date.max) -> list[Roster]:
    published = ward.rosters.dated().filter(status=RosterStatus.PUBLISHED)
    return list(published.filter(first_day__lte=last, last_day__gte=first).order_by("first_day"))


def behind_on_absences(ward: Ward) -> list[Roster]:
    """The published rosters that go against someone's leave, fixed duty or dates on the ward, soonest first."""
    return list(dict.fromkeys(finding.roster for finding in published_findings(ward) if finding.nurse))
