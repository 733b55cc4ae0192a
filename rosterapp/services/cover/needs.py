"""How many nurses each shift needs, and the skill mix among them."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from enum import StrEnum
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from rosterapp.models import CoverNeed, RuleSetting, ShiftType, Ward
from rosterapp.planning import words
from rosterapp.planning.fields import HOLIDAY, LEAVE, OFF, WEEKDAYS, WORK
from rosterapp.planning.limits import MAX_NAME_LENGTH

GRID_DAYS = (*WEEKDAYS, HOLIDAY)


class Need(NamedTuple):
    least: int | None = None
    most: int | None = None

    def __str__(self) -> str:
        return words.between(self.least, self.most, "nurses")


Needs = Mapping[tuple[int, str], Need]
"""By a shift's id and a day: Mon…Sun, HOLIDAY or an ISO date."""


class OnHolidays(StrEnum):
    AS_WEEKDAY = "weekday"
    ALWAYS = "always"
    NEVER = "never"


def shifts_to_cover(ward: Ward) -> list[ShiftType]:
    """A shift that is worked only when booked is left out, unless it already has cover."""
    return [shift for shift in ward.shifts.prefetch_related("needs") if not shift.fixed_only or shift.needs.all()]


def stored_needs(shifts: Iterable[ShiftType]) -> Needs:
    return {(shift.pk, need.day): Need(need.least, need.most) for shift in shifts for need in shift.needs.all()}


def needs_by_date(shifts: Sequence[ShiftType]) -> list[tuple[date, list[Need | None]]]:
    """Each date that has cover of its own, with the need of each shift."""
    needs = stored_needs(shifts)
    days = sorted({day for _shift, day in needs if day not in GRID_DAYS})
    return [(date.fromisoformat(day), [needs.get((shift.pk, day)) for shift in shifts]) for day in days]


def set_needs(ward: Ward, days: Collection[str], needs: Needs) -> None:
    """Replace the ward's cover on these days."""
    CoverNeed.objects.filter(shift__ward=ward, day__in=days).delete()
    CoverNeed.objects.bulk_create(
        CoverNeed(shift_id=shift, day=day, least=need.least, most=need.most) for (shift, day), need in needs.items()
    )


def cover_rules(ward: Ward) -> QuerySet[RuleSetting]:
    """The skill mix, and any other cover that does not fit the grid."""
    return ward.rules.filter(kind="cover").prefetch_related("groups", "nurses")


def day_values(weekdays: Collection[str], holidays: str) -> dict[str, list[str]]:
    """A rule's `on` and `except`, in the form that reads shortest."""
    on = [day for day in WEEKDAYS if day in weekdays]
    but = [day for day in WEEKDAYS if day not in weekdays]
    if holidays == OnHolidays.ALWAYS and but:
        return {"on": [*on, HOLIDAY]}
    never = [HOLIDAY] if holidays == OnHolidays.NEVER else []
    values = {"on": on, "except": never} if len(but) > 1 else {"except": but + never}
    return {key: days for key, days in values.items() if days}


def chosen_days(values: Mapping[str, Any]) -> tuple[list[str], OnHolidays] | None:
    """The reverse of `day_values`, or None where the rule's days are more than it can say."""
    on, but = values.get("on", WEEKDAYS), values.get("except", ())
    if any(day not in GRID_DAYS for day in (*on, *but)) or (HOLIDAY in on and but):
        return None
    holidays = OnHolidays.NEVER if HOLIDAY in but else OnHolidays.ALWAYS if HOLIDAY in on else OnHolidays.AS_WEEKDAY
    return [day for day in WEEKDAYS if day in on and day not in but], holidays


def is_plain_mix(rule: RuleSetting, shifts: Iterable[ShiftType]) -> bool:
    """Whether roles, shifts and weekdays say all of it, so that the skill-mix form loses nothing."""
    of_groups = not rule.everyone and not rule.nurses.all()
    of_shifts = set(rule.values.get("shifts", ())) <= {shift.code for shift in shifts}
    return of_groups and of_shifts and chosen_days(rule.values) is not None


def mix_sentence(rule: RuleSetting, shifts: Iterable[ShiftType]) -> str:
    """Such as "Team leader: at least 1 nurse on Morning every day except Sunday"."""
    values = rule.values
    cells = {WORK: _("duty"), OFF: _("rest"), LEAVE: _("leave")} | {shift.code: shift.name for shift in shifts}
    named = [*(group.name for group in rule.groups.all()), *(nurse.name for nurse in rule.nurses.all())]
    when = _("on %s") % _days(values["on"]) if "on" in values else _("every day")
    if values.get("except"):
        when = _("%(when)s except %(days)s") % {"when": when, "days": _days(values["except"])}
    return _("%(who)s: %(many)s on %(shifts)s %(when)s") % {
        "who": _("Anyone") if rule.everyone else words.listing(named, either=True) or _("Nobody"),
        "many": Need(values.get("min"), values.get("max")),
        "shifts": words.listing([cells.get(code, code) for code in values.get("shifts", ())], either=True),
        "when": when,
    }


def mix_name(rule: RuleSetting, shifts: Iterable[ShiftType]) -> str:
    """What a rule is called when she gives it no name."""
    return mix_sentence(rule, shifts)[:MAX_NAME_LENGTH]


def has_own_name(rule: RuleSetting, shifts: Iterable[ShiftType]) -> bool:
    return rule.name != mix_name(rule, shifts)


@contextmanager
def mix_names_following(ward: Ward) -> Iterator[None]:
    """Around a change of a group's or a shift's name: rules that she did not name herself follow it."""
    shifts = list(ward.shifts.all())
    unnamed = [rule.pk for rule in cover_rules(ward) if not has_own_name(rule, shifts)]
    yield
    rules, shifts = list(cover_rules(ward).filter(pk__in=unnamed)), list(ward.shifts.all())
    for rule in rules:
        rule.name = mix_name(rule, shifts)
    RuleSetting.objects.bulk_update(rules, ["name"])


def _days(days: Iterable[str | int]) -> str:
    return words.listing([_day(day) for day in days])


def _day(day: str | int) -> str:
    if isinstance(day, int):
        return _("day %d") % day
    if day in WEEKDAYS:
        return _(words.WEEKDAY_NAMES[WEEKDAYS.index(day)])
    return _("public holidays") if day == HOLIDAY else words.day_and_month(date.fromisoformat(day))
