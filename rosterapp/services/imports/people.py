"""Gives the nurses whom a roster sheet brings in the roles, grades, numbers and contracts from its columns."""

from collections import Counter
from collections.abc import Iterable

from django.utils.translation import gettext as _

from rosterapp.models import Ward
from rosterapp.services.imports.matching import Directory, number_key
from rosterapp.services.imports.staff import StaffPlan
from rosterapp.sheets.reading.layouts.findings import NurseRow
from rosterapp.sheets.reading.lists import Reading
from rosterapp.sheets.reading.staff import StaffEntry


def take_details(ward: Ward, lines: Iterable[NurseRow]) -> list[str]:
    """For nurses who have just been added, as a staff list would. Returns what to tell the user."""
    lines, known = list(lines), Directory(ward.nurses.all())
    numbers = Counter(number_key(line.staff_number or "") for line in lines)
    entries = {}
    for place, line in enumerate(lines):
        # A number that somebody else has would make the list rename them.
        is_theirs = numbers[number_key(line.staff_number or "")] == 1 and not known.numbered(line.staff_number)
        entries[place] = StaffEntry(
            line.name,
            staff_number=line.staff_number if is_theirs else None,
            role=line.role or line.grade,
            share=line.share,
            grade=line.grade,
            hours=line.hours,
            grade_title=line.grade_title,
        )
    errors = StaffPlan(ward, Reading(entries=entries)).errors
    message = _("The details beside %(name)s are not used. %(reason)s")
    notes = [message % {"name": entries.pop(error.row).name, "reason": error.text} for error in errors]
    plan = StaffPlan(ward, Reading(entries=entries))
    plan.carry_out()
    return [*plan.additions, *notes]
