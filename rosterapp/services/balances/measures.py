"""The things that are shared, the occasions on which they are, and how large a part of each falls to whom."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from datetime import date

from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterapp.models import AppliesTo, Nurse, Ward
from rosterapp.planning.fields import HOLIDAY, WEEKDAYS, WORK
from rosterapp.planning.layout import weekend_of

SHARE_EVENLY = "share"
"""The kind of the rule setting. A ward file has no such kind."""


class Measure(models.TextChoices):
    NIGHTS = "nights", _("Nights")
    WEEKENDS = "weekends", _("Weekends")
    HOLIDAYS = "holidays", _("Public holidays")
    HOURS = "hours", _("Hours")


def occasions(measure: Measure, dates: Iterable[date], ward: Ward, holidays: Container[date]) -> list[list[date]]:
    """A weekend's dates are one occasion. Every other occasion is one date."""
    if measure != Measure.WEEKENDS:
        return [[when] for when in dates if measure != Measure.HOLIDAYS or when in holidays]
    weekends = defaultdict(list)
    for when in dates:
        if WEEKDAYS[when.weekday()] in ward.weekend:
            weekends[weekend_of(when, ward.weekend)].append(when)
    return list(weekends.values())


class Sharers:
    """Knows what each nurse never works, from her own details and from the ward's musts."""

    def __init__(self, ward: Ward, nurses: Sequence[Nurse], holidays: Container[date]) -> None:
        shifts = [shift.as_shift() for shift in ward.shifts.all() if not shift.fixed_only]
        self.holidays = holidays
        self.nights = [shift.code for shift in shifts if shift.night]
        never = {nurse.pk: {shift.code for shift in nurse.never_shifts.all()} for nurse in nurses}
        self.never_on = {nurse.pk: set(nurse.never_weekdays) for nurse in nurses}
        musts = ward.rules.filter(kind="total", enabled=True, is_goal=False).exclude(applies_to=AppliesTo.MASTER)
        for rule in musts.prefetch_related("groups", "nurses"):
            if rule.values.get("max") != 0 or rule.values.get("except"):
                continue
            named, groups = set(rule.nurses.all()), set(rule.groups.all())
            for nurse in nurses:
                if rule.everyone or nurse in named or not groups.isdisjoint(nurse.groups):
                    if not rule.values.get("on"):
                        never[nurse.pk].update(rule.values["shifts"])
                    elif WORK in rule.values["shifts"]:
                        self.never_on[nurse.pk].update(rule.values["on"])
        self.no_nights = {key for key, codes in never.items() if codes.issuperset(self.nights)}

    def parts(
        self, nurse: Nurse, measure: Measure, listed: Sequence[Sequence[date]], present: set[date]
    ) -> list[float]:
        """For each occasion: 1 for a full-time nurse who could have been given all of it, 0 for one who has no part."""
        if nurse.weekly_pattern or (measure == Measure.NIGHTS and nurse.pk in self.no_nights):
            return [0] * len(listed)
        # The hours that she cannot work on one day of the week, she works on the others.
        if measure != Measure.HOURS and self.never_on[nurse.pk]:
            present = {when for when in present if self._may_work(nurse, when)}
        if measure != Measure.WEEKENDS:
            share = nurse.share
            return [share if when in present else 0 for (when,) in listed]
        return [nurse.share * len(present.intersection(occasion)) / len(occasion) for occasion in listed]

    def _may_work(self, nurse: Nurse, when: date) -> bool:
        never = self.never_on[nurse.pk]
        return not (WEEKDAYS[when.weekday()] in never or (HOLIDAY in never and when in self.holidays))
