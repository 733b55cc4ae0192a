"""The cover rules that the cover page shows as the skill mix."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from enum import StrEnum

from django.db.models import QuerySet

from rosterapp.models import Group, RuleSetting, ShiftType, Ward
from rosterapp.planning.fields import HOLIDAY, WEEKDAYS, WORK
from rosterapp.services.cover.needs import GRID_DAYS
from rosterapp.services.history.actions.cover import SkillMixRemoved, SkillMixSaved
from rosterapp.services.history.values import Quoted
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.kinds.only_for import OnlyForKind
from rosterapp.services.rules.room import need_room_for_rules
from rosterapp.services.rules.sentences import has_own_name, name_rule

COVER_KINDS = CoverKind.key, OnlyForKind.key
"""The kinds that the forms for shifts and cover make."""


class OnHolidays(StrEnum):
    AS_WEEKDAY = "weekday"
    ALWAYS = "always"
    NEVER = "never"


def mix_rules(ward: Ward) -> QuerySet[RuleSetting]:
    """The skill mix, and any other cover that does not fit the grid."""
    return ward.rules.filter(kind=CoverKind.key).in_full()


def has_rules_beyond_cover(ward: Ward) -> bool:
    return ward.rules.exclude(kind__in=COVER_KINDS).exists()


def day_values(weekdays: Collection[str], holidays: str) -> dict[str, list[str]]:
    """A rule's `on` and `except`, in the form that reads shortest."""
    on = [day for day in WEEKDAYS if day in weekdays]
    but = [day for day in WEEKDAYS if day not in weekdays]
    if holidays == OnHolidays.ALWAYS and but:
        return {"on": [*on, HOLIDAY]}
    never = [HOLIDAY] if holidays == OnHolidays.NEVER else []
    values = {"on": on, "except": never} if len(but) > 1 else {"except": but + never}
    return {key: days for key, days in values.items() if days}


def chosen_days(cover: CoverKind) -> tuple[list[str], OnHolidays] | None:
    """The reverse of `day_values`, or None where the rule's days are more than it can say."""
    on, but = WEEKDAYS if cover.on is None else cover.on, cover.except_
    if any(day not in GRID_DAYS for day in (*on, *but)) or (HOLIDAY in on and but):
        return None
    holidays = OnHolidays.NEVER if HOLIDAY in but else OnHolidays.ALWAYS if HOLIDAY in on else OnHolidays.AS_WEEKDAY
    return [day for day in WEEKDAYS if day in on and day not in but], holidays


def is_plain_mix(rule: RuleSetting, shifts: Iterable[ShiftType]) -> bool:
    """Whether roles, shifts and weekdays say all of it, so that the skill-mix form loses nothing."""
    cover = CoverKind.model_validate(rule.values)
    of_groups = not rule.everyone and not rule.nurses.all()
    of_shifts = set(cover.shifts) <= {shift.code for shift in shifts}
    is_for_a_time = bool(cover.start) and cover.shifts == [WORK] and not rule.nurses.all()
    return (is_for_a_time or (of_groups and of_shifts)) and not rule.has_dates and chosen_days(cover) is not None


@contextmanager
def mix_names_following(ward: Ward) -> Iterator[None]:
    """Wraps the renaming of a group or a shift. Rules that are named after their sentence get the new name too."""
    shifts = list(ward.shifts.all())
    about_shifts = ward.rules.filter(kind__in=COVER_KINDS).in_full()
    unnamed = [rule.pk for rule in about_shifts.all() if not has_own_name(rule, shifts)]
    yield
    rules, shifts = list(about_shifts.filter(pk__in=unnamed)), list(ward.shifts.all())
    for rule in rules:
        name_rule(rule, shifts)


def save_mix_rules(rule: RuleSetting, covers: Iterable[CoverKind], groups: Collection[Group], name: str) -> None:
    """The first cover goes into `rule`, and each other into a copy. With no `name`, each is named by its sentence."""
    ward, saved = rule.ward, []
    shifts = list(ward.shifts.all())
    for cover in covers:
        if not rule.pk:
            need_room_for_rules(ward)
        rule.values = cover.stored()
        rule.save()
        rule.groups.set(groups)
        name_rule(rule, shifts, name)
        saved.append(rule)
        rule = RuleSetting.objects.get(pk=rule.pk)
        rule.pk, rule._state.adding = None, True
    SkillMixSaved(rules=Quoted.of(saved)).record(ward)


def remove_mix_rule(rule: RuleSetting) -> None:
    rule.delete()
    SkillMixRemoved(rule=rule.name).record(rule.ward)
