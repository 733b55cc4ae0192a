"""The heading of one day: a date, a day and month, or a bare number."""

import re
from calendar import monthrange
from contextlib import suppress
from datetime import date, datetime
from functools import lru_cache
from typing import NamedTuple

from rosterapp.planning.limits import MAX_DAYS
from rosterapp.sheets.reading.calendar_words import WORD, date_parts, plain, with_common_years, without_weekdays
from rosterapp.sheets.reading.dates import DAY_FIRST, FIRST_YEAR, LAST_YEAR, TIME, Dates

NUMBER = re.compile(r"(\d{1,3})(?:[.,]0*)?")
TWO_NUMBERS = re.compile(r"(\d\d?)[-/.] ?(\d\d?)\.?")
THREE_NUMBERS = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)|(\d{4})[-/.](\d\d?)[-/.](\d\d?)")
# The numbers 1 to 31 in cells that are formatted as dates.
NUMBER_AS_DATE = re.compile(r"(1900|1904)-01-(\d\d)|1904-02-01")
LONGEST_HEADING = 60


class Label(NamedTuple):
    """The parts of a date that a heading gives. A part that it leaves out is 0. The date may not exist."""

    day: int
    month: int = 0
    year: int = 0

    @classmethod
    def of(cls, when: date) -> "Label":
        return cls(when.day, when.month, when.year)

    @property
    def detail(self) -> int:
        return bool(self.month) + bool(self.year)

    @property
    def exists(self) -> bool:
        return not self.month or self.day <= monthrange(self.year or 2000, self.month)[1]

    @property
    def when(self) -> date | None:
        return date(self.year, self.month, self.day) if self.year and self.exists else None

    def fits(self, when: date) -> bool:
        return self.day == when.day and self.month in (0, when.month) and self.year in (0, when.year)

    def follows(self, other: "Label") -> bool:
        if self.year and other.year and (later := self.when) and (earlier := other.when):
            return (later - earlier).days == 1
        dated = self.month and other.month
        if self.day == 1 and 28 <= other.day <= 31:
            return not dated or self.month == other.month % 12 + 1
        return self.day == other.day + 1 and (not dated or self.month == other.month)


@lru_cache(maxsize=10_000)
def read_label(text: str, order: str, epoch: datetime, months: bool = True) -> Label | None:
    """With `months` false, a word that is both a weekday and a month, such as the Spanish "mar", is the weekday."""
    if len(text) > LONGEST_HEADING or not re.search(r"\d", text):
        return None
    text = TIME.sub("", plain(text))
    if label := _in_figures(text.strip(" ,*()'"), order, epoch):
        return label
    if not WORD.search(text):
        return None
    if parts := date_parts(text, months=months):
        label = Label(*parts)
        return label if label.day <= MAX_DAYS and (not label.year or FIRST_YEAR <= label.year <= LAST_YEAR) else None
    labels = (_in_figures(bare.strip(" ,.*()'-"), order, epoch) for bare in without_weekdays(text))
    return next(filter(None, labels), None)


def _in_figures(text: str, order: str, epoch: datetime) -> Label | None:
    if match := NUMBER.fullmatch(text):
        return Label(int(match[1])) if 0 < int(match[1]) <= MAX_DAYS else None
    if match := NUMBER_AS_DATE.fullmatch(text):
        return Label(int(match[2] or 32) - (match[1] != "1900") or 1)
    text = with_common_years(text)
    if match := TWO_NUMBERS.fullmatch(text) or THREE_NUMBERS.fullmatch(text):
        numbers = [int(number) for number in match.groups() if number]
        one, two, year = numbers[::-1] if match.lastindex == 6 else (*numbers, 0)[:3]
        day, month = (one, two) if order == DAY_FIRST or match.lastindex == 6 else (two, one)
        year += 2000 * (0 < year < 100)
        possible = 0 < day <= 31 and 0 < month <= 12 and (not year or FIRST_YEAR <= year <= LAST_YEAR)
        return Label(day, month, year) if possible else None
    if not WORD.search(text):
        with suppress(ValueError):
            return Label.of(Dates((), epoch, order).read(text))
    return None
