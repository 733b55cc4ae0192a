"""The cells in which a generated roster differs from the one that its search started from."""

from rosterapp.models import Roster, Run
from rosterapp.planning.primitives import Place
from rosterapp.services.duties.stored import nurse_ids, rows_by_nurse


def moved_cells(roster: Roster, run: Run | None) -> tuple[Roster | None, dict[Place, str]]:
    """The earlier roster, if there still is one, and what it has in each such cell, by today's letters."""
    earlier = roster.ward.rosters.filter(pk=run.answer.get("after", 0)).first() if run else None
    if earlier is None or earlier.dates != roster.dates:
        return None, {}
    shifts = list(roster.ward.shifts.all())
    before, after = rows_by_nurse(earlier, shifts), rows_by_nurse(roster, shifts)
    return earlier, {
        (row, day): was
        for row, key in enumerate(nurse_ids(roster))
        if key is not None and key in before
        for day, (was, now) in enumerate(zip(before[key], after[key], strict=True))
        if was != now
    }
