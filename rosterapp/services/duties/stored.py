"""Reads stored rosters in today's terms: by nurse id, and with the shifts' present letters."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from rosterapp.models import Roster, RosterStatus, ShiftType, Ward
from rosterapp.models.refs import read_ref
from rosterapp.planning.fields import LEAVE, OFF

Days = dict[int, dict[date, str]]
"""By nurse id, her cell on each date that is known."""


def id_in(ref: str | None) -> int | None:
    """The 7 of "nurse:7"."""
    return read_ref(ref).pk or None


def nurse_ids(roster: Roster) -> list[int | None]:
    """Whose each row is."""
    return [id_in(nurse.get("ref")) for nurse in roster.ward_file["nurses"]]


def present_codes(roster: Roster, shifts: Iterable[ShiftType]) -> dict[str, str]:
    """Each cell of the roster as it is written today. A shift that has been deleted reads as a day off."""
    codes = {shift.ref: shift.code for shift in shifts}
    today = {shift["code"]: codes.get(shift.get("ref"), OFF) for shift in roster.ward_file["shifts"]}
    return {**today, OFF: OFF, LEAVE: LEAVE}


def rows_by_nurse(roster: Roster, shifts: Iterable[ShiftType]) -> dict[int, list[str]]:
    codes, names = present_codes(roster, shifts), [nurse["name"] for nurse in roster.ward_file["nurses"]]
    return {
        nurse_id: [codes[cell] for cell in roster.rows[name]]
        for nurse_id, name in zip(nurse_ids(roster), names, strict=True)
        if nurse_id is not None
    }


def rosters_in_force(ward: Ward, first: date, last: date) -> list[Roster]:
    """Imported history, then published rosters: where two cover a date, the later in the list counts."""
    in_force = ward.rosters.dated().filter(status__in=[RosterStatus.HISTORY, RosterStatus.PUBLISHED])
    found = in_force.filter(first_day__lte=last, last_day__gte=first)
    return sorted(found, key=lambda roster: (roster.status == RosterStatus.PUBLISHED, roster.pk))


def published_days(ward: Ward, first: date, last: date) -> Days:
    found: Days = defaultdict(dict)
    shifts = list(ward.shifts.all())
    for roster in rosters_in_force(ward, first, last):
        days = [(day, when) for day, when in enumerate(roster.dates) if first <= when <= last]
        for nurse_id, row in rows_by_nurse(roster, shifts).items():
            found[nurse_id].update((when, row[day]) for day, when in days)
    return dict(found)
