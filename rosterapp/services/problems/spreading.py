"""Turns "Spread spare nurses" into a ceiling on each shift: its least cover, and an even part of what is spare."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from typing import Any

from rosterapp.models import Nurse, RuleSetting, ShiftType
from rosterapp.planning.fields import WEEKDAYS, WORK
from rosterapp.planning.rules import Total
from rosterapp.services.problems.cover import layers
from rosterapp.services.rules.building import goal_of
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kinds.spread import SpreadKind
from rosterapp.services.rules.pending import PendingRule

SLACK = 1.1
"""Ceilings that hold exactly what is spare could seldom all be kept."""


@dataclass(frozen=True)
class _Need:
    """One shift on the days that have the same cover."""

    shift: ShiftType
    words: dict[str, Any]
    days: list[int]
    least: int
    room: float
    """How many more than the least the cover allows."""


def spread_rules(frame: Frame, settings: list[RuleSetting], rules: list[PendingRule]) -> Iterator[PendingRule]:
    """A roster that follows another changes as little as it can, so it takes its spread from there."""
    goals = [setting for setting in settings if setting.kind == SpreadKind.key]
    needs = list(_needs(frame)) if goals and frame.counted and not frame.followed else []
    if not any(need.least for need in needs):
        return
    spared = _spared_shifts(frame, needs)
    takers = [need for need in needs if need.shift not in spared]
    extra = _extra_on_a_shift(frame, takers, _spare_hours(frame, needs, rules))
    for setting in goals:
        for need in needs:
            allowed = 1 if need.shift in spared else extra
            if allowed < need.room:
                values = {"shifts": [need.shift.code], "max": need.least + allowed, **need.words}
                yield PendingRule(setting.name, "cover", frame.counted, values, setting.ref, goal_of(setting))


def _needs(frame: Frame) -> Iterator[_Need]:
    for shift in frame.shifts:
        for (need, *_alike), words in () if shift.fixed_only else layers(frame, shift):
            days, least = frame.days_named(words.get("on"), words.get("except", ())), need.least or 0
            yield _Need(shift, words, days, least, inf if need.most is None else need.most - least)


def _hours(shift: ShiftType) -> float:
    return shift.as_shift().minutes / 60


def _spare_hours(frame: Frame, needs: list[_Need], rules: list[PendingRule]) -> float:
    """What the rules ask the nurses to work, less what the cover needs."""
    hours = {need.shift.code: _hours(need.shift) for need in needs}
    usual = sum(hours.values()) / len(hours)
    due: dict[Nurse, float] = dict.fromkeys(frame.counted, 0)
    for (nurse_id, _day), (cell, _ref) in frame.fixed.items():
        if (nurse := frame.by_id[nurse_id]) in due:
            due[nurse] += hours.get(cell, 0)
    for rule in rules:
        if (total := rule.read_as(Total)) and total.shifts == [WORK] and (least := total.min):
            # Whole shifts overshoot a number of hours, by half a shift on average.
            asked = least + usual / 2 if total.unit == "hours" else least * usual
            due.update({nurse: max(due[nurse], asked) for nurse in rule.nurses or () if nurse in due})
    return sum(due.values()) - sum(need.least * len(need.days) * _hours(need.shift) for need in needs)


def _spared_shifts(frame: Frame, needs: list[_Need]) -> set[ShiftType]:
    """Nights take spare nurses only where no other shift can."""
    nights = {shift for shift in frame.shifts if shift.as_shift().night}
    return nights if any(need.room and need.shift not in nights for need in needs) else set()


def _extra_on_a_shift(frame: Frame, takers: list[_Need], spare: float) -> int:
    """Reckoned without the weekends, so that spreading never competes with a weekend off."""
    weekend = () if frame.cyclic and frame.days % 7 else frame.ward.weekend
    weekdays = {day for day, when in enumerate(frame.dates) if WEEKDAYS[when.weekday()] not in weekend}
    places = [(need.room, len(weekdays.intersection(need.days)) * _hours(need.shift)) for need in takers]
    enough = (
        extra
        for extra in range(1, len(frame.counted))
        if sum(min(extra, room) * hours for room, hours in places) >= spare * SLACK
    )
    return next(enough, len(frame.counted))
