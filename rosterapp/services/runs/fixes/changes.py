"""Makes a fix's changes to a ward's settings."""

from collections.abc import Iterable
from datetime import timedelta
from typing import assert_never

from django.db.models import F, Max
from django.utils import timezone

from rosterapp.models import CoverNeed, LeaveRequest, RequestStatus, RuleSetting, Ward
from rosterapp.models.fix_json import Change
from rosterapp.models.requests import RequestQuerySet
from rosterapp.services.notices.telling import tell_of_answer
from rosterapp.services.rules.kind import Kind
from rosterapp.services.rules.kinds import kind_of
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.sentences import has_own_name, name_rule
from rosterapp.services.staff.nurses import add_nurses


def make_changes(ward: Ward, changes: Iterable[Change], who: str = "") -> None:
    for change in changes:
        if change["do"] == "goals":
            _make_goals(ward, change["rules"])
        elif change["do"] == "number":
            _set_number(ward, change["rule"], change["key"], change["value"], change["dates"])
        elif change["do"] == "need":
            _set_need(ward, change["shift"], change["days"], change["least"], change["most"])
        elif change["do"] == "nurses":
            _add_nurses(ward, change["names"], change["role"], change["skills"])
        elif change["do"] == "nights before leave":
            _allow_nights_before_leave(ward)
        elif change["do"] == "decline":
            _answer(LeaveRequest.objects.of(ward).filter(pk__in=change["requests"]), who, status=RequestStatus.DECLINED)
        elif change["do"] == "move":
            _move_leave(ward, change["request"], timedelta(change["days"]), who)
        else:
            assert_never(change)


def _make_goals(ward: Ward, rules: list[int]) -> None:
    """A former must ranks above the ward's goals, and weighs as much as the heaviest."""
    goals = ward.rules.filter(is_goal=True)
    heaviest = goals.aggregate(most=Max("weight"))["most"] or 1
    goals.update(priority=F("priority") + 1)
    ward.rules.filter(pk__in=rules).update(is_goal=True, priority=1, weight=heaviest)


def _move_leave(ward: Ward, request: int, later: timedelta, who: str) -> None:
    entries = LeaveRequest.objects.of(ward).filter(pk=request)
    for entry in entries:
        _answer(entries, who, first_day=entry.first_day + later, last_day=entry.last_day + later)


def _answer(requests: RequestQuerySet, who: str, **values: object) -> None:
    """The message that went with the earlier answer no longer fits."""
    requests.update(answer="", decided_by=who, decided_at=timezone.now(), **values)
    for request in requests.all():
        tell_of_answer(request)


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
        name_rule(setting, list(ward.shifts.all()))


def _save(setting: RuleSetting, kind: Kind) -> None:
    """Save new values. A rule that still has its suggested name, which quotes its numbers, gets a new one."""
    shifts = list(setting.ward.shifts.all())
    self_named = not has_own_name(setting, shifts)
    setting.values = kind.stored()
    setting.save()
    if self_named:
        name_rule(setting, shifts)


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
