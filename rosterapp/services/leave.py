"""Books leave, fixed duties and wishes."""

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, RequestKind, RequestStatus
from rosterapp.planning.words import span_of_dates
from rosterapp.services.errors import Refusal

LONGEST_REQUEST_DAYS = 3 * 366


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


def check_request(request: LeaveRequest) -> None:
    """Refuse what contradicts itself, or what she already has booked or waiting."""
    if request.last_day < request.first_day:
        raise Refusal(_("The last day cannot be before the first."))
    if (request.last_day - request.first_day).days >= LONGEST_REQUEST_DAYS:
        raise Refusal(_("That is more than three years. Check the year of both dates."))
    if request.status == RequestStatus.DECLINED:
        return
    others = request.nurse.requests.exclude(status=RequestStatus.DECLINED).exclude(pk=request.pk)
    for other in others.touching(request.first_day, request.last_day).select_related("leave_type", "shift"):
        if _clash(request, other):
            values = {"name": request.nurse.name, "other": describe(other, with_reason=True)}
            raise Refusal(_("%(name)s already has this on those dates: %(other)s. Change that first.") % values)


def save_request(request: LeaveRequest) -> None:
    check_request(request)
    request.save()


def _clash(one: LeaveRequest, other: LeaveRequest) -> bool:
    """Leave may fall on a duty or a wish, and wins. Two of one kind cannot share a day."""
    return one.kind == other.kind and (one.kind != RequestKind.NOT_SHIFT or one.shift_id == other.shift_id)
