"""What a head nurse may want, each with a rule filled in for her ward."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import time, timedelta
from math import ceil, floor
from typing import Any

from django.utils.translation import gettext as _

from rosterapp.models import Per, RuleSetting, Ward
from rosterapp.planning.fields import LEAVE, OFF, WORK
from rosterapp.services.dates.weekends import weekend_start
from rosterapp.services.rules.kind import Kind
from rosterapp.services.rules.kinds.alternate_weekends import AlternateWeekendsKind
from rosterapp.services.rules.kinds.average_hours import AverageHoursKind
from rosterapp.services.rules.kinds.calendar_week import CalendarWeekKind
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.kinds.free_weekend import FreeWeekendKind
from rosterapp.services.rules.kinds.gap import GapKind
from rosterapp.services.rules.kinds.never_together import NeverTogetherKind
from rosterapp.services.rules.kinds.not_counted import NotCountedKind
from rosterapp.services.rules.kinds.off_in_a_year import OffInAYearKind
from rosterapp.services.rules.kinds.only_for import OnlyForKind
from rosterapp.services.rules.kinds.rest_after import RestAfterKind
from rosterapp.services.rules.kinds.rest_hours_after import RestHoursAfterKind
from rosterapp.services.rules.kinds.run import RunKind
from rosterapp.services.rules.kinds.sequence import SequenceKind
from rosterapp.services.rules.kinds.together import TogetherKind
from rosterapp.services.rules.kinds.total import TotalKind
from rosterapp.services.rules.kinds.unavailable import UnavailableKind
from rosterapp.services.rules.kinds.weekends import WeekendsKind
from rosterapp.services.rules.kinds.weekends_in_any import WeekendsInAnyKind
from rosterapp.services.rules.kinds.weekly_rest import WeeklyRestKind
from rosterapp.services.rules.kinds.whole_weekends import WholeWeekendsKind
from rosterapp.services.rules.kinds.window import WindowKind
from rosterapp.services.rules.outline import Outline
from rosterapp.services.rules.presets import (
    contract_hours,
    follow_plan,
    night_spacing,
    share_evenly,
    shift_variety,
    spread_spare_nurses,
)
from rosterapp.services.rules.working_time import AVERAGED_WEEKS, REST_HOURS, WEEKLY_HOURS, WEEKLY_REST_HOURS


@dataclass(frozen=True)
class Entry:
    key: str
    title: str
    rule: RuleSetting
    """Not saved."""


def catalogue(ward: Ward) -> dict[str, list[Entry]]:
    """The entries under each heading."""
    outline = Outline(ward)
    topics = {
        _("Rest"): _rest,
        _("Days in a row"): _runs,
        _("Orders of shifts to avoid"): _orders,
        _("Hours and workload"): _workload,
        _("Weekends"): _weekends,
        _("Particular nurses"): _particular_nurses,
        _("Cover and skill mix"): _skill_mix,
    }
    return {heading: list(entries(outline)) for heading, entries in topics.items()}


def find_entry(ward: Ward, key: str) -> Entry | None:
    found = next((entry for entries in catalogue(ward).values() for entry in entries if entry.key == key), None)
    if found:
        found.rule.ward = ward
    return found


def _rest(ward: Outline) -> Iterator[Entry]:
    yield Entry("gap", _("Hours of rest between shifts"), _must(GapKind(hours=REST_HOURS)))
    after = RestAfterKind(shifts=ward.nights_or_latest, days=2)
    yield Entry("rest-after", _("Days off after nights"), _must(after))
    hours_after = RestHoursAfterKind(shifts=ward.nights_or_latest, hours=48)
    yield Entry("rest-hours-after", _("Hours of rest after nights"), _must(hours_after))
    yield Entry("weekly-rest", _("A long rest every week"), _must(WeeklyRestKind(hours=WEEKLY_REST_HOURS)))
    fortnight = WindowKind(shifts=[OFF, LEAVE], min=4, days=14)
    yield Entry("days-off-in-any", _("Days off in any week or fortnight"), _must(fortnight))


def _runs(ward: Outline) -> Iterator[Entry]:
    longest = RunKind(shifts=[WORK], max=ward.days_in_a_row)
    yield Entry("days-in-a-row", _("Not too many working days in a row"), _must(longest))
    blocks = RunKind(shifts=ward.nights_or_latest, min=2, max=4)
    yield Entry("blocks", _("Nights, or another shift, in blocks"), _goal(blocks))
    yield Entry("night-spacing", _("A break between blocks of nights"), night_spacing())
    yield Entry("lone-day", _("No lone working day"), _goal(RunKind(shifts=[WORK], min=2)))
    yield Entry("lone-day-off", _("No lone day off"), _goal(RunKind(shifts=[OFF, LEAVE], min=2)))


def _workload(ward: Outline) -> Iterator[Entry]:
    yield Entry("contract-hours", _("Contract hours"), contract_hours(ward))
    yield Entry("share-evenly", _("Share evenly over the year"), share_evenly())
    yield Entry("shift-variety", _("A mix of shifts for everyone"), shift_variety())
    if ward.ward.has_master_plan:
        yield Entry("follow-plan", _("Few changes to the master plan"), follow_plan())
    shifts = 4 * ward.shifts_a_week
    days = TotalKind(shifts=[WORK], min=floor(shifts), max=ceil(shifts))
    yield Entry("working-days", _("Number of working days"), _in_four_weeks(days))
    yield Entry("days-off", _("Number of days off"), _in_four_weeks(TotalKind(shifts=[OFF], min=floor(28 - shifts))))
    least, most = ward.nights_in_four_weeks
    nights = TotalKind(shifts=ward.nights_or_latest, min=least or None, max=most)
    yield Entry("nights-each", _("Number of nights, or of another shift"), _in_four_weeks(nights))
    week = WindowKind(shifts=[WORK], unit="hours", max=WEEKLY_HOURS, days=7)
    yield Entry("hours-in-any", _("Not too many hours in any 7 days"), _must(week))
    each_week = CalendarWeekKind(shifts=[WORK], max=ceil(ward.shifts_a_week))
    yield Entry("calendar-week", _("Shifts or hours in each calendar week"), _must(each_week))
    average = AverageHoursKind(max=WEEKLY_HOURS, weeks=AVERAGED_WEEKS)
    yield Entry("average-hours", _("Hours a week, averaged over months"), _must(average))


def _weekends(ward: Outline) -> Iterator[Entry]:
    yield Entry("whole-weekends", _("Whole weekends"), _goal(WholeWeekendsKind()))
    in_any = WeekendsInAnyKind(max=min(ward.weekends_in_four, 3), of=4)
    yield Entry("weekends-in-any", _("A weekend off every so often"), _goal(in_any))
    in_a_month = _goal(WeekendsKind(max=min(ward.weekends_in_four, 3)), per=Per.MONTH)
    yield Entry("weekends", _("Not too many weekends in a month"), in_a_month)
    free = FreeWeekendKind(shifts=ward.nights_or_latest)
    yield Entry("free-weekend", _("No night runs into a weekend off"), _goal(free))
    sundays = _goal(TotalKind(shifts=[OFF, LEAVE], min=1, on=ward.ward.weekend[-1:]))
    yield Entry("day-off-on", _("A Sunday off, or another day of the week"), sundays)
    in_a_year = OffInAYearKind(min=15).but(weekday=None if "Sun" in ward.ward.weekend else ward.ward.weekend[0])
    yield Entry("off-in-a-year", _("So many Sundays off in a year"), _goal(in_a_year))


def _particular_nurses(ward: Outline) -> Iterator[Entry]:
    today = ward.ward.today()
    next_weekend = weekend_start(ward.ward, today) + timedelta(7)
    kinds = [
        ("never-shift", _("Never works a shift"), TotalKind(shifts=ward.nights_or_latest, max=0)),
        (
            "never-on",
            _("Off at weekends, on holidays or on certain dates"),
            TotalKind(shifts=[WORK], max=0, on=ward.ward.weekend),
        ),
        ("alternate-weekends", _("Every other weekend off"), AlternateWeekendsKind(first_off=next_weekend)),
        (
            "unavailable",
            _("Not available between two times"),
            UnavailableKind(start=time(0), end=time(9), weekdays=["Tue"]),
        ),
        ("works-with", _("Works with a mentor or colleague"), TogetherKind()),
        ("never-with", _("Never works with a colleague"), NeverTogetherKind()),
    ]
    for key, title, kind in kinds:
        yield Entry(key, title, _must(kind, everyone=False))
    newcomer = _must(NotCountedKind(), everyone=False, last_day=today + timedelta(weeks=3))
    yield Entry("not-counted", _("Not counted toward cover until a date"), newcomer)


def _orders(ward: Outline) -> Iterator[Entry]:
    late, nights = ward.day_shifts[1:][-1:] or ward.nights_or_latest, ward.nights_or_latest
    yield Entry("order", _("One shift never follows another"), _goal(SequenceKind(pattern=[late, ward.earliest])))
    longer = _goal(SequenceKind(pattern=[nights, [OFF], ward.earliest]))
    yield Entry("longer-order", _("A longer order, such as night, day off, morning"), longer)


def _skill_mix(ward: Outline) -> Iterator[Entry]:
    present = _must(CoverKind(shifts=ward.earliest, min=1), everyone=False)
    yield Entry("skill-mix", _("A role or skill on a shift"), present)
    apart = _must(CoverKind(shifts=ward.nights_or_latest, max=1), everyone=False)
    yield Entry("apart", _("Not too many of a group together"), apart)
    reserved = _must(OnlyForKind(shifts=ward.earliest), everyone=False)
    yield Entry("only-for", _("A shift for certain people only"), reserved)
    ideal = _goal(CoverKind(shifts=ward.earliest, min=ward.least.get((ward.earliest[0], "Mon"), 0) + 1))
    yield Entry("ideal-cover", _("More than the least cover, where possible"), ideal)
    yield Entry("spread", _("Spread spare nurses over the days"), spread_spare_nurses())


def _must(kind: Kind, **fields: Any) -> RuleSetting:
    return kind.as_setting(**fields)


def _goal(kind: Kind, **fields: Any) -> RuleSetting:
    return kind.as_setting(is_goal=True, tolerance=2, **fields)


def _in_four_weeks(total: TotalKind) -> RuleSetting:
    return _goal(total, per=Per.FOUR_WEEKS, pro_rata=True)
