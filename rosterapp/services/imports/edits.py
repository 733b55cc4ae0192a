"""A download that comes back: which roster it was made from, and what she changed in it."""

from collections.abc import Mapping
from typing import NamedTuple

from rosterapp.models import Origin, Roster, RosterStatus, Ward
from rosterapp.planning.fields import OFF, Rows
from rosterapp.planning.primitives import Place
from rosterapp.planning.problem import Problem
from rosterapp.services.rosters.versions import changed_cells, differences
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.roster import RosterReading

VERSIONS_TRIED = 20


class Edit(NamedTuple):
    name: str
    day: int
    before: str
    after: str
    place: Place | None


def source_of(ward: Ward, reading: RosterReading) -> Roster | None:
    """For an exported file, the version that it is most like. Of equals, the published one and then the newest."""
    if not reading.exported or not (reading.master or reading.first):
        return None
    if reading.master:
        versions = ward.rosters.masters()
    else:
        versions = ward.rosters.dated().filter(first_day=reading.dates[0], last_day=reading.dates[-1])
    candidates = [*versions.filter(status=RosterStatus.PUBLISHED), *versions.order_by("-pk")[:VERSIONS_TRIED]]
    sheet = {name_key(line.name): line.cells for line in reading.entries.values()}
    fitting = (roster for roster in candidates if roster.days == reading.days)
    return min(fitting, key=lambda roster: _shifts_that_differ(roster, sheet), default=None)


def _shifts_that_differ(roster: Roster, sheet: Mapping[str, list[str]]) -> int:
    """Days off and leave are all one here, since the file may have them in any of her codes."""
    codes = {name_key(shift["code"]) for shift in roster.ward_file["shifts"]}

    def shift(cell: str) -> str:
        return key if (key := name_key(cell)) in codes else ""

    pairs = ((row, sheet[name_key(name)]) for name, row in roster.rows.items() if name_key(name) in sheet)
    return sum(shift(ours) != shift(hers) for row, cells in pairs for ours, hers in zip(row, cells, strict=True))


def edits_to(source: Roster, problem: Problem, rows: Rows) -> list[Edit]:
    after = Roster(
        is_master=problem.cyclic,
        first_day=problem.dates[0],
        last_day=problem.dates[-1],
        ward_file=problem.ward.as_json(),
        rows=rows,
    )
    return [
        Edit(change.name, (change.when - after.first_day).days, change.before or OFF, change.after or OFF, change.place)
        for change in differences(source, after)
    ]


def cells_edited_in_file(roster: Roster) -> dict[Place, str] | None:
    """For a draft that is a download come back, with what each cell held. None for any other roster."""
    if roster.origin != Origin.IMPORTED or roster.status != RosterStatus.DRAFT or roster.parent is None:
        return None
    return changed_cells(differences(roster.parent, roster))
