"""Building on a roster that exists: the master plan under a month, or a published month under its repair."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from rosterapp.models import Method, Roster
from rosterapp.planning.fields import LEAVE, LOCK, OFF
from rosterapp.services.duties.master_plan import planned_days
from rosterapp.services.duties.stored import rows_by_nurse
from rosterapp.services.errors import Refusal
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.pending import KEEP_RANK, PendingRule
from rosterapp.services.staff.nurses import distinct_name

KEEP = "keep"
SETTLED = "settled"


def follow(frame: Frame, spec: ProblemSpec) -> None:
    if spec.follows is None:
        return
    roster = frame.followed = frame.ward.rosters.filter(pk=spec.follows).first()
    if roster is None:
        raise Refusal(_("The roster that this one was made from has been deleted. Generate it anew."))
    rows = _rows(frame, roster)
    if spec.repair:
        _keep_those_who_have_gone(frame, [key for key, row in rows.items() if not {OFF, LEAVE}.issuperset(row)])
    frame.base = {key: row for key, row in rows.items() if key in frame.by_id}


def _keep_those_who_have_gone(frame: Frame, with_shifts: list[int]) -> None:
    """A nurse who has left or been removed keeps a row: the shifts worked still count, and the rest need cover."""
    gone = frame.ward.nurses.filter(pk__in=set(with_shifts) - {nurse.pk for nurse in frame.nurses}).in_full()
    for nurse in gone:
        # A removed nurse's name may have been given to someone else. This instance is never saved.
        nurse.name = distinct_name(nurse.name, {other.name for other in frame.nurses})
        frame.nurses.append(nurse)
    frame.nurses.sort(key=lambda nurse: (nurse.position, nurse.pk))


def hold_cells(frame: Frame, spec: ProblemSpec) -> None:
    """Settled days stay as they were worked, but for leave that was booked on them since. Locks give way to leave."""
    for nurse_id, day, cell in spec.locked:
        if nurse_id in frame.by_id and day < frame.days and cell in frame.usable_cells:
            frame.fixed.setdefault((nurse_id, day), (cell, LOCK))
    for nurse in frame.nurses:
        for day in range(spec.settled):
            if not frame.on_leave(nurse, day):
                frame.fixed[nurse.pk, day] = frame.base_cell(nurse, day) or OFF, SETTLED


def keep_rule(frame: Frame) -> Iterator[PendingRule]:
    if frame.followed:
        name = _("Keep to the master plan") if frame.followed.is_master else _("Keep to the published roster")
        # Leave that has been cancelled since is no wish.
        rows = {
            frame.by_id[key].name: [None if cell == LEAVE else cell for cell in row] for key, row in frame.base.items()
        }
        yield PendingRule(name, "keep", None, {"rows": rows}, KEEP, {"priority": KEEP_RANK})


def her_goals_in_one_rank(frame: Frame, rules: list[PendingRule]) -> None:
    """Keeping to a roster needs ranks. In a ward that does not rank its goals, they share one, by weight."""
    for rule in rules if frame.followed and frame.ward.method != Method.PRIORITY else ():
        if rule.goal and rule.goal["priority"] > 0:
            tolerance = rule.goal.get("tolerance", 1) if frame.ward.method == Method.MINMAX else 1
            rule.goal = {"priority": 1, "weight": round(rule.goal.get("weight", 1) / tolerance, 3)}


def _rows(frame: Frame, roster: Roster) -> dict[int, list[str | None]]:
    if roster.is_master:
        planned = planned_days(roster, frame.first, frame.last)
        return {key: [cells.get(when) for when in frame.dates] for key, cells in planned.items()}
    return {key: [*row] for key, row in rows_by_nurse(roster, frame.shifts).items()}
