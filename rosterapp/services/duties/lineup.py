"""A stored roster's rows by role, and its cover as the one reader has it, for the grid, print and the workbook."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from django.utils.translation import gettext as _

from rosterapp.models import Group, Roster
from rosterapp.planning.lineup import Lineup, Section
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.stored import nurse_ids


def lineup_of(roster: Roster, duties: Duties | None = None) -> Lineup:
    """A master plan has no dates and imported history had other needs, so those go by their own ward file.

    `duties` is `Duties.of_roster(roster)`, where the caller has it already.
    """
    duties = duties or Duties.of_roster(roster)
    by_id = {nurse.pk: nurse for nurse in duties.nurses}
    nurses = [by_id.get(key or 0) for key in nurse_ids(roster)]
    sections = _sections([nurse and nurse.role for nurse in nurses], in_place=roster.is_master)
    return replace(Lineup.of_file(roster.problem, roster.rows), sections=sections)


def _sections(roles: Sequence[Group | None], *, in_place: bool) -> list[Section]:
    """A master plan's lines are worked in turn, so they stay `in_place`, and are grouped only if they lie so."""
    rows = list(range(len(roles)))
    if not in_place:
        rows.sort(key=lambda row: role.pk if (role := roles[row]) else float("inf"))
    found = [Section(str(role or _("No role")), list(its)) for role, its in groupby(rows, lambda row: roles[row])]
    return found if len(found) == len(set(roles)) > 1 else [Section("", rows)]
