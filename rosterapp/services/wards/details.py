"""Saves a ward's own settings: its details, and the kind and length of its plan."""

from rosterapp.models import Per, Ward
from rosterapp.services.history.actions.wards import PlanLengthChosen, PlanSaved, WardDetailsSaved
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.total import TotalKind
from rosterapp.services.rules.sentences import name_rule
from rosterapp.services.staff.contracts import keep_contract_hours
from rosterapp.services.wards.cycles import scale_per_cycle_rules
from rosterapp.services.wards.language import translate_given_names


def save_details(ward: Ward) -> None:
    old_full_time, old_language = Ward.objects.values_list("full_time_hours", "language").get(pk=ward.pk)
    ward.save()
    if ward.language != old_language:
        translate_given_names(ward, old_language)
    if ward.full_time_hours != old_full_time:
        keep_contract_hours(ward, old_full_time)
        _move_contract_goals(ward, old_full_time)
    WardDetailsSaved().record(ward)


def save_plan(ward: Ward, *, rescale_from_days: int | None = None) -> None:
    """With `rescale_from_days`, the old length, rules that count "a cycle" are scaled to the new one."""
    if rescale_from_days:
        scale_per_cycle_rules(ward, rescale_from_days, ward.plan_days)
    ward.save()
    PlanSaved().record(ward)


def change_plan_length(ward: Ward, days: int) -> None:
    scale_per_cycle_rules(ward, ward.plan_days, days)
    ward.plan_days = days
    ward.save(update_fields=["plan_days"])
    PlanLengthChosen(days=days).record(ward)


def _move_contract_goals(ward: Ward, old_full_time: float) -> None:
    """Otherwise rosters would aim at the old hours, while the accounts ask for the new."""
    for setting, total in of_kind(TotalKind, ward.rules.filter(per=Per.WEEK)):
        if total.is_contract_hours(setting) and total.min == old_full_time:
            setting.values = total.but(min=ward.full_time_hours, max=ward.full_time_hours).stored()
            setting.save(update_fields=["values"])
            if setting.name_is_generated:
                name_rule(setting, list(ward.shifts.all()))
