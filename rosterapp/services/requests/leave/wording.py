"""Says what a request is."""

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, RequestKind
from rosterapp.planning.words import span_of_dates


def describe(request: LeaveRequest, *, with_reason: bool = False) -> str:
    """Such as "leave, 3 March to 4 March 2027". The type of leave is for the head nurse and the nurse alone."""
    return f"{what_is_asked(request, with_reason=with_reason)}, {span_of_dates(request.first_day, request.last_day)}"


def what_is_asked(request: LeaveRequest, *, with_reason: bool = False) -> str:
    if request.kind == RequestKind.LEAVE:
        return request.leave_type.name if with_reason and request.leave_type else _("Leave")
    if request.kind == RequestKind.DAY_OFF:
        return _("Wish for a day off")
    if request.shift is None:
        return _("Fixed day off")
    texts: dict[str, str] = {
        RequestKind.DUTY: _("Fixed duty: %s"),
        RequestKind.SHIFT: _("Wish for %s"),
        RequestKind.NOT_SHIFT: _("Wish not to work %s"),
    }
    return texts[request.kind] % request.shift.name
