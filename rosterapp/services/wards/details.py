"""Saves a ward's own settings: its details, and the kind and length of its plan."""

from rosterapp.models import Ward
from rosterapp.services.history.actions.wards import PlanLengthChosen, PlanSaved, WardDetailsSaved
from rosterapp.services.staff.contracts import keep_contract_hours
from rosterapp.services.wards.cycles import scale_per_cycle_rules


def save_details(ward: Ward) -> None:
    old_full_time = Ward.objects.values_list("full_time_hours", flat=True).get(pk=ward.pk)
    ward.save()
    if ward.full_time_hours != old_full_time:
        keep_contract_hours(ward, old_full_time)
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
