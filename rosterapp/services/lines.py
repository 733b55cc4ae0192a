"""Who works which line of a master plan."""

from datetime import date, timedelta

from rosterapp.models import Roster
from rosterapp.planning.rotation import Rotation
from rosterapp.services.timeline import Days, nurse_ids, present_codes


def planned_days(plan: Roster, first: date, last: date) -> Days:
    """The master plan laid on dates, with no leave in it. A nurse has no entry for a date on which she has no line."""
    rotation, codes = Rotation(plan.problem, plan.rows), present_codes(plan, plan.ward.shifts.all())
    dates = [first + timedelta(day) for day in range((last - first).days + 1)]
    return {
        nurse_id: {when: codes[rotation.cell_on(row, when)] for when in dates}
        for row, nurse_id in enumerate(nurse_ids(plan))
        if nurse_id is not None
    }
