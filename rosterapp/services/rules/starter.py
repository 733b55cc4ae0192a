"""The rules that a new ward starts with. Each limit goes by a shift's own length and hours, whatever the mix."""

from collections.abc import Iterable, Iterator, Sequence

from django.utils import translation
from django.utils.translation import gettext as _

from rosterapp.models import AppliesTo, RuleSetting, ShiftType, Ward
from rosterapp.planning.fields import LEAVE, MINUTES_A_DAY, OFF, WORK
from rosterapp.planning.words import number
from rosterapp.services.rules import presets
from rosterapp.services.rules.kind import Kind, OfShifts
from rosterapp.services.rules.kinds import kind_of
from rosterapp.services.rules.kinds.free_weekend import FreeWeekendKind
from rosterapp.services.rules.kinds.gap import GapKind
from rosterapp.services.rules.kinds.rest_after import RestAfterKind
from rosterapp.services.rules.kinds.run import RunKind
from rosterapp.services.rules.kinds.weekends_in_any import WeekendsInAnyKind
from rosterapp.services.rules.kinds.weekly_rest import WeeklyRestKind
from rosterapp.services.rules.kinds.whole_weekends import WholeWeekendsKind
from rosterapp.services.rules.kinds.window import WindowKind
from rosterapp.services.rules.outline import USUAL_WEEKENDS, Outline, is_long
from rosterapp.services.rules.presets import FAIRNESS, REST, goal
from rosterapp.services.rules.room import need_room_for_rules
from rosterapp.services.rules.working_time import REST_HOURS, WEEKLY_REST_HOURS

DAYS_IN_A_ROW, LONG_SHIFTS_IN_A_ROW, NIGHTS_IN_A_ROW = 6, 4, 4
HOURS_IN_SEVEN_DAYS = 60
USUAL_LONG_SHIFTS_A_WEEK = 3.5
PAIRED_DAYS_OFF = RunKind(shifts=[OFF, LEAVE], min=2)
MOST_DAYS_WITH_PAIRED_DAYS_OFF = 5.25
"""In a week, on average: six on and two off."""


def add_starter_rules(ward: Ward) -> list[RuleSetting]:
    """Add those that the ward lacks, and return them."""
    return add_after_her_own(ward, missing_starter_rules(ward))


def missing_starter_rules(ward: Ward) -> list[RuleSetting]:
    """Not saved. Where she has a rule on the same subject, even one that is switched off, hers stands."""
    hers = {_subject(kind_of(rule)) for rule in ward.rules.all() if rule.everyone}
    with translation.override(ward.language):
        return [rule for rule in starter_rules(ward) if _subject(kind_of(rule)) not in hers]


def starter_rules(ward: Ward) -> list[RuleSetting]:
    outline = Outline(ward)
    return [*_musts(outline), *_goals(outline)] if outline.shifts else []


def add_after_her_own(ward: Ward, rules: Sequence[RuleSetting]) -> list[RuleSetting]:
    """Save them, with their goals ranked below every goal that the ward has."""
    need_room_for_rules(ward, len(rules))
    lowest = max(ward.rules.filter(is_goal=True).values_list("priority", flat=True), default=0)
    ranks = sorted({rule.priority for rule in rules if rule.is_goal})
    for rule in rules:
        rule.ward, rule.priority = ward, lowest + ranks.index(rule.priority) + 1 if rule.is_goal else rule.priority
        rule.save()
    return list(rules)


def extend_rules_to(shift: ShiftType) -> None:
    """A new night joins the rules on rest that name every other night, and so does a new long shift."""
    new = shift.as_shift()
    others = [other.as_shift() for other in shift.ward.shifts.exclude(pk=shift.pk)]
    nights = {other.code for other in others if other.night}
    long_ones = {other.code for other in others if is_long(other)}
    for rule in shift.ward.rules.all():
        kind = kind_of(rule)
        if isinstance(kind, RunKind | RestAfterKind | FreeWeekendKind) and (named := set(kind.shifts)):
            joins_nights = new.night and named == nights
            # Where the nights are the only long shifts, a rule that names them is about nights.
            joins_long_ones = is_long(new) and named == long_ones != nights
            if joins_nights or joins_long_ones:
                rule.values = kind.but(shifts=[*kind.shifts, new.code]).stored()
                rule.save(update_fields=["values"])


def _subject(kind: Kind) -> object:
    """What a rule is about, whatever its numbers."""
    cells = frozenset(kind.shifts) if isinstance(kind, OfShifts) else frozenset()
    sides = (kind.min is not None, kind.max is not None) if isinstance(kind, RunKind) else ()
    return kind.key, cells, sides


def _musts(outline: Outline) -> Iterator[RuleSetting]:
    yield GapKind(hours=REST_HOURS).as_setting(name=_("11 hours between shifts"))
    yield WeeklyRestKind(hours=WEEKLY_REST_HOURS).as_setting(name=_("35 hours of weekly rest"))
    yield RunKind(shifts=[WORK], max=DAYS_IN_A_ROW).as_setting(name=_("Days in a row"))
    if outline.long_shifts and outline.long_shifts != outline.nights:
        yield RunKind(shifts=outline.long_shifts, max=LONG_SHIFTS_IN_A_ROW).as_setting(name=_("Long shifts in a row"))
    if outline.nights:
        yield RunKind(shifts=outline.nights, max=NIGHTS_IN_A_ROW).as_setting(name=_("Nights in a row"))
    # With shorter shifts, the weekly day of rest already keeps seven days within the limit.
    if outline.long_shifts:
        most = max(HOURS_IN_SEVEN_DAYS, outline.ward.full_time_hours)
        yield WindowKind(shifts=[WORK], unit="hours", max=most, days=7).as_setting(name=_("Hours in any seven days"))


def _goals(outline: Outline) -> Iterator[RuleSetting]:
    yield presets.contract_hours(outline)
    yield from _night_goals(outline)
    yield from _in_whole_weeks(outline.ward, _weekend_goals(outline))
    # With only long shifts, three or four days a week are worked, and single days are usual.
    if outline.has_short_day_shifts:
        yield goal(_("No lone working day"), RunKind(shifts=[WORK], min=2), REST, 6)
        yield goal(_("No lone day off"), PAIRED_DAYS_OFF, REST, 6)
    yield from _long_shift_goals(outline)
    yield presets.share_evenly()
    if len(outline.day_shifts) > 1:
        yield presets.shift_variety()
    yield presets.spread_spare_nurses()


def _night_goals(outline: Outline) -> Iterator[RuleSetting]:
    usual = [shift for shift in outline.shifts if shift.night]
    if outline.nights:
        yield goal(_("Two days off after nights"), RestAfterKind(shifts=outline.nights, days=2), REST, 8)
    # A night of over 13 hours cannot follow another after 11 hours' rest.
    if usual and all(MINUTES_A_DAY - (night.ends - night.begins) >= REST_HOURS * 60 for night in usual):
        yield goal(_("Nights come in blocks"), RunKind(shifts=outline.nights, min=2), REST, 6)
        if outline.day_shifts:
            yield presets.night_spacing()


def _long_shift_goals(outline: Outline) -> Iterator[RuleSetting]:
    """The musts allow four long days running and five in a week. Contracts seldom need either."""
    long_days = [shift for shift in outline.shifts if is_long(shift) and not shift.night]
    if long_days and outline.ward.full_time_hours * 60 <= USUAL_LONG_SHIFTS_A_WEEK * min(s.minutes for s in long_days):
        run = RunKind(shifts=[shift.code for shift in long_days], max=LONG_SHIFTS_IN_A_ROW - 1)
        yield goal(_("At most three long days running"), run, FAIRNESS, 2)
        window = WindowKind(shifts=outline.long_shifts, max=LONG_SHIFTS_IN_A_ROW, days=7)
        yield goal(_("At most four long shifts in seven days"), window, FAIRNESS, 1)


def _weekend_goals(outline: Outline) -> Iterator[RuleSetting]:
    one_off_in = outline.one_weekend_off_in
    if one_off_in:
        name = _("A weekend off in any %(weekends)d") % {"weekends": one_off_in}
        yield goal(name, WeekendsInAnyKind(max=one_off_in - 1, of=one_off_in), REST, 10)
    if len(outline.ward.weekend) > 1:
        yield goal(_("Whole weekends"), WholeWeekendsKind(), FAIRNESS, 6)
    if one_off_in and outline.day_shifts and any(shift.night for shift in outline.shifts):
        yield goal(_("No night runs into a weekend off"), FreeWeekendKind(shifts=outline.nights), FAIRNESS, 2)


def _in_whole_weeks(ward: Ward, rules: Iterable[RuleSetting]) -> Iterator[RuleSetting]:
    """A master plan that does not last whole weeks has no weekends."""
    for rule in rules:
        rule.applies_to = AppliesTo.MONTHLY if ward.has_master_plan and ward.plan_days % 7 else AppliesTo.BOTH
        yield rule


def shortfalls(ward: Ward) -> list[str]:
    """Says where the staffing or the contracts cannot give what is usual."""
    outline = Outline(ward)
    return [text for text in (_weekend_shortfall(outline), _hours_shortfall(outline)) if text]


def _hours_shortfall(outline: Outline) -> str:
    if not outline.shifts or outline.days_a_week_by_contract <= MOST_DAYS_WITH_PAIRED_DAYS_OFF:
        return ""
    pairs = _subject(PAIRED_DAYS_OFF)
    rule = next((rule for rule in outline.ward.rules.filter(enabled=True) if _subject(kind_of(rule)) == pairs), None)
    text = _(
        "A full-time contract takes %(days)s shifts a week, which leaves no room for two days off together. "
        "Nurses will be short of their hours unless you switch off “%(rule)s”."
    )
    return text % {"days": number(round(outline.days_a_week_by_contract, 1)), "rule": rule.name} if rule else ""


def _weekend_shortfall(outline: Outline) -> str:
    values = {"percent": round(100 * outline.weekend_load), "weekends": outline.one_weekend_off_in}
    if not outline.one_weekend_off_in:
        return (
            _("Your weekend cover takes %(percent)d%% of the staff, so no regular weekend off can be promised.")
            % values
        )
    if outline.one_weekend_off_in > USUAL_WEEKENDS:
        text = _(
            "Your weekend cover takes %(percent)d%% of the staff. One weekend off in three would leave no room for "
            "leave, so expect one in %(weekends)d."
        )
        return text % values
    return ""
