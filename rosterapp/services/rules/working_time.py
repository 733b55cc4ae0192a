"""The limits of the European Working Time Directive, as musts that are added in one go."""

from collections.abc import Iterable

from django.utils import translation
from django.utils.translation import gettext as _

from rosterapp.models import AppliesTo, RuleSetting, Ward
from rosterapp.planning.fields import WORK
from rosterapp.services.rules.kind import Kind
from rosterapp.services.rules.kinds import kind_of
from rosterapp.services.rules.kinds.average_hours import AverageHoursKind
from rosterapp.services.rules.kinds.gap import GapKind
from rosterapp.services.rules.kinds.weekly_rest import WeeklyRestKind
from rosterapp.services.rules.kinds.window import WindowKind
from rosterapp.services.rules.room import need_room_for_rules

REST_HOURS = 11
WEEKLY_REST_HOURS = 35
WEEKLY_HOURS = 48
AVERAGED_WEEKS = 17
"""The most whole weeks in four months."""


def add_working_time_rules(ward: Ward) -> list[RuleSetting]:
    """Returns the rules that were added, or were there already and now hold in full."""
    stored = list(ward.rules.all())
    with translation.override(ward.language):
        rules = [_twin(limit, stored) or limit for limit in missing_working_time_rules(stored)]
    need_room_for_rules(ward, sum(not rule.pk for rule in rules))
    for rule in rules:
        rule.ward, rule.enabled, rule.is_goal, rule.applies_to = ward, True, False, AppliesTo.BOTH
        rule.save()
    return rules


def missing_working_time_rules(stored: Iterable[RuleSetting]) -> list[RuleSetting]:
    musts = [kind_of(rule) for rule in stored if _always_holds(rule)]
    limits = {
        _("11 hours between shifts"): GapKind(hours=REST_HOURS),
        _("35 hours of weekly rest"): WeeklyRestKind(hours=WEEKLY_REST_HOURS),
        _("48 hours a week on average"): AverageHoursKind(max=WEEKLY_HOURS, weeks=AVERAGED_WEEKS),
    }
    return [limit.as_setting(name=name) for name, limit in limits.items() if not any(_ensures(m, limit) for m in musts)]


def _twin(limit: RuleSetting, stored: list[RuleSetting]) -> RuleSetting | None:
    """The same rule, which may be switched off or only a goal."""
    for_all = (rule for rule in stored if rule.everyone and not rule.has_dates)
    return next((rule for rule in for_all if (rule.kind, rule.values) == (limit.kind, limit.values)), None)


def _always_holds(rule: RuleSetting) -> bool:
    in_every_roster = rule.applies_to == AppliesTo.BOTH and not rule.has_dates
    return rule.enabled and not rule.is_goal and rule.everyone and in_every_roster


def _ensures(must: Kind, limit: Kind) -> bool:
    """Whether `must` is that limit, or a stricter one."""
    match must, limit:
        case GapKind(hours=hours), GapKind():
            return hours >= REST_HOURS
        case WeeklyRestKind(hours=hours, days=days), WeeklyRestKind():
            return hours >= WEEKLY_REST_HOURS and days <= 7
        case AverageHoursKind(max=hours, weeks=weeks), AverageHoursKind():
            return hours <= WEEKLY_HOURS and weeks <= AVERAGED_WEEKS
        case WindowKind(days=7, unit="hours", on=None, except_=[], max=most, shifts=shifts), AverageHoursKind():
            return WORK in shifts and most is not None and most <= WEEKLY_HOURS
    return False
