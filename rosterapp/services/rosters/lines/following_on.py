"""Starts each nurse on a line of a new master plan that goes on from the days that they have worked before it.

The plan itself is searched for without those days, so that a whole year is not bent to suit one join. Where no line
suits a nurse, the first roster made from the plan changes its first days, since a roster always keeps the must-rules.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from rosterapp.models import LineChangeKind, Roster
from rosterapp.planning.assignment import cheapest_seats
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.joins import Joins
from rosterapp.planning.rules.base import BaseRule
from rosterapp.services.duties.master_plan import Staffing, earlier_plan
from rosterapp.services.duties.reader import Duties


@dataclass(frozen=True)
class RoughStart:
    name: str
    rules: list[str]
    """The must-rules that going straight on to their line would break."""


def follow_on(plan: Roster, who: str) -> None:
    """Exact: fewest nurses who would break a must-rule, then fewest goals missed, then fewest nurses moved."""
    staffing = Staffing(plan)
    opening, takes = _Opening(staffing), []
    for ring in staffing.rings:
        seats = [seat for seat in ring if not opening.has_fixed_week(seat)]
        if len(seats) > 1:
            costs = {(old, new): opening.cost(old, new) for old in seats for new in seats}
            moves = cheapest_seats(costs).items()
            takes += [[opening.people[old].key, opening.people[new].key] for old, new in moves if old != new]
    if takes:
        plan.line_changes.create(kind=LineChangeKind.CHOSEN, first_day=plan.first_day, takes=takes, created_by=who)


def rough_starts(plan: Roster) -> list[RoughStart]:
    opening, found = _Opening(Staffing(plan)), []
    for seat, person in enumerate(opening.people):
        if musts := [rule.name for rule in opening.broken(seat, seat) if not rule.goal]:
            found.append(RoughStart(person.name, list(dict.fromkeys(musts))))
    return found


def cells_before_start(staffing: Staffing, days: int) -> dict[int, dict[date, str]]:
    """By nurse id and in the plan's own letters: what is published, or else in the plan that this one follows."""
    ward, start = staffing.ward, staffing.plan.first_day
    duties = Duties(ward, start - timedelta(max(days, 1)), start - timedelta(1), plan=earlier_plan(ward, start))
    letters = {now: own for own, now in staffing.codes.items() if own in staffing.plan.problem.shifts and now != OFF}
    letters |= {OFF: OFF, LEAVE: LEAVE}
    return {
        nurse.pk: {
            when: letters[duty.cell]
            for when, duty in duties.of(nurse).items()
            if duties.source_on(when) and duty.on_staff and duty.cell in letters
        }
        for nurse in duties.nurses
    }


class _Opening:
    def __init__(self, staffing: Staffing) -> None:
        self.staffing, start = staffing, staffing.plan.first_day
        self.people = staffing.holders.named(start)
        joins = self.joins = Joins(staffing.plan.problem, goals=True)
        worked = cells_before_start(staffing, joins.reach)
        dates = [start - timedelta(day) for day in range(1, joins.reach + 1)]
        self.before, self.after = [], []
        for seat, person in enumerate(self.people):
            known = worked[person.key] if person.present(start) else {}
            self.before.append(joins.before(seat, [known.get(when) for when in dates]))
            self.after.append(joins.after(seat, staffing.rotation.cells(seat, start, joins.reach), 0))

    def has_fixed_week(self, seat: int) -> bool:
        nurse = self.staffing.nurses.get(self.people[seat].key)
        return bool(nurse and nurse.weekly_pattern)

    def broken(self, old: int, new: int) -> Iterator[BaseRule]:
        return self.joins.broken(self.before[old], self.after[new])

    def cost(self, old: int, new: int) -> tuple[int, ...]:
        rules = list(self.broken(old, new))
        return any(not rule.goal for rule in rules), sum(bool(rule.goal) for rule in rules), old != new
