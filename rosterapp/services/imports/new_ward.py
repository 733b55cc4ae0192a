"""Sets a new ward up from the roster that it works today, as far as the guided start's last step."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import timedelta

from rosterapp.models import Nurse, Ward
from rosterapp.models.wards import CALENDAR_MONTH
from rosterapp.planning.fields import WEEKDAYS
from rosterapp.services.cover.needs import Need, stored_needs
from rosterapp.services.dates.periods import DAY, LATEST_START, MOST_WEEKS, Period
from rosterapp.services.imports.fixed_weeks import set_fixed_weeks
from rosterapp.services.imports.usual_cover import Worked, set_usual_cover
from rosterapp.services.rules import add_starter_rules
from rosterapp.services.rules.role_cover import rules_in_table
from rosterapp.services.rules.skill_mix import has_rules_beyond_cover
from rosterapp.services.wards.guide import finish_step, has_cover
from rosterapp.sheets.reading.roster import RosterReading


@dataclass
class Proposal:
    """What was set up from the sheet, for her to check."""

    fixed_weeks: list[Nurse] = field(default_factory=list)
    head_counts: Mapping[str, list[Need]] = field(default_factory=dict)
    """By a shift's name, from Monday."""
    by_role: list[str] = field(default_factory=list)
    made_of_shorter: list[str] = field(default_factory=list)
    """The names of the shifts toward which shorter ones count."""


def set_up_from(ward: Ward, reading: RosterReading, worked: Worked) -> Proposal:
    """What she has set up already is kept. Whether she wants a master plan is left for the guided start to ask."""
    proposal = Proposal()
    if reading.first:
        _take_dates(ward, reading)
    if not has_cover(ward):
        rows = {nurse: [cells[0] for cells in days] for nurse, days in worked.items()}
        proposal.fixed_weeks = set_fixed_weeks(ward, reading.dates, rows)
        dates = reading.dates or [ward.plan_start + timedelta(day) for day in range(reading.days)]
        has_weekdays = not reading.master or reading.days % 7 == 0
        set_usual_cover(ward, worked, [WEEKDAYS[when.weekday()] for when in dates] if has_weekdays else None)
        _describe_cover(ward, proposal)
    if reading.master:
        # The sheet is her master plan, so nothing is left to ask.
        ward.plan_days, ward.setup_step = reading.days, ""
        ward.save()
        if not has_rules_beyond_cover(ward):
            add_starter_rules(ward)
    else:
        finish_step(ward, "cover")
    return proposal


def _take_dates(ward: Ward, reading: RosterReading) -> None:
    """Rosters are as long as hers, unless she has said otherwise, and the first one follows it."""
    first, last = reading.dates[0], reading.dates[-1]
    if ward.period == CALENDAR_MONTH:
        month = Period(start_day=min(first.day, LATEST_START))
        # Four weeks from 1 February are a month too. Hardly anybody's month starts on another day and has 28.
        if month.around(first, first) == (first, last) and (first.day == 1 or reading.days % 7):
            ward.period = month.key
        elif reading.days % 7 == 0 and reading.days <= 7 * MOST_WEEKS:
            ward.period = Period(weeks=reading.days // 7).key
    ward.plan_start = last + DAY
    if ward.plan_start < ward.today():
        ward.plan_start = Period.of(ward).around(ward.today(), first)[1] + DAY
    ward.save()


def _describe_cover(ward: Ward, proposal: Proposal) -> None:
    shifts = list(ward.shifts.prefetch_related("needs"))
    needs = stored_needs(shifts)
    proposal.head_counts = {
        f"{shift.name} ({shift.code})": [needs.get((shift.pk, day), Need()) for day in WEEKDAYS]
        for shift in shifts
        if shift.needs.all()
    }
    proposal.by_role = [rule.name for rule in rules_in_table(ward).values()]
    proposal.made_of_shorter = [shift.name for shift in shifts if shift.shorter_shifts_count]
