"""What a date needs by today's settings, and who counts toward each need."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial
from math import ceil, floor

from django.utils.translation import gettext as _

from rosterapp.models import AppliesTo, CoverNeed, Nurse, RuleSetting, ShiftType, Ward
from rosterapp.planning.fields import HOLIDAY, WEEKDAYS, WORK
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.rules.bars import Bars
from rosterapp.services.rules.kind import nurses_named
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.skill_mix import mix_rules


@dataclass(frozen=True)
class Requirement:
    """So many nurses on one of these shifts: a cell of the cover grid, or a line of the skill mix."""

    name: str
    shifts: frozenset[str]
    """In today's letters."""
    least: int
    most: int | None
    is_goal: bool
    rule: RuleSetting | None = None
    """None for the cover grid."""
    is_counted: Callable[[Nurse], bool] = field(default=lambda nurse: True, compare=False, repr=False)
    """False for somebody whom a rule keeps out of the cover count on this date."""

    @property
    def is_head_count(self) -> bool:
        """It is about one shift's whole team, rather than the skills in it."""
        return len(self.shifts) == 1 and (self.rule is None or self.rule.everyone)

    def counts(self, nurse: Nurse) -> bool:
        # A limit on certain nurses holds for them whether or not they count toward cover.
        is_a_need = self.least > 0 or self.rule is None or self.rule.everyone
        return counts_toward(self.rule, nurse) and (not is_a_need or self.is_counted(nurse))


def counts_toward(rule: RuleSetting | None, nurse: Nurse) -> bool:
    """Students and others on top of the numbers count only toward a rule that names them or their role."""
    if rule is None or rule.everyone:
        return nurse.counts_toward_cover
    return bool(nurses_named(rule, [nurse]))


def grid_need(shift: ShiftType, when: date, *, is_holiday: bool) -> CoverNeed | None:
    """The date's own need, or else the one for public holidays, or else the weekday's."""
    needs = {need.day: need for need in shift.needs.all()}
    days = when.isoformat(), *[HOLIDAY] * is_holiday, WEEKDAYS[when.weekday()]
    return next((needs[day] for day in days if day in needs), None)


def cover_name(shift: ShiftType) -> str:
    return _("%s cover") % shift.name


class Demand:
    """A ward's needs between two dates, read in a fixed number of queries."""

    def __init__(self, ward: Ward, first: date, last: date, *, leaving_out: str = AppliesTo.MASTER) -> None:
        self.ward = ward
        self._shifts = list(ward.shifts.prefetch_related("needs"))
        self._holidays = holidays_between(ward, first, last)
        self._bars = Bars(ward, self._holidays)
        self._rules = of_kind(CoverKind, mix_rules(ward).filter(enabled=True).exclude(applies_to=leaving_out))

    def on(self, when: date) -> list[Requirement]:
        """At most one head count for each shift, in the ward's order, and then the skill mix that is a must."""
        is_counted = partial(self._bars.is_counted, when=when)
        found = [replace(each, is_counted=is_counted) for each in (*self._from_grid(when), *self._from_rules(when))]
        head_counts = [each for each in found if each.is_head_count]
        counts = ([each for each in head_counts if shift.code in each.shifts] for shift in self._shifts)
        skill_mix = (each for each in found if not each.is_head_count and not each.is_goal)
        return [*(_strictest(alike) for alike in counts if alike), *skill_mix]

    def _from_grid(self, when: date) -> Iterator[Requirement]:
        for shift in self._shifts:
            need = self._grid_need(shift, when)
            if need and (need.least or need.most is not None):
                codes = frozenset([shift.code])
                yield Requirement(cover_name(shift), codes, need.least or 0, need.most, shift.cover_is_goal)

    def _grid_need(self, shift: ShiftType, when: date) -> CoverNeed | None:
        return grid_need(shift, when, is_holiday=when in self._holidays)

    def _from_rules(self, when: date) -> Iterator[Requirement]:
        worked = frozenset(shift.code for shift in self._shifts)
        for rule, cover in self._rules:
            named = worked if WORK in cover.shifts else frozenset(cover.shifts)
            is_on = rule.holds_between(when, when) and cover.includes(when, self.ward, self._holidays)
            # A limit on how many are off or on leave is no need for anyone to come.
            if named <= worked and is_on:
                yield Requirement(rule.name, named, ceil(cover.min or 0), _whole(cover.max), rule.is_goal, rule)


class UsualDemand(Demand):
    """What a date's weekday needs, leaving aside holidays, single dates and rules that begin or end."""

    def __init__(self, ward: Ward, *, of_master_plan: bool = False) -> None:
        leaving_out = AppliesTo.MONTHLY if of_master_plan else AppliesTo.MASTER
        super().__init__(ward, ward.plan_start, ward.plan_start, leaving_out=leaving_out)
        self._holidays = {}
        self._rules = [(rule, cover) for rule, cover in self._rules if not rule.has_dates]

    def on(self, when: date) -> list[Requirement]:
        return [replace(each, is_counted=lambda nurse: True) for each in super().on(when)]

    def _grid_need(self, shift: ShiftType, when: date) -> CoverNeed | None:
        return next((need for need in shift.needs.all() if need.day == WEEKDAYS[when.weekday()]), None)


def _whole(most: float | None) -> int | None:
    return None if most is None else floor(most)


def _strictest(head_counts: Sequence[Requirement]) -> Requirement:
    """Musts come before goals, and goals by rank: a goal beside a must is a wish and not a need."""

    def rank(each: Requirement) -> tuple[bool, int]:
        return each.is_goal, each.rule.priority if each.is_goal and each.rule else 0

    top = [each for each in head_counts if rank(each) == min(map(rank, head_counts))]
    most = min((each.most for each in top if each.most is not None), default=None)
    return replace(max(top, key=lambda each: each.least), most=most)
