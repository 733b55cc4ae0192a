"""The changes that a fix can make to a ward's settings. They are plain JSON, so that a run can store them."""

from collections.abc import Callable, Iterable

from django.db.models import F, Max

from rosterapp.models import CoverNeed, RuleSetting, Ward
from rosterapp.planning.jobs import Json
from rosterapp.services.rules.kind import Kind
from rosterapp.services.rules.kinds import kind_of
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.sentences import suggested_name
from rosterapp.services.staff.nurses import add_nurses


def make_changes(ward: Ward, changes: Iterable[Json]) -> None:
    for change in changes:
        CHANGES[change["do"]](ward, **{key: value for key, value in change.items() if key != "do"})


def _make_goals(ward: Ward, rules: list[int], shifts: list[int]) -> None:
    """What was a must outranks and outweighs every goal that she already has."""
    ward.shifts.filter(pk__in=shifts).update(cover_is_goal=True)
    if rules:
        goals = ward.rules.filter(is_goal=True)
        heaviest = goals.aggregate(most=Max("weight"))["most"] or 1
        goals.update(priority=F("priority") + 1)
        ward.rules.filter(pk__in=rules).update(is_goal=True, priority=1, weight=heaviest)


def _set_number(ward: Ward, rule: int, key: str, value: float, dates: list[str]) -> None:
    """With `dates`, the rule is one of cover, and those dates get a copy of it that has the new number."""
    setting = ward.rules.get(pk=rule)
    if not dates:
        _save(setting, kind_of(setting).but(**{key: value}))
        return
    groups, nurses = list(setting.groups.all()), list(setting.nurses.all())
    on_other_days, on_dates = CoverKind.model_validate(setting.values).split_off(dates)
    _save(setting, on_other_days)
    on_dates = on_dates.but(**{key: value})
    if on_dates.min or on_dates.max is not None:
        setting.pk, setting.values = None, on_dates.stored()
        setting.save()
        setting.groups.set(groups)
        setting.nurses.set(nurses)
        setting.name = suggested_name(setting, list(ward.shifts.all()))
        setting.save()


def _save(setting: RuleSetting, kind: Kind) -> None:
    """A rule that is named after its own numbers keeps in step with them."""
    shifts = list(setting.ward.shifts.all())
    self_named = setting.name == suggested_name(setting, shifts)
    setting.values = kind.stored()
    if self_named:
        setting.name = suggested_name(setting, shifts)
    setting.save()


def _set_need(ward: Ward, shift: int, days: list[str], least: int | None, most: int | None) -> None:
    own = ward.shifts.get(pk=shift)
    for day in days:
        CoverNeed.objects.update_or_create(shift=own, day=day, defaults={"least": least, "most": most})


def _add_nurses(ward: Ward, names: list[str], role: int | None, skills: list[int]) -> None:
    for nurse in add_nurses(ward, names, ward.groups.get(pk=role) if role else None).nurses:
        nurse.skills.set(ward.groups.filter(pk__in=skills))


def _allow_nights_before_leave(ward: Ward) -> None:
    ward.no_night_before_leave = False
    ward.save(update_fields=["no_night_before_leave"])


CHANGES: dict[str, Callable[..., None]] = {
    "goals": _make_goals,
    "number": _set_number,
    "need": _set_need,
    "nurses": _add_nurses,
    "nights before leave": _allow_nights_before_leave,
}
