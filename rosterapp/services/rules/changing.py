"""The changes to a ward's rules that the list of rules offers."""

from collections.abc import Callable

from rosterapp.models import Method, RuleSetting, Ward
from rosterapp.services.history.actions.rules import (
    MethodChosen,
    RuleDeleted,
    RulesAdded,
    RuleSwitchedOff,
    RuleSwitchedOn,
)
from rosterapp.services.history.values import Quoted


def choose_method(ward: Ward, method: Method) -> None:
    ward.method = method
    ward.save(update_fields=["method"])
    MethodChosen(method=method).record(ward)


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
