"""A ward's types of leave."""

from django.utils.translation import gettext as _

from rosterapp.models import LeavePurpose, LeaveType
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.leave import LeaveTypeDeleted, LeaveTypeSaved


def save_leave_type(leave_type: LeaveType) -> None:
    leave_type.save()
    LeaveTypeSaved(name=leave_type.name).record(leave_type.ward)


def need_deletable(leave_type: LeaveType) -> None:
    if leave_type.requests.exists() or leave_type.part_days.exists():
        raise Refusal(
            _("Leave is booked as “%(name)s”, so it cannot be deleted. You can rename it.") % {"name": leave_type.name}
        )
    if leave_type.adjustments.exists():
        raise Refusal(
            _("“%(leave_type)s” has corrections. Delete those first, under Leave and wishes.")
            % {"leave_type": leave_type}
        )
    if leave_type.purpose == LeavePurpose.EARNED and leave_type.ward.holidays_earn_from:
        raise Refusal(
            _("Public holidays earn “%(leave_type)s”. Switch that off first, under Leave and wishes.")
            % {"leave_type": leave_type}
        )
    if leave_type.ward.leave_types.count() == 1:
        raise Refusal(_("A ward needs at least one type of leave."))


def delete_leave_type(leave_type: LeaveType) -> None:
    need_deletable(leave_type)
    leave_type.delete()
    LeaveTypeDeleted(name=leave_type.name).record(leave_type.ward)
