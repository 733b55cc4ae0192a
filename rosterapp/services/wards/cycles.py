"""The length of a master plan's cycle: suggesting, changing and comparing."""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from rosterapp.models import Per, RuleSetting, Ward
from rosterapp.planning.limits import MAX_DAYS
from rosterapp.planning.problem import Problem
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import build_master
from rosterapp.services.rules.kinds import kind_of
from rosterapp.services.rules.kinds.run import block_lengths
from rosterapp.services.rules.loads import Loads
from rosterapp.services.rules.targets import Scaled
from rosterapp.services.staff.availability import Availability

USUAL_BLOCK = 3


@dataclass(frozen=True)
class Suggestion:
    """The shortest cycle in which every nurse takes one block of nights."""

    nurses: int
    each_night: int
    block: int

    @property
    def least(self) -> int:
        return min(ceil(self.nurses / self.each_night) * self.block, MAX_DAYS // 7 * 7)

    @property
    def days(self) -> int:
        return ceil(self.least / 7) * 7


def suggest_cycle(ward: Ward) -> Suggestion | None:
    nights = {shift.code for shift in ward.shifts.filter(fixed_only=False) if shift.as_shift().night}
    availability, staff = Availability(ward), list(ward.nurses.current().in_full())
    able = [n for n in staff if n.counts_toward_cover and not n.weekly_pattern and availability.can_work_nights(n)]
    loads = Loads.usual(ward, staff)
    week = (loads.on(when, nights, dict.fromkeys(able, 1.0)) for when in loads.week)
    each_night = max(round(sum(by_nurse.values())) for by_nurse in week)
    return Suggestion(len(able), each_night, _block(ward, nights)) if each_night else None


def _block(ward: Ward, nights: set[str]) -> int:
    shortest, longest = block_lengths(ward.rules.filter(enabled=True), nights)
    return max(shortest, min(longest or USUAL_BLOCK, USUAL_BLOCK))


def per_cycle_rules(ward: Ward) -> QuerySet[RuleSetting]:
    return ward.rules.filter(per=Per.CYCLE)


def scale_per_cycle_rules(ward: Ward, old_days: int, new_days: int) -> None:
    """Scale the rules that count "a cycle" to a new length, rounding outward as the comparison of lengths does."""
    for rule in per_cycle_rules(ward) if old_days != new_days else ():
        if isinstance(kind := kind_of(rule), Scaled):
            rule.values = kind.times(Fraction(new_days, old_days)).stored()
            rule.save(update_fields=["values"])


def nearby_plans(ward: Ward) -> list[Problem]:
    """The plans to compare: the present length, the suggested one, and a week either side of the present one."""
    if not ward.has_master_plan:
        raise Refusal(_("This ward has no master plan, so it has no cycle."))
    weeks, suggestion = ward.plan_days // 7 * 7, suggest_cycle(ward)
    lengths = {ward.plan_days, weeks - 7 * (weeks == ward.plan_days), weeks + 7}
    lengths |= {suggestion.least, suggestion.days} if suggestion else set()
    plans = []
    for days in sorted(days for days in lengths if 0 < days <= MAX_DAYS):
        with suppress(Refusal):
            plans.append(build_master(ward, days))
    return plans or [build_master(ward)]
