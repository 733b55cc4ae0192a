"""Rules that do less than they seem to: those that apply to no day, and goals that cannot be missed."""

from collections import defaultdict
from contextlib import suppress

from django.utils.translation import gettext as _

from rosterapp.models import AppliesTo, Roster, RuleSetting, Ward
from rosterapp.models.refs import read_ref
from rosterapp.planning.unmissable import Unmissable
from rosterapp.planning.words import full_date
from rosterapp.services.errors import Refusal
from rosterapp.services.problems.assembly import assemble
from rosterapp.services.rules.building import is_in_master_plan, setting_rules, settings_for
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kinds import kind_of

YEAR = 365
SAMPLE_DAYS = 28


def cautions(ward: Ward, settings: list[RuleSetting]) -> dict[int, str]:
    """By the setting's id, for those that are switched on. Fetch them `in_full`."""
    first, in_use = max(ward.today(), ward.plan_start), [setting for setting in settings if setting.enabled]
    found: dict[int, str] = {}
    if any(setting.is_goal for setting in in_use):
        if ward.has_master_plan:
            in_plan = _unmissable(Frame(ward, ward.plan_start, ward.plan_days, cyclic=True))
            found |= dict.fromkeys(
                in_plan, _("In the master plan this goal cannot be missed, so it does nothing there.")
            )
        dated = _unmissable(Frame(ward, first, SAMPLE_DAYS, cyclic=False))
        # Four weeks say nothing of a goal that holds on other dates.
        dated -= {setting.pk for setting in in_use if setting.has_dates}
        found |= dict.fromkeys(dated, _("This goal cannot be missed: its numbers, or a must, already ensure it."))
    year = Frame(ward, first, YEAR, cyclic=False)
    return found | {setting.pk: text for setting in in_use if (text := _caution(setting, year))}


def left_out_of(roster: Roster) -> list[RuleSetting]:
    """Today's rules for such a roster that apply to none of its days. One that is for other dates is no news."""
    frame = Frame(roster.ward, roster.first_day, roster.days, cyclic=roster.is_master)
    other = AppliesTo.MONTHLY if frame.cyclic else AppliesTo.MASTER
    built = {read_ref(rule.ref).pk for rule in roster.problem.rules if read_ref(rule.ref).kind == "rule"}
    settings = roster.ward.rules.filter(enabled=True).exclude(applies_to=other)
    return [
        setting
        for setting in settings
        if setting.pk not in built and _misses(setting, frame) and setting.holds_between(frame.first, frame.last)
    ]


def _misses(setting: RuleSetting, frame: Frame) -> bool:
    if frame.cyclic and not is_in_master_plan(setting, frame.first, frame.days):
        return True
    kind = kind_of(setting)
    return not (kind.is_for_single_dates or kind.has_days_in(frame))


def _caution(setting: RuleSetting, year: Frame) -> str:
    ward = year.ward
    if setting.last_day and setting.last_day < ward.today():
        return _("It ended on %(date)s, and applies to no day since.") % {"date": full_date(setting.last_day)}
    if setting.applies_to == AppliesTo.MASTER and not ward.has_master_plan:
        return _("It applies to no day: it is for the master plan, and this ward has none.")
    if setting.applies_to == AppliesTo.MASTER and not is_in_master_plan(setting, ward.plan_start, ward.plan_days):
        return _("It applies to no day: it is for the master plan only, which cannot hold it.")
    return kind_of(setting).caution(setting, year)


def _unmissable(frame: Frame) -> set[int]:
    with suppress(Refusal):  # the staffing sums on the same page say what is wrong
        problem, goals = assemble(frame, list(setting_rules(frame, settings_for(frame)))), defaultdict(list)
        for index, rule in enumerate(problem.rules):
            if rule.goal:
                goals[read_ref(rule.ref).pk].append(index)
        cannot_be_missed = Unmissable(problem)
        return {key for key, indexes in goals.items() if cannot_be_missed(indexes)}
    return set()
