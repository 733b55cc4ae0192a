"""What a date needs by today's settings."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from math import ceil, floor

from django.utils.translation import gettext as _

from rosterapp.models import AppliesTo, CoverNeed, RuleSetting, ShiftType, Ward
from rosterapp.planning.fields import HOLIDAY, WEEKDAYS, WORK
from rosterapp.planning.wardfile import Shift
from rosterapp.planning.words import listing
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.rules.bars import Bars
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.requirement import Requirement, Who
from rosterapp.services.rules.skill_mix import mix_rules


def grid_need(shift: ShiftType, when: date, *, is_holiday: bool) -> CoverNeed | None:
    """The date's own need, or else the one for public holidays, or else the weekday's."""
    needs = {need.day: need for need in shift.needs.all()}
    days = when.isoformat(), *[HOLIDAY] * is_holiday, WEEKDAYS[when.weekday()]
    return next((needs[day] for day in days if day in needs), None)


def cover_name(shift: ShiftType) -> str:
    return _("%(shift)s cover") % {"shift": shift.name}


class Demand:
    """A ward's needs between two dates, read in a fixed number of queries."""

    def __init__(self, ward: Ward, first: date, last: date, *, leaving_out: str = AppliesTo.MASTER) -> None:
        self.ward = ward
        self._shifts = list(ward.shifts.prefetch_related("needs"))
        self._dated = [shift.dated() for shift in self._shifts]
        self._holidays = holidays_between(ward, first, last)
        self._bars = Bars(ward, self._holidays)
        self._rules = of_kind(CoverKind, mix_rules(ward).filter(enabled=True).exclude(applies_to=leaving_out))
        self._made: dict[Hashable, Requirement | None] = {}

    def on(self, when: date) -> list[Requirement]:
        """The head counts, in the ward's order, and then the needs by role or skill. One for each subject."""
        by_subject: dict[Hashable, list[Requirement]] = defaultdict(list)
        for need in filter(None, (*self._from_grid(when), *self._from_rules(when))):
            by_subject[need.subject].append(need)
        codes, is_counted = [shift.code for shift in self._shifts], partial(self._bars.is_counted, when=when)
        found = [replace(_strictest(alike), is_counted=is_counted) for alike in by_subject.values()]
        # A goal that only sets a limit on certain people is no need of any kind.
        found = [need for need in found if need.least or need.ideal or need.is_head_count or not need.is_goal]
        return sorted(found, key=lambda need: codes.index(need.main_shift) if need.is_head_count else len(codes))

    def _from_grid(self, when: date) -> Iterator[Requirement | None]:
        for shift in self._shifts:
            need = self._grid_need(shift, when)
            if need and (need.least or need.ideal or need.most is not None):
                key = shift.pk, need.least, need.most, need.ideal, self._times_on(when)
                if key not in self._made:
                    cover = CoverKind(shifts=[shift.code], min=need.least, max=need.most, ideal=need.ideal)
                    self._made[key] = self._requirement(cover, when, cover_name(shift), shift.cover_is_goal)
                yield self._made[key]

    def _grid_need(self, shift: ShiftType, when: date) -> CoverNeed | None:
        return grid_need(shift, when, is_holiday=when in self._holidays)

    def _from_rules(self, when: date) -> Iterator[Requirement | None]:
        for rule, cover in self._rules:
            if rule.holds_between(when, when) and cover.includes(when, self.ward, self._holidays):
                if (key := (rule.pk, self._times_on(when))) not in self._made:
                    self._made[key] = self._requirement(cover, when, rule.name, rule.is_goal, rule)
                yield self._made[key]

    def _requirement(
        self, cover: CoverKind, when: date, name: str, is_goal: bool, rule: RuleSetting | None = None
    ) -> Requirement | None:
        shifts = {shift.code: shift for shift in self._shifts_on(when)}
        made_up = {shift.code for shift in self._shifts if shift.shorter_shifts_count}
        stretches = cover.stretches([*shifts.values()], made_up)
        stretches = tuple(frozenset(shifts) if WORK in codes else codes for codes in stretches)
        # A limit on how many are off or on leave is no need for anyone to come.
        if not stretches or not all(codes and codes <= shifts.keys() for codes in stretches):
            return None
        throughout = frozenset.intersection(*stretches) or frozenset.union(*stretches)
        named = [shift for code, shift in shifts.items() if code in throughout]
        main = max(named, key=lambda shift: (shift.code in cover.shifts, not shift.fixed_only, shift.minutes))
        hours = cover.time_of_day([*shifts.values()])
        title = str(hours) if hours else listing([shift.name for shift in named], either=True)
        least, most = ceil(cover.min or 0), None if cover.max is None else floor(cover.max)
        who = Who.under(rule) if rule else Who()
        return Requirement(name, title, main.code, stretches, least, most, is_goal, cover.ideal, hours, who, rule)

    def _shifts_on(self, when: date) -> list[Shift]:
        return [shift.on(when) for shift in self._dated]

    def _times_on(self, when: date) -> Hashable:
        return tuple(shift.on(when).times for shift in self._dated if shift.other_times)


class UsualDemand(Demand):
    """What a date's weekday needs, leaving aside holidays, single dates and rules that begin or end."""

    def __init__(self, ward: Ward, *, of_master_plan: bool = False) -> None:
        leaving_out = AppliesTo.MONTHLY if of_master_plan else AppliesTo.MASTER
        super().__init__(ward, ward.plan_start, ward.plan_start, leaving_out=leaving_out)
        self._holidays, self._dated = {}, [shift.as_shift() for shift in self._shifts]
        self._rules = [(rule, cover) for rule, cover in self._rules if not rule.has_dates]

    def on(self, when: date) -> list[Requirement]:
        return [replace(each, is_counted=lambda nurse: True) for each in super().on(when)]

    def _grid_need(self, shift: ShiftType, when: date) -> CoverNeed | None:
        return next((need for need in shift.needs.all() if need.day == WEEKDAYS[when.weekday()]), None)


def _strictest(alike: Sequence[Requirement]) -> Requirement:
    """Musts come before goals, and goals by rank: a goal beside a must is an ideal and not a need."""

    def rank(each: Requirement) -> tuple[bool, int]:
        return each.is_goal, each.rule.priority if each.is_goal and each.rule else 0

    top = [each for each in alike if rank(each) == min(map(rank, alike))]
    need, ideal = max(top, key=lambda each: each.least), max(max(each.least, each.ideal or 0) for each in alike)
    most = min((each.most for each in top if each.most is not None), default=None)
    return replace(need, most=most, ideal=ideal if ideal > need.least else None)
