"""Names shifts, days and people in a sentence about a rule setting."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting, ShiftType
from rosterapp.planning.fields import LEAVE, OFF, WORK
from rosterapp.planning.words import Words, listing


class SettingWords(Words):
    """Words for a ward whose dates are not chosen yet."""

    def __init__(self, shifts: Sequence[ShiftType]) -> None:
        self.shifts = shifts

    def cells(self, listed: Sequence[str]) -> str:
        names = {WORK: _("duty"), OFF: _("rest"), LEAVE: _("leave")} | {s.code: s.name for s in self.shifts}
        return listing(
            [names.get(code) or _("%(code)s (a removed shift)") % {"code": code} for code in listed], either=True
        )

    def day(self, day: int) -> str:
        return _("day %(number)d") % {"number": day + 1}


def names_in(setting: RuleSetting) -> list[str]:
    """The roles, skills and nurses that a saved setting is for."""
    return [*(group.name for group in setting.groups.all()), *(nurse.name for nurse in setting.nurses.all())]
