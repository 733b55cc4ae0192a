"""Books, answers and cancels leave, fixed duties and wishes."""

from datetime import date, timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, RequestKind, RequestStatus
from rosterapp.planning.limits import LONGEST_REQUEST_DAYS
from rosterapp.planning.words import span_of_dates
from rosterapp.services.errors import Refusal
from rosterapp.services.history import unrecorded
from rosterapp.services.history.actions.leave import (
    DaysCancelled,
    RequestApproved,
    RequestDeclined,
    RequestDeleted,
    RequestSaved,
)
from rosterapp.services.history.values import Asked, Dates, Nurses
from rosterapp.services.notices.telling import tell_nurses, tell_of_answer
from rosterapp.services.notices.topics.answers import BookingCancelled
from rosterapp.services.requests.leave.wording import describe


def check_request(request: LeaveRequest) -> None:
    """Refuse what contradicts itself, or what she already has booked or waiting."""
    if request.last_day < request.first_day:
        raise Refusal(_("The last day cannot be before the first."))
    if (request.last_day - request.first_day).days >= LONGEST_REQUEST_DAYS:
        raise Refusal(_("That is more than three years. Check the year of both dates."))
    if request.status == RequestStatus.DECLINED:
        return
    others = request.nurse.requests.standing().exclude(pk=request.pk)
    for other in others.touching(request.first_day, request.last_day).select_related("leave_type", "shift"):
        if _clash(request, other):
            values = {"name": request.nurse.name, "other": describe(other, with_reason=True)}
            raise Refusal(_("%(name)s already has this on those dates: %(other)s. Change that first.") % values)


def save_request(request: LeaveRequest, who: str = "") -> None:
    """`who` is kept as having decided, unless the request waits or only its notes have changed."""
    check_request(request)
    stored = LeaveRequest.objects.filter(pk=request.pk).first()
    # A star is for one day's wish, in that day's round.
    if stored and (not request.is_wish or request.dates() != stored.dates() or request.nurse != stored.nurse):
        request.starred = False
    if request.is_waiting:
        request.decided_by, request.decided_at = "", None
    elif stored is None or stored.terms != request.terms:
        request.decided_by, request.decided_at = who, timezone.now()
    request.save()
    RequestSaved.of(request).record(request.nurse.ward, who)
    if stored and _is_new_answer(request, stored):
        tell_of_answer(request)


def decide(request: LeaveRequest, who: str, *, approve: bool, answer: str = "") -> None:
    if not request.is_waiting:
        raise Refusal(_("This request has already been answered. Open it to change the answer."))
    request.status = RequestStatus.APPROVED if approve else RequestStatus.DECLINED
    request.answer = answer
    with unrecorded():
        save_request(request, who)
    (RequestApproved if approve else RequestDeclined).of(request).record(request.nurse.ward, who)


def delete_request(request: LeaveRequest) -> None:
    request.delete()
    RequestDeleted.of(request).record(request.nurse.ward)
    _tell_of_cancelling(request, Dates(first=request.first_day, last=request.last_day))


@transaction.atomic
def cancel_days(request: LeaveRequest, first: date, last: date) -> None:
    """Take days out of an entry. Days out of its middle leave two entries, and all of its days leave none."""
    if last < first:
        raise Refusal(_("The last day cannot be before the first."))
    if first < request.first_day or last > request.last_day:
        span = span_of_dates(request.first_day, request.last_day)
        raise Refusal(_("Choose days within this entry: %(dates)s.") % {"dates": span})
    days = Dates(first=first, last=last)
    DaysCancelled(nurse=Nurses.of(request.nurse), what=Asked.of(request), days=days).record(request.nurse.ward)
    _tell_of_cancelling(request, days)
    sides = (request.first_day, first - timedelta(1)), (last + timedelta(1), request.last_day)
    kept = [(start, end) for start, end in sides if start <= end]
    if not kept:
        request.delete()
        return
    if len(kept) > 1:
        later = LeaveRequest.objects.get(pk=request.pk)
        later.pk, later.first_day = None, kept[1][0]
        later.save(force_insert=True)
    request.first_day, request.last_day = kept[0]
    request.save()


def _is_new_answer(request: LeaveRequest, stored: LeaveRequest) -> bool:
    # Sick leave that grows by a day is what the nurse has just phoned to say.
    is_changed = stored.terms != request.terms and not request.is_unavoidable
    return not request.is_waiting and (stored.status != request.status or is_changed)


def _tell_of_cancelling(request: LeaveRequest, days: Dates) -> None:
    if request.status == RequestStatus.APPROVED and not request.is_wish:
        topic = BookingCancelled(nurse=request.nurse_id, what=Asked.of(request).model_copy(update={"dates": days}))
        tell_nurses(request.nurse.ward, topic, [request.nurse], days.last)


def _clash(one: LeaveRequest, other: LeaveRequest) -> bool:
    """Leave may fall on a duty or a wish, and wins. Two of one kind cannot share a day."""
    return one.kind == other.kind and (one.kind != RequestKind.NOT_SHIFT or one.shift_id == other.shift_id)
