"""A rule setting in plain words, as it was set: before it is scaled to a roster or a nurse."""

from collections.abc import Sequence

from django.utils import translation

from rosterapp.models import RuleSetting, ShiftType
from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.planning.words import with_dates
from rosterapp.services.rules.kinds import kind_of
from rosterapp.services.rules.words import SettingWords


def sentence(rule: RuleSetting, shifts: Sequence[ShiftType]) -> str:
    """With no full stop. For a list of rules, fetch them `in_full`."""
    return with_dates(kind_of(rule).sentence(rule, SettingWords(shifts)), rule.first_day, rule.last_day)


def suggested_name(rule: RuleSetting, shifts: Sequence[ShiftType]) -> str:
    """What a rule is called when she gives it no name."""
    return sentence(rule, shifts)[:MAX_NAME_LENGTH]


def has_own_name(rule: RuleSetting, shifts: Sequence[ShiftType]) -> bool:
    if rule.name_is_generated is not None:
        return not rule.name_is_generated
    # Release 1.0 named its rules in English.
    with translation.override(None):
        return rule.name != suggested_name(rule, shifts)


def name_rule(rule: RuleSetting, shifts: Sequence[ShiftType], own_name: str = "") -> None:
    """Give a stored rule this name, or with none, its sentence."""
    with translation.override(rule.ward.language):
        rule.name, rule.name_is_generated = own_name or suggested_name(rule, shifts), not own_name
    rule.save(update_fields=["name", "name_is_generated"])
