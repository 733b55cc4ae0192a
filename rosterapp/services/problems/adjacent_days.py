"""The days just before and after a dated roster, so that rules on consecutive days hold across its edges."""

from collections import defaultdict
from datetime import date, timedelta
from itertools import takewhile
from typing import Any

from rosterapp.models import LeaveRequest, RequestKind
from rosterapp.models.wards import Side
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.limits import MAX_DAYS
from rosterapp.planning.rules import Run
from rosterapp.services.duties.master_plan import master_plan_in_use, planned_days
from rosterapp.services.duties.stored import Days, published_days
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.pending import PendingRule


def edges(frame: Frame, rules: list[PendingRule], spec: ProblemSpec) -> dict[str, Any]:
    """The ward file's `history`, `future` and `settled`."""
    reach = min(max([1, *(rule.reach for rule in rules)]), MAX_DAYS)
    before = [frame.first - timedelta(day) for day in range(1, reach + 1)]
    after = [frame.last + timedelta(day) for day in range(1, reach + 1)]
    known = _Known(frame, before[-1], after[-1], rules)
    history = {nurse.name: known.before(nurse.pk, before)[::-1] for nurse in frame.nurses}
    future = {nurse.name: known.after(nurse.pk, after, spec.into_plan) for nurse in frame.nurses}
    found: dict[str, Any] = {
        "history": _uploaded(frame, "history", frame.first) | {name: row for name, row in history.items() if row},
        "future": _uploaded(frame, "future", frame.last) | {name: row for name, row in future.items() if row},
    }
    # An uploaded ward file's own edges keep their strict meaning.
    if spec.settled or any(history.values()) or any(future.values()):
        found["settled"] = spec.settled
    return found


class _Known:
    def __init__(self, frame: Frame, first: date, last: date, rules: list[PendingRule]) -> None:
        self.frame = frame
        followed = frame.followed
        plan = followed if followed and followed.is_master else master_plan_in_use(frame.ward)
        self.plan_start = plan.first_day if plan else date.max
        self.planned: Days = planned_days(plan, first, last) if plan else {}
        self.published = published_days(frame.ward, first, last)
        must_runs = [run for rule in rules if not rule.goal and (run := rule.read_as(Run))]
        self.shortest_run = max((run.min or 1 for run in must_runs), default=1)
        self.booked: Days = defaultdict(dict)
        requests = LeaveRequest.objects.of(frame.ward).approved().touching(first, last)
        for request in sorted(requests, key=lambda request: request.kind == RequestKind.LEAVE):
            if not request.is_wish:
                self.booked[request.nurse_id].update(dict.fromkeys(request.dates(first, last), request.cell))

    def before(self, nurse_id: int, dates: list[date]) -> list[str]:
        """Latest first. Where nothing was published, she is taken to have worked the master plan."""
        cells = (self._published(nurse_id, when) or self._planned(nurse_id, when) for when in dates)
        return [str(cell) for cell in takewhile(bool, cells)]

    def after(self, nurse_id: int, dates: list[date], into_plan: bool) -> list[str]:
        cells: list[str] = []
        for when in dates:
            if cell := self._published(nurse_id, when):
                cells.append(cell)
            elif self._away(nurse_id, when):
                return [*self._winding_down(cells, nurse_id, dates), LEAVE]
            elif into_plan and (cell := self._planned(nurse_id, when)):
                cells.append(cell)
            else:
                break
        return cells or self._until_leave(nurse_id, dates)

    def _winding_down(self, cells: list[str], nurse_id: int, dates: list[date]) -> list[str]:
        """The planned shifts that run into her leave will not be worked as planned, so nothing may lean on them."""
        for day in reversed(range(len(cells))):
            if cells[day] in (OFF, LEAVE) or self._published(nurse_id, dates[day]):
                break
            cells[day] = OFF
        return cells

    def _until_leave(self, nurse_id: int, dates: list[date]) -> list[str]:
        """Leave that comes too soon for a run to be finished: the run must end within this roster."""
        for day, when in enumerate(dates[: self.shortest_run]):
            if self._away(nurse_id, when):
                return [*[OFF] * day, LEAVE]
        return []

    def _away(self, nurse_id: int, when: date) -> bool:
        return self.booked[nurse_id].get(when) == LEAVE or not self.frame.by_id[nurse_id].employed_on(when)

    def _published(self, nurse_id: int, when: date) -> str | None:
        cell = self.published.get(nurse_id, {}).get(when)
        return LEAVE if cell and self.booked[nurse_id].get(when) == LEAVE else cell

    def _planned(self, nurse_id: int, when: date) -> str | None:
        cell = self.planned.get(nurse_id, {}).get(when)
        if cell is None or when < self.plan_start or not self.frame.by_id[nurse_id].employed_on(when):
            return None
        return self.booked[nurse_id].get(when, cell)


def _uploaded(frame: Frame, side: Side, beside: date) -> dict[str, list[str]]:
    stored = frame.ward.from_file.get(side)
    return {
        frame.by_id[int(key)].name: [cell if cell in frame.usable_cells else OFF for cell in row]
        for key, row in (stored["rows"].items() if stored and stored["beside"] == beside.isoformat() else ())
        if int(key) in frame.by_id
    }
