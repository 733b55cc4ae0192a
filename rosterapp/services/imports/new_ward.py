"""Finishes the set-up of a new ward from the roster that it works today."""

from collections.abc import Collection
from datetime import timedelta
from statistics import median_low

from rosterapp.models import PlanKind, Ward
from rosterapp.planning.fields import WEEKDAYS
from rosterapp.services.cover.needs import Need, set_needs
from rosterapp.services.rules import add_starter_rules
from rosterapp.services.rules.skill_mix import has_rules_beyond_cover
from rosterapp.services.wards.guide import has_cover
from rosterapp.sheets.reading.roster import RosterReading


def set_up_from(ward: Ward, reading: RosterReading, rows: Collection[list[str]]) -> dict[str, list[Need]]:
    """Returns the cover that it set: by a shift's name, from Monday. What she has set up already is kept."""
    ward.plan_days, ward.setup_step = reading.days, ""
    if reading.first:
        ward.plan_kind, ward.plan_start = PlanKind.DATED, reading.first
    ward.save()
    cover = {}
    if not has_cover(ward):
        weekdays = [(ward.plan_start + timedelta(day)).weekday() for day in range(reading.days)]
        by_weekday = not reading.master or reading.days % 7 == 0
        for shift in ward.shifts.filter(fixed_only=False):
            counts = [column.count(shift.code) for column in zip(*rows, strict=True)]
            cover[shift] = [
                _usual([n for n, its in zip(counts, weekdays, strict=True) if by_weekday and its == day] or counts)
                for day in range(7)
            ]
        needs = {(shift.pk, WEEKDAYS[day]): need for shift, week in cover.items() for day, need in enumerate(week)}
        set_needs(ward, WEEKDAYS, needs)
    if not has_rules_beyond_cover(ward):
        add_starter_rules(ward)
    return {f"{shift.name} ({shift.code})": week for shift, week in cover.items()}


def _usual(counts: list[int]) -> Need:
    """A shift that is usually not worked gets a ceiling, or spare hours would be poured into it."""
    least = median_low(counts)
    return Need(least) if least else Need(None, max(counts))
