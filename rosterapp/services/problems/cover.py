"""Turns the cover grid, and every ideal, into rules."""

from collections import defaultdict
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from datetime import date
from itertools import groupby
from typing import Any

from django.utils.translation import gettext as _

from rosterapp.models import CoverNeed, Nurse, RuleSetting, ShiftType
from rosterapp.planning.fields import HOLIDAY, IDEAL, LEAVE, OFF, WEEKDAYS
from rosterapp.planning.rules import Cover
from rosterapp.services.rules.bars import Bars
from rosterapp.services.rules.building import setting_rules
from rosterapp.services.rules.demand import cover_name
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.pending import COVER_RANK, PendingRule
from rosterapp.services.rules.sentences import sentence

COVER_WEIGHT = 100


def cover_rules(frame: Frame) -> Iterator[PendingRule]:
    """The ref of each is `cover:<shift id>:<the grid's days that it stands for, with commas between>`."""
    goal: dict[str, float] = {"priority": COVER_RANK, "weight": COVER_WEIGHT, "step": 1}
    for shift in frame.shifts:
        for needs, days in layers(frame, shift):
            cover = CoverKind(shifts=[shift.code]).but(min=needs[0].least or None, max=needs[0].most, **days)
            ref = f"cover:{shift.pk}:{','.join(need.day for need in needs)}"
            for values in cover.file_values(frame):
                its_goal = goal if shift.cover_is_goal else None
                yield PendingRule(cover_name(shift), "cover", frame.counted, values, ref, its_goal)


def ideal_rules(frame: Frame, settings: list[RuleSetting]) -> Iterator[PendingRule]:
    """An ideal ranks with her last goal: it says where spare staff go, and is no reason to work anyone harder."""
    goal: dict[str, float] = {
        "priority": max((s.priority for s in settings if s.is_goal), default=1),
        "weight": 1,
        "step": 1,
    }
    for shift in frame.shifts:
        name = _("%(shift)s: the ideal cover") % {"shift": shift.name}
        for needs, days in layers(frame, shift):
            for values in CoverKind(shifts=[shift.code]).but(min=needs[0].ideal or None, **days).file_values(frame):
                yield PendingRule(name, "cover", frame.counted, values, IDEAL, goal)
    for setting, cover in of_kind(CoverKind, settings):
        if cover.ideal:
            ideal = copy(setting)
            ideal.values, ideal.is_goal = cover.but(min=cover.ideal, max=None, ideal=None).stored(), False
            name = _("Ideally: %(rule)s") % {"rule": sentence(ideal, frame.shifts)}
            yield from (replace(rule, name=name, ref=IDEAL, goal=goal) for rule in setting_rules(frame, [ideal]))


def layers(frame: Frame, shift: ShiftType) -> Iterator[tuple[list[CoverNeed], dict[str, Any]]]:
    """Equal needs with their `on` and `except`. Each layer is an exception to the ones after it."""
    needs = {need.day: need for need in shift.needs.all()}
    overridden = [] if frame.cyclic else [when.isoformat() for when in frame.dates if when.isoformat() in needs]
    for day in overridden:
        yield [needs[day]], {"on": [day]}
    if HOLIDAY in needs and frame.holidays:
        yield [needs[HOLIDAY]], {"on": [HOLIDAY], **({"except": overridden} if overridden else {})}
        overridden = [HOLIDAY, *overridden]
    alike = defaultdict(list)
    for day in WEEKDAYS:
        need = needs.get(day) or CoverNeed(day=day)
        alike[need.least or None, need.most, need.ideal].append(need)
    for group in alike.values():
        days = {"except": overridden} if overridden else {}
        if len(group) < len(WEEKDAYS):
            frame.need_whole_weeks(cover_name(shift))
            days["on"] = [need.day for need in group]
        yield group, days


def leave_out_uncounted(frame: Frame, rules: list[PendingRule]) -> list[PendingRule]:
    """Splits each need for nurses at the dates on which somebody starts or stops counting toward cover."""
    if frame.cyclic:
        return rules
    bars = Bars(frame.ward, frame.holidays)
    by_uncounted = groupby(frame.dates, lambda when: {n for n in frame.nurses if not bars.is_counted(n, when)})
    spans = [(uncounted, list(dates)) for uncounted, dates in by_uncounted]
    return [part for rule in rules for part in _split(frame, rule, spans)]


def _split(frame: Frame, rule: PendingRule, spans: list[tuple[set[Nurse], list[date]]]) -> Iterator[PendingRule]:
    nurses = rule.nurses or ()
    cover = rule.read_as(Cover) if any(not uncounted.isdisjoint(nurses) for uncounted, _dates in spans) else None
    # A limit on certain nurses, such as "never together", is no need for cover and holds for them all the same.
    if cover is None or not (cover.min or nurses == frame.counted) or {OFF, LEAVE} & set(cover.shifts):
        yield rule
        return
    named = {frame.dates[day] for day in frame.days_named(cover.on, cover.except_)}
    for uncounted, dates in spans:
        if named.intersection(held := [when for when in dates if rule.holds_on(when)]):
            values = rule.values | {"first": held[0].isoformat(), "last": held[-1].isoformat()}
            yield replace(rule, nurses=[nurse for nurse in nurses if nurse not in uncounted], values=values)
