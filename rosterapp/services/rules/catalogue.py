"""What a head nurse may want, each with a rule filled in for her ward."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, floor
from typing import Any

from django.utils.translation import gettext as _

from rosterapp.models import Per, RuleSetting, Ward
from rosterapp.planning.fields import LEAVE, OFF, WORK
from rosterapp.services.rules.kind import Kind
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.kinds.gap import GapKind
from rosterapp.services.rules.kinds.rest_after import RestAfterKind
from rosterapp.services.rules.kinds.run import RunKind
from rosterapp.services.rules.kinds.sequence import SequenceKind
from rosterapp.services.rules.kinds.total import TotalKind
from rosterapp.services.rules.kinds.weekends import WeekendsKind
from rosterapp.services.rules.kinds.window import WindowKind
from rosterapp.services.rules.outline import Outline
from rosterapp.services.rules.presets import contract_hours, share_evenly, spread_spare_nurses
from rosterapp.services.rules.working_time import REST_HOURS, WEEKLY_HOURS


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
        _("Workload"): _workload,
        _("Weekends and particular days"): _weekends,
        _("Orders of shifts to avoid"): _orders,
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
    fortnight = WindowKind(shifts=[OFF, LEAVE], min=4, days=14)
    yield Entry("days-off-in-any", _("Days off in any week or fortnight"), _must(fortnight))


def _runs(ward: Outline) -> Iterator[Entry]:
    longest = RunKind(shifts=[WORK], max=ward.days_in_a_row)
    yield Entry("days-in-a-row", _("Not too many working days in a row"), _must(longest))
    blocks = RunKind(shifts=ward.nights_or_latest, min=2, max=4)
    yield Entry("blocks", _("Nights, or another shift, in blocks"), _goal(blocks))
    yield Entry("lone-day", _("No lone working day"), _goal(RunKind(shifts=[WORK], min=2)))
    yield Entry("lone-day-off", _("No lone day off"), _goal(RunKind(shifts=[OFF, LEAVE], min=2)))


def _workload(ward: Outline) -> Iterator[Entry]:
    yield Entry("contract-hours", _("Contract hours"), contract_hours(ward))
    yield Entry("share-evenly", _("Share evenly over the year"), share_evenly())
    shifts = 4 * ward.shifts_a_week
    days = TotalKind(shifts=[WORK], min=floor(shifts), max=ceil(shifts))
    yield Entry("working-days", _("Number of working days"), _in_four_weeks(days))
    yield Entry("days-off", _("Number of days off"), _in_four_weeks(TotalKind(shifts=[OFF], min=floor(28 - shifts))))
    least, most = ward.nights_in_four_weeks
    nights = TotalKind(shifts=ward.nights_or_latest, min=least or None, max=most)
    yield Entry("nights-each", _("Number of nights, or of another shift"), _in_four_weeks(nights))
    week = WindowKind(shifts=[WORK], unit="hours", max=WEEKLY_HOURS, days=7)
    yield Entry("hours-in-any", _("Not too many hours in any week"), _must(week))
    never = _must(TotalKind(shifts=ward.nights_or_latest, max=0), everyone=False)
    yield Entry("never-shift", _("Some nurses never work a shift"), never)


def _weekends(ward: Outline) -> Iterator[Entry]:
    weekends = _goal(WeekendsKind(max=min(ward.weekends_in_four, 3)), per=Per.FOUR_WEEKS)
    yield Entry("weekends", _("Not too many weekends"), weekends)
    sundays = _goal(TotalKind(shifts=[OFF, LEAVE], min=1, on=ward.ward.weekend[-1:]))
    yield Entry("day-off-on", _("A Sunday off, or another day of the week"), sundays)
    never = _must(TotalKind(shifts=[WORK], max=0, on=ward.ward.weekend), everyone=False)
    yield Entry("never-on", _("Some nurses are off at weekends, on holidays or on certain dates"), never)


def _orders(ward: Outline) -> Iterator[Entry]:
    late, nights = ward.day_shifts[1:][-1:] or ward.nights_or_latest, ward.nights_or_latest
    yield Entry("order", _("One shift never follows another"), _goal(SequenceKind(pattern=[late, ward.earliest])))
    longer = _goal(SequenceKind(pattern=[nights, [OFF], ward.earliest]))
    yield Entry("longer-order", _("A longer order, such as night, day off, morning"), longer)


def _skill_mix(ward: Outline) -> Iterator[Entry]:
    present = _must(CoverKind(shifts=ward.earliest, min=1), everyone=False)
    yield Entry("skill-mix", _("A role or skill on a shift"), present)
    apart = _must(CoverKind(shifts=ward.nights_or_latest, max=1), everyone=False)
    yield Entry("apart", _("Not too many of a group, or certain nurses, together"), apart)
    ideal = _goal(CoverKind(shifts=ward.earliest, min=ward.least.get((ward.earliest[0], "Mon"), 0) + 1))
    yield Entry("ideal-cover", _("More than the least cover, where possible"), ideal)
    yield Entry("spread", _("Spread spare nurses over the days"), spread_spare_nurses())


def _must(kind: Kind, **fields: Any) -> RuleSetting:
    return kind.as_setting(**fields)


def _goal(kind: Kind, **fields: Any) -> RuleSetting:
    return kind.as_setting(is_goal=True, tolerance=2, **fields)


def _in_four_weeks(total: TotalKind) -> RuleSetting:
    return _goal(total, per=Per.FOUR_WEEKS, pro_rata=True)
