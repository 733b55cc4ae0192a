"""Turns the head nurse's rules and goals into ward-file rules."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from rosterapp.models import AppliesTo, Nurse, RuleSetting
from rosterapp.services.balances.measures import SHARE_EVENLY
from rosterapp.services.problems.frame import Draft, Frame
from rosterapp.services.problems.targets import Targets

SCALED_KINDS = ("total", "weekends")


def settings_for(frame: Frame) -> list[RuleSetting]:
    other = AppliesTo.MONTHLY if frame.cyclic else AppliesTo.MASTER
    return list(frame.ward.rules.filter(enabled=True).exclude(applies_to=other).prefetch_related("groups", "nurses"))


def setting_rules(frame: Frame, settings: Iterable[RuleSetting]) -> Iterator[Draft]:
    for setting in settings:
        if setting.kind in (SHARE_EVENLY, RuleSetting.SPREAD):
            continue
        if setting.kind == "keep":
            yield from _keep(frame, setting)
            continue
        values, nurses = _usable_values(frame, setting), nurses_under(frame, setting)
        if values is None or not (nurses or setting.kind == "cover"):
            continue
        for alike, own_values in _by_target(frame, setting, values, nurses):
            for sided, goal in _sides(setting, own_values):
                yield Draft(setting.name, setting.kind, alike, sided, setting.ref, goal)


def nurses_under(frame: Frame, setting: RuleSetting) -> list[Nurse]:
    """A nurse with a weekly pattern counts toward cover, but is under no other rule that does not name her."""
    if setting.everyone and setting.kind == "cover":
        return frame.counted
    groups, named = set(setting.groups.all()), set() if setting.everyone else set(setting.nurses.all())
    return [
        nurse
        for nurse in frame.nurses
        if nurse in named
        or (
            (setting.everyone or not groups.isdisjoint(nurse.groups))
            and (setting.kind == "cover" or not nurse.weekly_pattern)
        )
    ]


def goal_of(setting: RuleSetting, above: bool = False) -> dict[str, float] | None:
    if not setting.is_goal:
        return None
    weight = setting.weight_above if above and setting.weight_above is not None else setting.weight
    tolerance = setting.tolerance_above if above and setting.tolerance_above is not None else setting.tolerance
    return {"priority": setting.priority, "weight": _tidy(weight), "tolerance": _tidy(tolerance)}


def _usable_values(frame: Frame, setting: RuleSetting) -> dict[str, Any] | None:
    """Without shifts that are gone and days that this plan lacks; None where that leaves nothing."""
    values = {key: value for key, value in setting.values.items() if value is not None}
    if "shifts" in values:
        values["shifts"] = [cell for cell in values["shifts"] if cell in frame.usable_cells]
    if "pattern" in values:
        values["pattern"] = [[cell for cell in step if cell in frame.usable_cells] for step in values["pattern"]]
    for key in {"on", "except"} & values.keys():
        values[key] = frame.day_words(values[key], setting.name)
    if values.get("except") == []:
        del values["except"]
    if setting.kind == "weekends":
        frame.need_whole_weeks(setting.name)
    return None if [] in (values.get("shifts"), values.get("on"), *values.get("pattern", ())) else values


def _by_target(
    frame: Frame, setting: RuleSetting, values: dict[str, Any], nurses: list[Nurse]
) -> Iterator[tuple[list[Nurse], dict[str, Any]]]:
    if setting.kind not in SCALED_KINDS:
        yield nurses, values
        return
    targets, alike = Targets(frame, setting, values), defaultdict(list)
    for nurse in nurses:
        alike[tuple(targets.range_for(nurse).items())].append(nurse)
    for bounds, group in alike.items():
        if bounds:
            yield group, {**_without(values, "min", "max"), **dict(bounds)}


def _sides(setting: RuleSetting, values: dict[str, Any]) -> list[tuple[dict[str, Any], dict[str, float] | None]]:
    """A different weight or tolerance above the target takes a second rule."""
    below, above = goal_of(setting), goal_of(setting, above=True)
    if below == above or "max" not in values:
        return [(values, below)]
    return [(_without(values, "max"), below)] * ("min" in values) + [(_without(values, "min"), above)]


def _keep(frame: Frame, setting: RuleSetting) -> Iterator[Draft]:
    """An uploaded `keep` holds rows by nurse id, from the first day of the ward's own plan."""
    if frame.cyclic == frame.ward.has_master_plan and (frame.cyclic or frame.first == frame.ward.plan_start):
        rows = {
            frame.by_id[int(key)].name: [cell if cell in frame.usable_cells else None for cell in row[: frame.days]]
            for key, row in setting.values["rows"].items()
            if int(key) in frame.by_id
        }
        yield Draft(setting.name, "keep", None, {"rows": rows}, setting.ref, goal_of(setting))


def _without(values: dict[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in values.items() if key not in keys}


def _tidy(number: float) -> float:
    return int(number) if number == int(number) else number
