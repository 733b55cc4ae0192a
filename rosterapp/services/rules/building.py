"""Turns the head nurse's rules and goals into ward-file rules."""

from collections.abc import Iterable, Iterator
from typing import Any

from rosterapp.models import AppliesTo, RuleSetting
from rosterapp.planning.limits import MAX_NUMBER
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kinds import kind_of
from rosterapp.services.rules.pending import PendingRule

Goal = dict[str, float]


def settings_for(frame: Frame) -> list[RuleSetting]:
    other = AppliesTo.MONTHLY if frame.cyclic else AppliesTo.MASTER
    return list(frame.ward.rules.filter(enabled=True).exclude(applies_to=other).in_full())


def setting_rules(frame: Frame, settings: Iterable[RuleSetting]) -> Iterator[PendingRule]:
    for setting in settings:
        for limit in kind_of(setting).build(setting, frame):
            for values, goal in _sides(setting, limit.values):
                if goal:
                    goal["weight"] = min(goal["weight"] * limit.severity, MAX_NUMBER)
                yield PendingRule(setting.name, limit.kind, limit.nurses, values, setting.ref, goal, limit.partners)


def goal_of(setting: RuleSetting, above: bool = False) -> Goal | None:
    """The ward file's `goal`, for a miss below the target or above it. None for a must."""
    if not setting.is_goal:
        return None
    weight = setting.weight_above if above and setting.weight_above is not None else setting.weight
    tolerance = setting.tolerance_above if above and setting.tolerance_above is not None else setting.tolerance
    return {"priority": setting.priority, "weight": _int_if_whole(weight), "tolerance": _int_if_whole(tolerance)}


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
