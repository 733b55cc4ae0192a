"""The days just before and after a dated roster, so that rules on consecutive days hold across its edges."""

from datetime import date, timedelta
from itertools import takewhile
from typing import Any

from rosterapp.models import Nurse
from rosterapp.models.wards import Side
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.limits import MAX_DAYS
from rosterapp.planning.rules import Run
from rosterapp.services.duties.master_plan import master_plan_in_use
from rosterapp.services.duties.reader import Duties
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.pending import PendingRule
from rosterapp.services.staff.availability import off_staff


def adjacent_days_of(frame: Frame, rules: list[PendingRule], spec: ProblemSpec) -> dict[str, Any]:
    """The ward file's `history`, `future` and `settled`."""
    reach = min(max([1, *(rule.reach for rule in rules)]), MAX_DAYS)
    before = [frame.first - timedelta(day) for day in range(1, reach + 1)]
    after = [frame.last + timedelta(day) for day in range(1, reach + 1)]
    known = _KnownDays(frame, before[-1], after[-1], rules)
    history = {nurse.name: known.before(nurse, before)[::-1] for nurse in frame.nurses}
    future = {nurse.name: known.after(nurse, after, spec.into_plan) for nurse in frame.nurses}
    found: dict[str, Any] = {
        "history": _uploaded(frame, "history", frame.first) | {name: row for name, row in history.items() if row},
        "future": _uploaded(frame, "future", frame.last) | {name: row for name, row in future.items() if row},
    }
    # `settled` excuses what the known days force. An uploaded ward file's own history gets no such excuse.
    if spec.settled or any(history.values()) or any(future.values()):
        found["settled"] = spec.settled
    return found


class _KnownDays:
    """Each nurse's cells beside the roster, outward from it, up to the first day that is not known."""

    def __init__(self, frame: Frame, first: date, last: date, rules: list[PendingRule]) -> None:
        followed = frame.followed
        plan = master_plan_in_use(frame.ward, first)
        # The days before the plan followed began belong to the one that it took over from.
        if followed and followed.is_master and not (plan and plan.first_day < followed.first_day):
            plan = followed
        self.duties = Duties(frame.ward, first, last, plan=plan)
        must_runs = [run for rule in rules if not rule.goal and (run := rule.read_as(Run))]
        self.shortest_run = max((run.min or 1 for run in must_runs), default=1)

    def before(self, nurse: Nurse, dates: list[date]) -> list[str]:
        """Latest first. Where nothing was published, the nurse is taken to have worked the master plan."""
        cells = (self._rostered(nurse, when) or self._planned(nurse, when) for when in dates)
        return [str(cell) for cell in takewhile(bool, cells)]

    def after(self, nurse: Nurse, dates: list[date], into_plan: bool) -> list[str]:
        cells: list[str] = []
        for when in dates:
            if cell := self._rostered(nurse, when):
                cells.append(cell)
            elif self._is_away(nurse, when):
                return [*self._without_last_planned_run(cells, nurse, dates), LEAVE]
            elif into_plan and (cell := self._planned(nurse, when)):
                cells.append(cell)
            else:
                break
        return cells or self._until_leave(nurse, dates)

    def _without_last_planned_run(self, cells: list[str], nurse: Nurse, dates: list[date]) -> list[str]:
        """Planned shifts that run into leave will not be worked as planned, so no rule may count on them."""
        for day in reversed(range(len(cells))):
            if cells[day] in (OFF, LEAVE) or self._rostered(nurse, dates[day]):
                break
            cells[day] = OFF
        return cells

    def _until_leave(self, nurse: Nurse, dates: list[date]) -> list[str]:
        """Days off up to leave that comes too soon for a run to be finished: the run must end within this roster."""
        for day, when in enumerate(dates[: self.shortest_run]):
            if self._is_away(nurse, when):
                return [*[OFF] * day, LEAVE]
        return []

    def _is_away(self, nurse: Nurse, when: date) -> bool:
        return self.duties.bookings.on_leave(nurse.pk, when) or off_staff(self.duties.ward, nurse, when) is not None

    def _rostered(self, nurse: Nurse, when: date) -> str | None:
        duty = self.duties.of(nurse).get(when)
        return duty.cell if duty and duty.roster else None

    def _planned(self, nurse: Nurse, when: date) -> str | None:
        """By the master plan and what is booked. A booking on a date with no plan says too little to go by."""
        duty = self.duties.of(nurse).get(when)
        return duty.cell if duty and duty.on_staff and self.duties.source_on(when) else None


def _uploaded(frame: Frame, side: Side, beside: date) -> dict[str, list[str]]:
    stored = frame.ward.from_file.get(side)
    return {
        frame.by_id[int(key)].name: [cell if cell in frame.usable_cells else OFF for cell in row]
        for key, row in (stored["rows"].items() if stored and stored["beside"] == beside.isoformat() else ())
        if int(key) in frame.by_id
    }
