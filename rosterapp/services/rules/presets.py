"""The goals that both the starter rules and the catalogue offer, filled in for a ward."""

from math import ceil
from typing import Any

from django.utils.translation import gettext as _

from rosterapp.models import AppliesTo, Per, RuleSetting
from rosterapp.planning.fields import WORK
from rosterapp.services.rules.kind import Kind
from rosterapp.services.rules.kinds.follow_plan import FollowPlanKind
from rosterapp.services.rules.kinds.night_spacing import NightSpacingKind
from rosterapp.services.rules.kinds.share import Measure, ShareKind
from rosterapp.services.rules.kinds.shift_variety import ShiftVarietyKind
from rosterapp.services.rules.kinds.spread import SpreadKind
from rosterapp.services.rules.kinds.total import TotalKind
from rosterapp.services.rules.outline import Outline

# The starter goals' ranks. Within one, weights say how misses trade: a single night counts 6.
REST, FAIRNESS = 1, 2

DAYS_BETWEEN_NIGHTS = 5


def goal(name: str, kind: Kind, rank: int, weight: float, **more: Any) -> RuleSetting:
    # A tolerance of 2, so that under min-max a miss by one does not count as no satisfaction at all.
    return kind.as_setting(name=name, is_goal=True, priority=rank, weight=weight, **{"tolerance": 2} | more)


def contract_hours(outline: Outline) -> RuleSetting:
    hours = outline.ward.full_time_hours
    values = TotalKind(shifts=[WORK], unit="hours", min=hours, max=hours)
    scaling = {"per": Per.WEEK, "pro_rata": True, "whole_shifts": True}
    # With short shifts, a contract takes nearly all the days that rest leaves. Ranked first, its last hours would be
    # found by giving out nights, which are longer.
    rank = FAIRNESS if outline.has_short_day_shifts else REST
    return goal(_("Contract hours"), values, rank, 1, tolerance=ceil(2 * outline.shift_hours), **scaling)


def share_evenly() -> RuleSetting:
    return goal(_("Share evenly"), ShareKind(shared=list(Measure)), FAIRNESS, 8)


def night_spacing() -> RuleSetting:
    return goal(_("A break between blocks of nights"), NightSpacingKind(days=DAYS_BETWEEN_NIGHTS), FAIRNESS, 2)


def shift_variety() -> RuleSetting:
    return goal(_("A mix of shifts"), ShiftVarietyKind(), FAIRNESS, 1)


def spread_spare_nurses() -> RuleSetting:
    return goal(_("Spread spare nurses"), SpreadKind(), FAIRNESS, 1)


def follow_plan() -> RuleSetting:
    return goal(_("Keep to the master plan"), FollowPlanKind(), FAIRNESS + 1, 1, applies_to=AppliesTo.MONTHLY)
