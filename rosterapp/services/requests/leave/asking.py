"""What a nurse asks for herself."""

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, RequestStatus
from rosterapp.services.errors import Refusal
from rosterapp.services.history import unrecorded
from rosterapp.services.history.actions.leave import RequestMade, RequestWithdrawn
from rosterapp.services.notices.telling import tell_editors
from rosterapp.services.notices.topics.waiting import RequestWaits
from rosterapp.services.requests.leave.booking import save_request
from rosterapp.services.requests.limits import FURTHEST_YEARS_AHEAD, allow_request


def ask(request: LeaveRequest) -> None:
    nurse, today = request.nurse, request.nurse.ward.today()
    if request.first_day < today:
        raise Refusal(_("The first day has passed. For days in the past, speak to your head nurse."))
    if (request.last_day - today).days > 366 * FURTHEST_YEARS_AHEAD:
        raise Refusal(_("You can ask up to %(most)d years ahead. Check the year.") % {"most": FURTHEST_YEARS_AHEAD})
    if not (nurse.employed_on(request.first_day) and nurse.employed_on(request.last_day)):
        raise Refusal(_("You are not on this ward on all of those days."))
    allow_request(nurse)
    request.status = RequestStatus.PENDING
    with unrecorded():
        save_request(request)
    RequestMade.of(request).record(nurse.ward, nurse)
    tell_editors(nurse.ward, RequestWaits(request=request.pk), request.last_day)


def is_already_waiting(request: LeaveRequest) -> bool:
    """The very same has just been sent, as by a double tap."""
    same = {name: getattr(request, name) for name in ("kind", "leave_type_id", "first_day", "last_day", "note")}
    return request.nurse.requests.waiting().filter(**same).exists()


def withdraw(request: LeaveRequest) -> None:
    if not request.is_waiting:
        raise Refusal(_("This request has already been answered. To change it, speak to your head nurse."))
    RequestWithdrawn.of(request).record(request.nurse.ward, request.nurse)
    request.delete()
