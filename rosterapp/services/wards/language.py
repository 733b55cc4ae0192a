"""Puts the names that the application gave into a ward's new language. Names that were typed stay."""

from django.utils import translation

from rosterapp.models import LeavePurpose, Ward
from rosterapp.services.rules.sentences import name_rule
from rosterapp.services.rules.starter import starter_rules
from rosterapp.services.rules.working_time import missing_working_time_rules


def translate_given_names(ward: Ward, old_language: str) -> None:
    new_names = dict(zip(_given_names(ward, old_language), _given_names(ward, ward.language), strict=True))
    shifts = list(ward.shifts.all())
    for rule in ward.rules.in_full():
        if rule.name_is_generated:
            name_rule(rule, shifts)
        elif rule.name in new_names:
            name_rule(rule, shifts, new_names[rule.name])
    for leave_type in ward.leave_types.all():
        name = new_names.get(leave_type.name)
        if name and not ward.leave_types.filter(name=name).exists():
            leave_type.name = name
            leave_type.save(update_fields=["name"])


def _given_names(ward: Ward, language: str) -> list[str]:
    with translation.override(language):
        rules = [*starter_rules(ward), *missing_working_time_rules([])]
        return [*(rule.name for rule in rules), *map(str, LeavePurpose.labels)]
