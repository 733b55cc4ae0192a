"""Sets up the ward's own codes for days off and types of leave."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from rosterapp.models import DayOffCode, LeaveType, ShiftType, ShownOn, Ward
from rosterapp.planning.fields import LEAVE, OFF, WORK
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.leave import DayOffCodeDeleted, DayOffCodeSaved
from rosterapp.sheets.names import name_key

Coded = ShiftType | LeaveType | DayOffCode


def check_code(code: str, owner: Coded) -> None:
    """A code means one thing in a ward, in capitals or not, so that it can be typed and read back from a sheet."""
    if not code[0].isalnum() or not code.isprintable() or " " in code:
        raise Refusal(_("Start with a letter or a digit, and use no spaces."))
    if code.upper() in (OFF, LEAVE, WORK):
        raise Refusal(_("%(code)s has a meaning of its own. Choose other letters.") % {"code": code})
    for other in _coded(owner.ward):
        if other != owner and name_key(other.code) == name_key(code):
            raise Refusal(_("%(name)s already has this letter.") % {"name": other.name})


def check_shown_on(shown_on: str, code: DayOffCode) -> None:
    others = code.ward.day_off_codes.exclude(pk=code.pk).exclude(shown_on=ShownOn.TYPED)
    if other := others.filter(shown_on=shown_on).first():
        raise Refusal(_("%(code)s is already shown on those days. Change that first.") % {"code": other.code})


def save_day_off_code(code: DayOffCode) -> None:
    code.save()
    DayOffCodeSaved(code=code.code, name=code.name).record(code.ward)


def delete_day_off_code(code: DayOffCode) -> None:
    code.delete()
    DayOffCodeDeleted(code=code.code, name=code.name).record(code.ward)


def _coded(ward: Ward) -> Iterator[Coded]:
    yield from ward.shifts.all()
    yield from ward.leave_types.all()
    yield from ward.day_off_codes.all()
