"""The people to phone, each with what has changed for her."""

from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, Roster
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.services.duties.stored import rows_by_nurse


@dataclass(frozen=True)
class Call:
    nurse: Nurse
    changes: list[tuple[date, str, str]]
    """The date, what she had, and what she has now."""


def people_to_phone(before: Roster, after: Roster) -> list[Call]:
    """The soonest change first. Nobody needs telling of her own leave."""
    shifts = list(after.ward.shifts.all())
    names = {shift.code: f"{shift.name} ({shift.start:%H:%M}–{shift.end:%H:%M})" for shift in shifts}
    old, new = rows_by_nurse(before, shifts), rows_by_nurse(after, shifts)
    calls = []
    for nurse in after.ward.nurses.filter(pk__in=new):
        days = zip(after.dates, old.get(nurse.pk) or [OFF] * after.days, new[nurse.pk], strict=True)
        changes = [
            (when, names.get(was, _("Off")), names.get(now, _("Off")))
            for when, was, now in days
            if was != now and now != LEAVE and (was, now) != (LEAVE, OFF)
        ]
        if changes:
            calls.append(Call(nurse, changes))
    return sorted(calls, key=lambda call: call.changes[0][0])
