"""Reads who holds a master plan's lines, and lays the plan on dates."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property

from rosterapp.models import LineChange, Nurse, Roster, RosterStatus, Ward
from rosterapp.planning.holders import Exchange, Holders, Person
from rosterapp.planning.rotation import Rotation, dates_between
from rosterapp.services.duties.stored import nurse_ids, present_codes


class Staffing:
    """A master plan with today's nurses, in a fixed number of queries."""

    def __init__(self, plan: Roster) -> None:
        self.plan, self.ward = plan, plan.ward
        self.nurses = {nurse.pk: nurse for nurse in plan.ward.nurses.in_full()}
        self.changes = list(plan.line_changes.all())
        self.holders = _holders(plan, self.nurses.values(), self.changes)
        self.rotation = self.holders.rotation

    @cached_property
    def codes(self) -> dict[str, str]:
        return present_codes(self.plan, self.ward.shifts.all())

    @property
    def state(self) -> str:
        """A fingerprint of the plan and its changes of line. A form carries it, to notice that it is out of date."""
        return "-".join(map(str, [self.plan.revision, *(change.pk for change in self.changes)]))

    @property
    def now(self) -> date:
        return max(self.ward.today(), self.plan.first_day)

    def line_number(self, seat: int, when: date) -> int:
        return self.rotation.line_in(seat, self.rotation.period_of(when).number) + 1

    @cached_property
    def rings(self) -> list[tuple[int, ...]]:
        """The seats that are made for the same kind of nurse. In a repeating plan, the lines under the same rules."""
        problem = self.plan.problem
        if problem.ward.plan.kind == "rotating":
            return [line.nurses for line in problem.lines]
        under = {frozenset(problem.who(getattr(rule, "who", None))) for rule in problem.rules}
        under |= {frozenset([seat]) for seat, _day in problem.fixed}
        alike: dict[tuple[bool, ...], list[int]] = {}
        for seat in problem.everyone:
            alike.setdefault(tuple(seat in seats for seats in under), []).append(seat)
        return [tuple(seats) for seats in alike.values()]


def holders_of(plan: Roster) -> Holders:
    return _holders(plan, plan.ward.nurses.all(), list(plan.line_changes.all()))


def planned_days(plan: Roster, first: date, last: date) -> dict[int, dict[date, str]]:
    """By nurse id, the master plan's cell on each date on which the nurse holds a line. No leave is laid over it."""
    holders, codes = holders_of(plan), present_codes(plan, plan.ward.shifts.all())
    return {
        track.key: {when: codes[holders.rotation.cell_on(seat, when)] for when, seat in track.seats.items()}
        for track in holders.tracks(dates_between(first, last))
        if track.key is not None
    }


def row_names(plan: Roster) -> list[str]:
    """Who starts on each line, by their present name."""
    return [person.label(plan.first_day) for person in holders_of(plan).named(plan.first_day)]


def exchange_of(change: LineChange) -> Exchange:
    return Exchange(change.first_day, dict(change.takes))


def _holders(plan: Roster, nurses: Iterable[Nurse], changes: list[LineChange]) -> Holders:
    people = {
        nurse.pk: Person(
            nurse.pk, nurse.name, nurse.joins_on or date.min, nurse.leaves_on or date.max, bool(nurse.removed_at)
        )
        for nurse in nurses
    }
    # A row that leads to no nurse is an empty line under the name that the plan has for it.
    starters = [nurse_id or -row for row, nurse_id in enumerate(nurse_ids(plan), 1)]
    unknown = {key: "?" for change in changes for key, _giver in change.takes}
    for key, name in (unknown | dict(zip(starters, plan.problem.names, strict=True))).items():
        people.setdefault(key, Person(key, name, removed=True))
    return Holders(Rotation(plan.problem, plan.rows), people, starters, [exchange_of(change) for change in changes])


def published_plan(ward: Ward) -> Roster | None:
    return ward.rosters.masters().filter(status=RosterStatus.PUBLISHED).first() if ward.has_master_plan else None


def master_plan_in_use(ward: Ward) -> Roster | None:
    """The published master plan, or else the newest draft that keeps its rules."""
    if not ward.has_master_plan:
        return None
    return published_plan(ward) or ward.rosters.masters().filter(status=RosterStatus.DRAFT, valid=True).first()
