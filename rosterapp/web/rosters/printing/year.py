"""Twelve months of one nurse, a row each, with the weekdays in line."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta

from django.utils.dates import WEEKDAYS_ABBR

from rosterapp.models import Nurse
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.dates.weekends import is_weekend
from rosterapp.services.duties.duty import Duty, one_of_each_shift
from rosterapp.services.duties.reader import schedule_of

COLUMNS = 37
"""The most columns that a month needs: 31 days that start on a Sunday."""


@dataclass(frozen=True)
class Box:
    when: date
    day: Duty | None
    holiday: bool


class PrintedYear:
    def __init__(self, nurse: Nurse, start: date) -> None:
        months = range(start.month - 1, start.month + 12)
        *firsts, after = (date(start.year + month // 12, month % 12 + 1, 1) for month in months)
        self.first, self.last = firsts[0], after - timedelta(1)
        self.days = schedule_of(nurse, self.first, self.last)
        self.holidays = holidays_between(nurse.ward, self.first, self.last)
        monday = self.first - timedelta(self.first.weekday())
        self.weekdays = [
            (WEEKDAYS_ABBR[at % 7], is_weekend(nurse.ward, monday + timedelta(at))) for at in range(COLUMNS)
        ]
        self.months = [(first, self._boxes(first)) for first in firsts]
        self.legend = one_of_each_shift(self.days.values())
        self.colours = {day.colour for day in self.days.values()}
        self.has_provisional = any(day.provisional for day in self.days.values())

    def _boxes(self, first: date) -> list[tuple[Box | None, bool]]:
        """One month's row: for each column, its day if it has one, and whether it is a weekend column."""
        blanks, length = monthrange(first.year, first.month)
        dates = {blanks + day: first + timedelta(day) for day in range(length)}
        boxes = {at: Box(when, self.days.get(when), when in self.holidays) for at, when in dates.items()}
        return [(boxes.get(at), weekend) for at, (_name, weekend) in enumerate(self.weekdays)]
