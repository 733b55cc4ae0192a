"""The people to phone, each with what has changed for them."""

from dataclasses import dataclass
from datetime import date
from zoneinfo import ZoneInfo

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, Roster
from rosterapp.planning.fields import OFF
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.stored import StoredRoster


@dataclass(frozen=True)
class Call:
    nurse: Nurse
    changes: list[tuple[date, str, str]]
    """The date, what the nurse had, and what they have now."""


def people_to_phone(before: Roster, after: Roster) -> list[Call]:
    """The soonest change first. Nobody needs telling of their own leave."""
    shifts, zone = list(after.ward.shifts.all()), ZoneInfo(after.ward.time_zone)
    old, new = StoredRoster(before, shifts, zone), StoredRoster(after, shifts, zone)
    calls = []
    for nurse in after.ward.nurses.all():
        had, changes = old.of(nurse.pk), []
        for when, now in new.of(nurse.pk).items():
            was = had.get(when)
            if not now.away and now.cell != (was.cell if was and was.shift else OFF):
                changes.append((when, _label(was), _label(now)))
        if changes:
            calls.append(Call(nurse, changes))
    return sorted(calls, key=lambda call: call.changes[0][0])


def _label(duty: Duty | None) -> str:
    return f"{duty.shift.name} ({duty.shift.start}–{duty.shift.end})" if duty and duty.shift else _("Off")
