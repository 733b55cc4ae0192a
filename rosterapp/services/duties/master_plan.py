"""Reads who holds a master plan's lines, and lays the plan on dates."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, timedelta
from functools import cached_property

from rosterapp.models import LineChange, Nurse, Roster, RosterStatus, Ward
from rosterapp.models.rosters import RosterQuerySet
from rosterapp.planning.holders import Exchange, Holders, Person
from rosterapp.planning.rotation import Rotation, dates_between
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.duties.stored import nurse_ids, present_codes

DAY = timedelta(1)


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

    @cached_property
    def last(self) -> date:
        return last_day_of(self.plan)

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
    """By nurse id, the cell on each date on which the nurse holds a line. No leave is laid over it.

    From its first day, a later published plan takes over from this one.
    """
    found: dict[int, dict[date, str]] = defaultdict(dict)
    for each, dates in plans_over(plan, first, last):
        holders, codes = holders_of(each), present_codes(each, each.ward.shifts.all())
        resting = any(person.rests_on_holidays for person in holders.people.values())
        holidays = holidays_between(each.ward, dates[0], dates[-1]) if resting else {}
        for track in holders.tracks(dates):
            if track.key is not None:
                found[track.key] |= {when: codes[cell] for when, cell in holders.cells_of(track, holidays).items()}
    return dict(found)


def plans_over(plan: Roster, first: date, last: date) -> list[tuple[Roster, list[date]]]:
    """The plan and those that come after it, each with the dates for which it holds."""
    plans = [plan, *later_plans(plan).filter(first_day__lte=last)]
    starts = [first, *(max(first, later.first_day) for later in plans[1:])]
    ends = [*(later.first_day - DAY for later in plans[1:]), last]
    spans = zip(plans, starts, ends, strict=True)
    return [(each, dates_between(start, end)) for each, start, end in spans if start <= end]


def row_names(plan: Roster) -> list[str]:
    """Who starts on each line, by their present name."""
    return [person.label(plan.first_day) for person in holders_of(plan).named(plan.first_day)]


def exchange_of(change: LineChange) -> Exchange:
    return Exchange(change.first_day, dict(change.takes))


def _holders(plan: Roster, nurses: Iterable[Nurse], changes: list[LineChange]) -> Holders:
    people = {
        nurse.pk: Person(
            nurse.pk,
            nurse.name,
            nurse.joins_on or date.min,
            nurse.leaves_on or date.max,
            bool(nurse.removed_at),
            nurse.rests_on_holidays,
        )
        for nurse in nurses
    }
    # A row that leads to no nurse is an empty line under the name that the plan has for it.
    starters = [nurse_id or -row for row, nurse_id in enumerate(nurse_ids(plan), 1)]
    unknown = {key: "?" for change in changes for key, _giver in change.takes}
    for key, name in (unknown | dict(zip(starters, plan.problem.names, strict=True))).items():
        people.setdefault(key, Person(key, name, removed=True))
    return Holders(Rotation(plan.problem, plan.rows), people, starters, [exchange_of(change) for change in changes])


def published_plans(ward: Ward) -> RosterQuerySet:
    """Earliest first. Each holds from its first day until the next begins."""
    return ward.rosters.masters().filter(status=RosterStatus.PUBLISHED).order_by("first_day")


def later_plans(plan: Roster) -> RosterQuerySet:
    return published_plans(plan.ward).filter(first_day__gt=plan.first_day)


def earlier_plan(ward: Ward, first: date) -> Roster | None:
    """The published plan that one which begins on this date takes over from."""
    return published_plans(ward).filter(first_day__lt=first).last()


def last_day_of(plan: Roster) -> date:
    """date.max until a later plan is published."""
    following = later_plans(plan).values_list("first_day", flat=True).first()
    return following - DAY if following else date.max


def changes_to_inherit(ward: Ward, first: date) -> list[LineChange]:
    """For a plan that begins on this date: the changes of line in the published plan that it takes over from.

    Where there is none by then, those in the plans that it replaces.
    """
    plans = list(published_plans(ward).values_list("pk", "first_day"))
    begun = [pk for pk, start in plans if start <= first]
    return list(LineChange.objects.filter(plan__in=begun[-1:] or [pk for pk, _start in plans]))


def published_plan(ward: Ward) -> Roster | None:
    """The earliest, from which `planned_days` goes on to the rest."""
    return published_plans(ward).first() if ward.has_master_plan else None


def master_plan_in_use(ward: Ward, when: date | None = None) -> Roster | None:
    """The published plan for a date or today, or else the first to come, or else the newest draft that is valid."""
    if not ward.has_master_plan:
        return None
    plans = list(published_plans(ward))
    begun = [plan for plan in plans if plan.first_day <= (when or ward.today())]
    if plans:
        return begun[-1] if begun else plans[0]
    return ward.rosters.masters().filter(status=RosterStatus.DRAFT, valid=True).first()
