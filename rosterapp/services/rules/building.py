"""Turns the head nurse's rules and goals into ward-file rules."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from rosterapp.models import AppliesTo, RuleSetting
from rosterapp.planning.limits import MAX_ASKED_LENGTH, MAX_NUMBER
from rosterapp.planning.words import capitalised
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kinds import kind_of
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.pending import PendingRule
from rosterapp.services.rules.targets import Scaled
from rosterapp.services.rules.words import SettingWords

Goal = dict[str, float]


def settings_for(frame: Frame) -> list[RuleSetting]:
    """Those that are switched on and hold in this master plan, or on some of these dates."""
    settings = frame.ward.rules.filter(enabled=True).in_full()
    if frame.cyclic:
        return [setting for setting in settings if is_in_master_plan(setting, frame.first, frame.days)]
    dated = settings.exclude(applies_to=AppliesTo.MASTER)
    return [setting for setting in dated if setting.holds_between(frame.first, frame.last)]


def is_in_master_plan(setting: RuleSetting, first: date, days: int) -> bool:
    """A master plan goes on for ever, so it holds no rule that begins later or that ends."""
    for_good = setting.holds_throughout(first, date.max)
    return setting.applies_to != AppliesTo.MONTHLY and for_good and kind_of(setting).fits_a_cycle_of(days)


def setting_rules(frame: Frame, settings: Iterable[RuleSetting]) -> Iterator[PendingRule]:
    words = SettingWords(frame.shifts)
    for setting in settings:
        kind = kind_of(setting)
        for limit in kind.build(setting, frame):
            # Cover with nobody to count is still built, so that the gap shows.
            if limit.nurses == [] and not isinstance(kind, CoverKind):
                continue
            asked = {"asked": capitalised(kind.clause(setting, words))[:MAX_ASKED_LENGTH]} if limit.restated else {}
            for values, goal in _sides(setting, _dates(setting, frame) | limit.values | asked):
                if goal:
                    goal["weight"] = min(goal["weight"] * limit.severity, MAX_NUMBER)
                    if isinstance(kind, Scaled) and (step := kind.step(setting, frame)):
                        goal["step"] = step
                yield PendingRule(setting.name, limit.kind, limit.nurses, values, setting.ref, goal, limit.partners)


def goal_of(setting: RuleSetting, above: bool = False) -> Goal | None:
    """The ward file's `goal`, for a miss below the target or above it. None for a must."""
    if not setting.is_goal:
        return None
    weight = setting.weight_above if above and setting.weight_above is not None else setting.weight
    tolerance = setting.tolerance_above if above and setting.tolerance_above is not None else setting.tolerance
    return {"priority": setting.priority, "weight": _int_if_whole(weight), "tolerance": _int_if_whole(tolerance)}


def _dates(setting: RuleSetting, frame: Frame) -> dict[str, str]:
    dates = {} if frame.cyclic else {"first": setting.first_day, "last": setting.last_day}
    return {key: when.isoformat() for key, when in dates.items() if when}


def _sides(setting: RuleSetting, values: dict[str, Any]) -> list[tuple[dict[str, Any], Goal | None]]:
    """A different weight or tolerance above the target takes a second rule."""
    below, above = goal_of(setting), goal_of(setting, above=True)
    if below == above or "max" not in values:
        return [(values, below)]
    return [(_without(values, "max"), below)] * ("min" in values) + [(_without(values, "min"), above)]


def _without(values: dict[str, Any], key: str) -> dict[str, Any]:
    return {name: value for name, value in values.items() if name != key}


def _int_if_whole(number: float) -> float:
    return int(number) if number == int(number) else number
