"""A ward file's rules, as the cover grid and as rule settings."""

from typing import Any

from rosterapp.models import CoverNeed, Nurse, Per, RuleSetting, Ward
from rosterapp.planning.fields import HOLIDAY, WEEKDAYS
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules import Together
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.rules.cover import Cover
from rosterapp.services.rules.kinds import KINDS
from rosterapp.services.rules.room import need_room_for_rules

NOT_VALUES = {"name", "kind", "goal", "ref", "asked", "who", "with_", "first", "last"}
"""The fields of a ward file's rule that a setting keeps in columns of its own, or not at all."""
Need = tuple[float | None, float | None]


def add_rules(ward: Ward, problem: Problem, nurses: list[Nurse]) -> None:
    counted = _mark_uncounted_roles(ward, problem, nurses)
    in_grid = _fill_grid(ward, problem, counted)
    groups = {group.name: group for group in ward.groups.all()}
    ruled = {number for number, nurse in enumerate(nurses) if not nurse.weekly_pattern}
    rules = [rule for rule in problem.ward.rules if id(rule) not in in_grid]
    need_room_for_rules(ward, len(rules))
    settings, named, partners = [], [], []
    for rule in rules:
        who = getattr(rule, "who", None)
        all_but_patterns = not isinstance(rule, Cover) and len(ruled) < len(nurses) and set(problem.who(who)) == ruled
        setting = _setting(ward, problem, rule, nurses, everyone=who is None or all_but_patterns)
        settings.append(setting)
        if not setting.everyone:
            named += [(setting, word) for word in dict.fromkeys(who or [])]
        if isinstance(rule, Together):
            partners += [(setting, word) for word in dict.fromkeys(rule.with_)]
    RuleSetting.objects.bulk_create(settings)
    group_ids, nurse_ids = {name: group.pk for name, group in groups.items()}, {n.name: n.pk for n in nurses}
    _link(RuleSetting.groups.through, "group_id", group_ids, named)
    _link(RuleSetting.nurses.through, "nurse_id", nurse_ids, named)
    _link(RuleSetting.partner_groups.through, "group_id", group_ids, partners)
    _link(RuleSetting.partners.through, "nurse_id", nurse_ids, partners)


def _setting(ward: Ward, problem: Problem, rule: BaseRule, nurses: list[Nurse], everyone: bool) -> RuleSetting:
    values = rule.model_dump(exclude_unset=True, exclude_none=True, exclude=NOT_VALUES)
    kind = next(kind for kind in KINDS.values() if kind.can_hold(rule))
    setting = kind.model_validate(values).uploaded(problem, nurses)
    setting.ward, setting.name, setting.everyone = ward, rule.name, everyone
    if rule.first or rule.last:
        setting.first_day, setting.last_day, setting.per = rule.first, rule.last, Per.ROSTER
    if rule.goal:
        setting.is_goal = True
        setting.priority, setting.weight, setting.tolerance = rule.goal.priority, rule.goal.weight, rule.goal.tolerance
    return setting


def _link(through: Any, column: str, ids: dict[str, int], named: list[tuple[RuleSetting, str]]) -> None:
    """All at once: on SQLite nobody else can save anything meanwhile."""
    links = (through(rulesetting_id=setting.pk, **{column: ids[word]}) for setting, word in named if word in ids)
    through.objects.bulk_create(links, batch_size=1000)


def _mark_uncounted_roles(ward: Ward, problem: Problem, nurses: list[Nurse]) -> tuple[int, ...]:
    """Whole roles that no cover rule counts do not count toward cover. Returns the nurses who do."""
    covers = [rule for rule in problem.ward.rules if isinstance(rule, Cover)]
    named = {number for rule in covers for number in rule.nurses(problem)}
    idle = {nurse.role_id for nurse in nurses if nurse.role_id} - {nurses[number].role_id for number in named}
    if covers:
        ward.groups.filter(pk__in=idle).update(counts_toward_cover=False)
    return tuple(number for number, nurse in enumerate(nurses) if not covers or nurse.role_id not in idle)


def _fill_grid(ward: Ward, problem: Problem, counted: tuple[int, ...]) -> set[int]:
    """Returns the ids of the rules that the grid now holds. Cover that it cannot express stays a rule."""
    taken: set[int] = set()
    for shift in ward.shifts.all():
        rules = [rule for rule in problem.ward.rules if isinstance(rule, Cover) and _fits(rule, shift.code, problem)]
        rules = [rule for rule in rules if rule.nurses(problem) == counted]
        needs = {day: _need(rules, {day}) for day in WEEKDAYS}
        on_holidays = {day: _need(rules, {day, HOLIDAY}) for day in WEEKDAYS}
        if on_holidays != needs:
            if len(set(on_holidays.values())) > 1:
                continue
            needs[HOLIDAY] = on_holidays["Mon"]
        if rules and all(most is None or (least or 0) <= most for least, most in needs.values()):
            CoverNeed.objects.bulk_create(
                CoverNeed(shift=shift, day=day, least=least, most=most) for day, (least, most) in needs.items()
            )
            taken.update(map(id, rules))
    return taken


def _fits(rule: Cover, code: str, problem: Problem) -> bool:
    weekly = all(day in (*WEEKDAYS, HOLIDAY) for day in (*(rule.on or ()), *rule.except_))
    whole = all(limit is None or limit in range(1000) for limit in (rule.min, rule.max))
    return not (rule.goal or rule.first or rule.last) and rule.shifts == [code] and weekly and whole


def _need(rules: list[Cover], marks: set[str]) -> Need:
    holding = [rule for rule in rules if (rule.on is None or marks & set(rule.on)) and not marks & set(rule.except_)]
    return (
        max((rule.min for rule in holding if rule.min is not None), default=None),
        min((rule.max for rule in holding if rule.max is not None), default=None),
    )
