"""Saves, switches and deletes a ward's rules."""

from collections.abc import Callable, Iterable, Mapping

from rosterapp.models import Group, Method, Nurse, RuleSetting, Ward
from rosterapp.services.history.actions.rules import (
    MethodChosen,
    RuleDeleted,
    RulesAdded,
    RuleSaved,
    RuleSwitchedOff,
    RuleSwitchedOn,
)
from rosterapp.services.history.values import Quoted
from rosterapp.services.rules.sentences import name_rule


def choose_method(ward: Ward, method: Method) -> None:
    ward.method = method
    ward.save(update_fields=["method"])
    MethodChosen(method=method).record(ward)


def save_rule(rule: RuleSetting, members: Mapping[str, Iterable[Nurse | Group]], own_name: str) -> None:
    """`members` are its lists of nurses and groups, by field. With no `own_name`, it is named by its sentence."""
    rule.save()
    for field, chosen in members.items():
        getattr(rule, field).set(chosen)
    name_rule(rule, list(rule.ward.shifts.all()), own_name)
    RuleSaved(rule=rule.name).record(rule.ward)


def switch_rule(rule: RuleSetting, *, on: bool) -> None:
    rule.enabled = on
    rule.save(update_fields=["enabled"])
    (RuleSwitchedOn if on else RuleSwitchedOff)(rule=rule.name).record(rule.ward)


def delete_rule(rule: RuleSetting) -> None:
    rule.delete()
    RuleDeleted(rule=rule.name).record(rule.ward)


def add_rule_set(ward: Ward, preset: Callable[[Ward], list[RuleSetting]]) -> bool:
    """Add one of the presets, and say whether the ward lacked any of its rules."""
    if rules := preset(ward):
        RulesAdded(rules=Quoted.of(rules)).record(ward)
    return bool(rules)
