"""A stored roster as a document for the spreadsheet writers."""

from rosterapp.models import Roster
from rosterapp.sheets.document import RosterDocument


def document_of(roster: Roster) -> RosterDocument:
    return RosterDocument(roster.problem, roster.rows, standing=roster.standing, note=roster.get_origin_display())
