"""A stored roster as a document for the spreadsheet writers."""

from dataclasses import replace

from rosterapp.models import Roster
from rosterapp.services.holidays import holidays_between
from rosterapp.services.lines import holders_of
from rosterapp.sheets.document import RosterDocument


def document_of(roster: Roster) -> RosterDocument:
    document = RosterDocument(roster.problem, roster.rows, standing=roster.standing, note=roster.get_origin_display())
    if not roster.is_master:
        return document
    holders = holders_of(roster)
    year = holders.rotation.year_of(roster.ward.today())
    months = holders.rotation.months(year)
    holidays = holidays_between(roster.ward, months[0][0], months[-1][-1])
    return replace(document, holders=holders, year=year, holidays=holidays)
