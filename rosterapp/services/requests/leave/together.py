"""Enters and answers requests for several nurses at once. Either all of it is done, or none."""

from collections.abc import Mapping, Sequence

from django.db import transaction

from rosterapp.models import LeaveRequest, Ward
from rosterapp.services.history import unrecorded
from rosterapp.services.history.actions.leave import RequestsAnswered, RequestsSaved
from rosterapp.services.history.values import Asked, Nurses
from rosterapp.services.requests.leave.booking import decide, save_request


@transaction.atomic
def save_for_several(ward: Ward, requests: Sequence[LeaveRequest], who: str) -> None:
    """The requests differ only in whose they are."""
    with unrecorded():
        for request in requests:
            save_request(request, who)
    nurses = Nurses.of(*(request.nurse for request in requests))
    RequestsSaved(nurses=nurses, what=Asked.of(requests[0])).record(ward, who)


@transaction.atomic
def answer_several(ward: Ward, approve: Mapping[LeaveRequest, bool], who: str, to_declined: str = "") -> None:
    """Each answer is in the history by itself too, since it is one nurse's record."""
    for request, approved in approve.items():
        decide(request, who, approve=approved, answer=request.answer if approved else to_declined or request.answer)
    granted = sum(approve.values())
    RequestsAnswered(approved=granted, declined=len(approve) - granted).record(ward, who)
