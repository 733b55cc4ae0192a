"""Cover by role as a table: a line for each set of roles, with a number for each shift. Each number is a rule."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from rosterapp.models import AppliesTo, RuleSetting, Ward
from rosterapp.planning.fields import WEEKDAYS
from rosterapp.services.cover.needs import Need
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.room import need_room_for_rules
from rosterapp.services.rules.sentences import has_own_name, name_rule
from rosterapp.services.rules.skill_mix import OnHolidays, chosen_days, day_values, is_plain_mix, mix_rules


class Days(StrEnum):
    ALL = "all"
    WEEKDAYS = "weekdays"
    WEEKEND = "weekend"

    def of(self, ward: Ward) -> list[str]:
        return [day for day in WEEKDAYS if self == Days.ALL or (day in ward.weekend) == (self == Days.WEEKEND)]


@dataclass(frozen=True)
class RoleLine:
    groups: frozenset[int]
    """The ids of the roles and skills that are counted together."""
    needs: Mapping[str, Need] = field(default_factory=dict)
    """By shift code: the least and the ideal."""
    days: Days = Days.ALL


Box = tuple[frozenset[int], Days, str]
"""A place in the table: a line's groups and days, and a shift's code."""


def rules_in_table(ward: Ward) -> dict[Box, RuleSetting]:
    """The rules of which the table can say everything. The others are listed as the skill mix."""
    shifts, found = list(ward.shifts.all()), dict[Box, RuleSetting]()
    columns = [[shift.code] for shift in shifts if not shift.fixed_only]
    musts = mix_rules(ward).filter(enabled=True, is_goal=False, applies_to=AppliesTo.BOTH)
    for rule, cover in of_kind(CoverKind, musts):
        is_a_least = cover.max is None and not cover.start and isinstance(cover.min or 0, int)
        if is_a_least and cover.shifts in columns and is_plain_mix(rule, shifts) and not has_own_name(rule, shifts):
            days = next((days for days in Days if chosen_days(cover) == (days.of(ward), OnHolidays.AS_WEEKDAY)), None)
            if days and (groups := frozenset(group.pk for group in rule.groups.all())):
                found.setdefault((groups, days, cover.shifts[0]), rule)
    return found


def role_lines(ward: Ward) -> list[RoleLine]:
    lines: dict[tuple[frozenset[int], Days], dict[str, Need]] = {}
    for (groups, days, code), rule in rules_in_table(ward).items():
        cover = CoverKind.model_validate(rule.values)
        lines.setdefault((groups, days), {})[code] = Need(int(cover.min or 0) or None, ideal=cover.ideal)
    return [RoleLine(groups, needs, days) for (groups, days), needs in lines.items()]


def set_role_lines(ward: Ward, lines: Iterable[RoleLine]) -> None:
    """Replace the table. A number that stays in its place stays the same rule, so that rosters still lead to it."""
    stored, wanted, shifts = rules_in_table(ward), dict(_covers(ward, lines)), list(ward.shifts.all())
    for box in stored.keys() - wanted.keys():
        stored[box].delete()
    if added := wanted.keys() - stored.keys():
        need_room_for_rules(ward, len(added))
    for box, cover in wanted.items():
        rule = stored.get(box) or cover.as_setting(ward=ward, everyone=False)
        before = CoverKind.model_validate(rule.values)
        if box in added or (before.min, before.ideal) != (cover.min, cover.ideal):
            rule.values = cover.stored()
            rule.save()
            rule.groups.set(box[0])
            name_rule(rule, shifts)


def _covers(ward: Ward, lines: Iterable[RoleLine]) -> Iterator[tuple[Box, CoverKind]]:
    for line in lines:
        days = day_values(line.days.of(ward), OnHolidays.AS_WEEKDAY)
        for code, need in line.needs.items():
            if need.least or need.ideal:
                cover = CoverKind(shifts=[code]).but(min=need.least or None, ideal=need.ideal or None, **days)
                yield (line.groups, line.days, code), cover
