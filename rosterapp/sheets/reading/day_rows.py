"""Finds the rows that head a roster's days: dates, days and months, or bare day numbers."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from rosterapp.planning.limits import MAX_DAYS
from rosterapp.sheets.reading.dates import DAY, DAY_FIRST, MONTH, ORDERS, Dates, month_number
from rosterapp.sheets.reading.headings import PERSON, ROWS_SEARCHED, Vocabulary
from rosterapp.sheets.reading.table import Table

PEOPLE = Vocabulary(PERSON)
WEEKDAY_NAMES = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
WEEKDAY = re.compile(r"\b(?:mon?|tu(?:es?)?|wed?(?:nes)?|th(?:u|urs?)?|fri?|sat?(?:ur)?|sun?)(?:day)?\b\.?")
NUMBER = re.compile(r"(\d{1,3})(?:st|nd|rd|th|[.,]0*)?")
TWO_NUMBERS = re.compile(r"(\d\d?)[-/.](\d\d?)\.?")
DAY_AND_MONTH = (re.compile(rf"{DAY}[-/. ]*{MONTH}\.?"), re.compile(rf"{MONTH}[-/. ]*{DAY}"))
# A row with fewer day numbers than this, and no "Name" beside them, is not taken for a row of days.
CONVINCING_DAYS = 5


class Label(NamedTuple):
    """The parts of a date that a column's heading gives. A part that it leaves out is 0."""

    day: int
    month: int = 0
    year: int = 0

    @property
    def detail(self) -> int:
        return bool(self.month) + bool(self.year)

    def fits(self, when: date) -> bool:
        return self.day == when.day and self.month in (0, when.month) and self.year in (0, when.year)

    def follows(self, other: "Label") -> bool:
        if self.year and other.year:
            return (date(*self[::-1]) - date(*other[::-1])).days == 1
        dated = self.month and other.month
        if self.day == 1 and 28 <= other.day <= 31:
            return not dated or self.month == other.month % 12 + 1
        return self.day == other.day + 1 and (not dated or self.month == other.month)


@dataclass
class DayRow:
    table: Table
    row: int
    # By column.
    labels: dict[int, Label]

    @property
    def left(self) -> int:
        return next(iter(self.labels))

    @property
    def detail(self) -> int:
        return max(label.detail for label in self.labels.values())

    @property
    def breaks(self) -> list[tuple[int, int]]:
        """Pairs of columns whose days do not follow one another."""
        return [(one, two) for one, two in pairwise(self.labels) if not self.labels[two].follows(self.labels[one])]

    @property
    def convincing(self) -> bool:
        if len(self.breaks) > len(self.labels) / 4:
            return False
        named = any(map(PEOPLE.meaning, self.table.rows[self.row][: self.left - 1]))
        return len(self.labels) >= (1 if self.detail == 2 and named else 3 if named or self.detail else CONVINCING_DAYS)

    def weekdays(self) -> set[int]:
        """The weekdays that the first day can be, by the headings and the rows beside them. Empty where none say."""
        return next(filter(None, (self.weekdays_in(self.row + step) for step in (0, -1, 1))), set())

    def weekdays_in(self, row: int) -> set[int]:
        texts = [self.table.cell(row, column).casefold() for column in self.labels]
        words = {day: word for day, text in enumerate(texts) if (word := re.sub(r"\d+(?:st|nd|rd|th)?|\W", "", text))}
        if len(words) < max(3, len(texts) * 0.8):
            return set()
        return {
            first
            for first in range(7)
            if sum(WEEKDAY_NAMES[(first + day) % 7].startswith(word[:3]) for day, word in words.items())
            >= len(words) * 0.8
        }


def find_day_rows(table: Table, order: str = "") -> list[DayRow]:
    """The first row of day headings, and any further down that repeat its days or continue them."""
    found: list[DayRow] = []
    for place, row in enumerate(table.rows):
        if not found and place >= ROWS_SEARCHED:
            break
        days = _day_row(table, row, order)
        if days is None:
            continue
        if found and row == found[-1].row + 1 and days.convincing:
            # Two heading rows together, such as day numbers over dates: keep the one that says more.
            found[-1] = max(found[-1], days, key=lambda one: (one.detail, len(one.labels)))
        elif _carries_on(days, found[-1]) if found else days.convincing:
            found.append(days)
    return found


def _carries_on(days: DayRow, before: DayRow) -> bool:
    """Whether a later row heads days too. The test is strict, since a ward's codes and totals can also be numbers."""
    if days.detail != before.detail:
        return False
    same_start = days.table.rows[days.row][: days.left - 1] == days.table.rows[before.row][: before.left - 1]
    follows = days.labels[days.left].follows([*before.labels.values()][-1])
    return (days.convincing and (days.detail == 2 or same_start or not days.breaks)) or (same_start and follows)


def _day_row(table: Table, row: int, order: str) -> DayRow | None:
    """The row read as day headings, if it can be.

    Both date orders are tried. 01/03 and 02/03 are consecutive in only one of them, which settles the order.
    """
    cells = table.rows[row]
    texts = {column: text for column, text in enumerate(cells, 1) if column > 1 and re.search(r"\d", text)}
    readings = []
    for way in [order] if order else ORDERS:
        dates = Dates((), table.epoch, way)
        labels = {column: label for column, text in texts.items() if (label := _label(text, dates))}
        if labels := _without_totals(table, row, labels):
            readings.append(DayRow(table, row, labels))
    return max(readings, key=lambda days: (len(days.labels) - len(days.breaks), len(days.labels)), default=None)


def _without_totals(table: Table, row: int, labels: dict[int, Label]) -> dict[int, Label]:
    """Drop the totals columns of an exported workbook. Their headings are shift codes, which can look like days."""
    end = table.totals_column(row)
    return {column: label for column, label in labels.items() if end is None or column < end}


def _label(text: str, dates: Dates) -> Label | None:
    plain = WEEKDAY.sub("", unicodedata.normalize("NFKC", text[:100]).casefold()).strip(" ,*()'")
    if match := NUMBER.fullmatch(plain):
        return Label(int(match[1])) if 0 < int(match[1]) <= MAX_DAYS else None
    if match := TWO_NUMBERS.fullmatch(plain):
        day, month = map(int, match.groups() if dates.order == DAY_FIRST else match.groups()[::-1])
        return Label(day, month) if 0 < day <= 31 and 0 < month <= 12 else None
    for pattern in DAY_AND_MONTH:
        if (match := pattern.fullmatch(plain)) and (month := month_number(match["month"])):
            return Label(int(match["day"]), month)
    with suppress(ValueError):
        when = dates.read(plain)
        return Label(when.day, when.month, when.year)
    return None
