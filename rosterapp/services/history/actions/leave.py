"""Leave, fixed duties and wishes."""

from typing import Self

from django.utils.translation import gettext_lazy as _

from rosterapp.models import LeaveRequest
from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Asked, Dates, Nurses


class RequestAction(Action):
    nurse: Nurses
    what: Asked

    @classmethod
    def of(cls, request: LeaveRequest) -> Self:
        return cls(nurse=Nurses.of(request.nurse), what=Asked.of(request))


class RequestMade(RequestAction, key="leave.asked"):
    sentence = _("Asked for: %(what)s.")


class RequestWithdrawn(RequestAction, key="leave.withdrawn"):
    sentence = _("Withdrew a request: %(what)s.")


class RequestSaved(RequestAction, key="leave.saved"):
    sentence = _("Saved for %(nurse)s: %(what)s.")


class RequestApproved(RequestAction, key="leave.approved"):
    sentence = _("Approved for %(nurse)s: %(what)s.")


class RequestDeclined(RequestAction, key="leave.declined"):
    sentence = _("Declined for %(nurse)s: %(what)s.")


class RequestDeleted(RequestAction, key="leave.deleted"):
    sentence = _("Deleted for %(nurse)s: %(what)s.")


class RequestsSaved(Action, key="leave.saved_for_several"):
    nurses: Nurses
    what: Asked
    sentence = _("Saved for %(nurses)s: %(what)s.")


class RequestsAnswered(Action, key="leave.answered_together"):
    approved: int
    declined: int
    sentence = _("Answered requests together. Approved: %(approved)s. Declined: %(declined)s.")


class DaysCancelled(Action, key="leave.days_cancelled"):
    nurse: Nurses
    what: Asked
    days: Dates
    sentence = _("Cancelled %(days)s for %(nurse)s, out of: %(what)s.")


class LeaveTypeSaved(Action, key="leave.type_saved"):
    name: str
    sentence = _("Saved the type of leave “%(name)s”.")


class LeaveTypeDeleted(Action, key="leave.type_deleted"):
    name: str
    sentence = _("Deleted the type of leave “%(name)s”.")


class DayOffCodeSaved(Action, key="leave.day_off_code_saved"):
    code: str
    name: str
    sentence = _("Saved the code %(code)s for days off: “%(name)s”.")


class DayOffCodeDeleted(Action, key="leave.day_off_code_deleted"):
    code: str
    name: str
    sentence = _("Deleted the code %(code)s for days off: “%(name)s”.")
