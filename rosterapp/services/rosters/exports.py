"""A stored roster as a document for the spreadsheet writers and for print."""

from dataclasses import replace
from zoneinfo import ZoneInfo

from rosterapp.models import Roster
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.duties.lineup import lineup_of
from rosterapp.services.duties.master_plan import holders_of
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.rosters.attention import findings_in
from rosterapp.services.rosters.names import under_present_names
from rosterapp.services.rosters.versions import differences, previous_version
from rosterapp.services.rosters.wall import wall_of
from rosterapp.sheets.document import ABSENT, ChangeLine, RosterDocument


def document_of(roster: Roster, *, for_editors: bool = False) -> RosterDocument:
    """It does not say why someone is away, except by the ward's own codes in a copy `for_editors`."""
    under_present_names(roster)
    zone, note = ZoneInfo(roster.ward.time_zone), roster.get_origin_display()
    lineup = lineup_of(roster)
    if for_editors:
        lineup = replace(lineup, codes=lineup_of(roster, private=True).codes)
    document = RosterDocument(roster.problem, roster.rows, roster.standing, note, zone=zone, lineup=lineup)
    document = replace(document, needs_attention=bool(findings_in(roster)))
    if before := previous_version(roster):
        document = _with_changes(document, under_present_names(before), roster)
    if roster.is_master:
        document = _laid_on_dates(document, roster)
    return replace(document, wall=wall_of(roster, document.row_names))


def _laid_on_dates(document: RosterDocument, roster: Roster) -> RosterDocument:
    holders = holders_of(roster)
    year = holders.rotation.year_of(roster.ward.today())
    months = holders.rotation.months(year)
    holidays = holidays_between(roster.ward, months[0][0], months[-1][-1])
    return replace(document, holders=holders, year=year, holidays=holidays)


def _with_changes(document: RosterDocument, before: Roster, roster: Roster) -> RosterDocument:
    earlier = dict(zip(nurse_ids(before), RosterDocument(before.problem, before.rows).cells, strict=True))
    changed, dropped = {}, []
    for change in differences(before, roster):
        day, was = (change.when - roster.first_day).days, change.before or ABSENT
        if was == LEAVE and change.nurse_id:
            was = earlier[change.nurse_id][day]
        if change.place is None:
            dropped.append(ChangeLine(change.name, day, was, ABSENT))
        elif {was, document.cells[change.place[0]][day]} != {OFF, ABSENT}:
            changed[change.place] = was
    return replace(document, changed=changed, dropped=dropped, since=before.version)
