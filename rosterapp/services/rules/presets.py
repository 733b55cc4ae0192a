"""Sets of rules that are added in one go. Adding one twice makes no duplicates."""

from collections.abc import Iterable, Iterator
from math import ceil
from typing import Any

from django.utils.translation import gettext as _

from rosterapp.models import AppliesTo, Per, RuleSetting, Ward
from rosterapp.planning.fields import LEAVE, MINUTES_A_DAY, OFF, WORK
from rosterapp.services.rules.kind import Kind
from rosterapp.services.rules.kinds.gap import GapKind
from rosterapp.services.rules.kinds.rest_after import RestAfterKind
from rosterapp.services.rules.kinds.run import RunKind
from rosterapp.services.rules.kinds.share import Measure, ShareKind
from rosterapp.services.rules.kinds.spread import SpreadKind
from rosterapp.services.rules.kinds.total import TotalKind
from rosterapp.services.rules.kinds.weekends import WeekendsKind
from rosterapp.services.rules.outline import Outline
from rosterapp.services.rules.room import need_room_for_rules
from rosterapp.services.rules.working_time import REST_HOURS

NIGHT_BLOCK = 3


def add_starter_rules(ward: Ward) -> list[RuleSetting]:
    """A first set for a ward that has its shifts, nurses and cover. Returns the rules that were added."""
    outline, stored = Outline(ward), list(ward.rules.all())
    return _saved(
        ward,
        (
            rule
            for rule in (*_starter_musts(outline), *_starter_goals(outline))
            if not any(old.name == rule.name or _same(old, rule) for old in stored)
        ),
    )


def contract_hours(outline: Outline) -> RuleSetting:
    hours = outline.ward.full_time_hours
    values = TotalKind(shifts=[WORK], unit="hours", min=hours, max=hours)
    scaling = {"per": Per.WEEK, "pro_rata": True, "whole_shifts": True}
    return _rule(_("Contract hours"), values, rank=1, tolerance=ceil(2 * outline.shift_hours), **scaling)


def share_evenly() -> RuleSetting:
    values = ShareKind(shared=list(Measure))
    return _rule(_("Share evenly"), values, rank=3, applies_to=AppliesTo.MONTHLY)


def spread_spare_nurses() -> RuleSetting:
    return _rule(_("Spread spare nurses"), SpreadKind(), rank=4)


def _same(rule: RuleSetting, other: RuleSetting) -> bool:
    return (rule.kind, rule.values, rule.everyone) == (other.kind, other.values, other.everyone)


def _starter_musts(outline: Outline) -> Iterator[RuleSetting]:
    # Beside a shift of over 13 hours, this would forbid working it on two days running.
    if all(MINUTES_A_DAY - (shift.ends - shift.begins) >= REST_HOURS * 60 for shift in outline.shifts):
        yield _rest_between_shifts()
    yield _rule(_("Days in a row"), RunKind(shifts=[WORK], max=outline.days_in_a_row))
    if outline.nights and not outline.long_shifts:
        yield _rule(_("Nights in a row"), RunKind(shifts=outline.nights, max=4))


def _starter_goals(outline: Outline) -> Iterator[RuleSetting]:
    ward = outline.ward
    yield contract_hours(outline)
    if outline.nights:
        yield _rule(_("Two days off after nights"), RestAfterKind(shifts=outline.nights, days=2), rank=2)
    if outline.nights and outline.day_shifts:
        yield _rule(_("Nights come in blocks"), RunKind(shifts=outline.nights, min=2), rank=2)
        yield from _even_nights(outline)
    if outline.weekends_in_four < 4:
        applies_to = AppliesTo.MONTHLY if ward.has_master_plan and ward.plan_days % 7 else AppliesTo.BOTH
        values = WeekendsKind(max=outline.weekends_in_four)
        yield _rule(_("Weekends off"), values, rank=3, per=Per.FOUR_WEEKS, applies_to=applies_to)
    yield _rule(_("No lone working day"), RunKind(shifts=[WORK], min=2), rank=3)
    yield _rule(_("No lone day off"), RunKind(shifts=[OFF, LEAVE], min=2), rank=3)
    yield share_evenly()
    yield spread_spare_nurses()


def _even_nights(outline: Outline) -> Iterator[RuleSetting]:
    (least, most), ward = outline.nights_in_four_weeks, outline.ward
    scaling = {"per": Per.FOUR_WEEKS, "pro_rata": True}
    # On a short line an even share is less than a block of nights. Rotating through the lines evens them out.
    short = ward.has_master_plan and ward.plan_days < 21
    values = TotalKind(shifts=outline.nights, min=least or None, max=most)
    applies_to = AppliesTo.MONTHLY if short else AppliesTo.BOTH
    yield _rule(_("A fair share of nights"), values, rank=2, applies_to=applies_to, **scaling)
    if short:
        values = TotalKind(shifts=outline.nights, max=max(most, ceil(NIGHT_BLOCK * 28 / ward.plan_days)))
        yield _rule(_("Nights spread over the lines"), values, rank=2, applies_to=AppliesTo.MASTER, **scaling)


def _rest_between_shifts() -> RuleSetting:
    return _rule(_("11 hours between shifts"), GapKind(hours=REST_HOURS))


def _rule(name: str, kind: Kind, rank: int = 0, **more: Any) -> RuleSetting:
    # Half of a tolerance, so that a miss by one does not count as no satisfaction at all.
    goal = {"is_goal": True, "priority": rank, "tolerance": 2} if rank else {}
    return kind.as_setting(name=name, **goal | more)


def _saved(ward: Ward, rules: Iterable[RuleSetting]) -> list[RuleSetting]:
    rules = list(rules)
    need_room_for_rules(ward, len(rules))
    for rule in rules:
        rule.ward = ward
        rule.save()
    return rules
