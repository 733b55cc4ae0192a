"""Says what a request is."""

from rosterapp.models import LeaveRequest, RequestKind
from rosterapp.planning.words import span_of_dates
from rosterapp.services.history.values import request_title


def describe(request: LeaveRequest, *, with_reason: bool = False) -> str:
    """Such as "leave, 3 March to 4 March 2027". The type of leave is for the head nurse and the nurse alone."""
    return f"{what_is_asked(request, with_reason=with_reason)}, {span_of_dates(request.first_day, request.last_day)}"


def what_is_asked(request: LeaveRequest, *, with_reason: bool = False) -> str:
    if with_reason and request.kind == RequestKind.LEAVE and request.leave_type:
        return request.leave_type.name
    return request_title(request.kind, request.shift.name if request.shift else None)
