"""A row of day headings, and the columns that belong to each day."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from rosterapp.sheets.reading.calendar_words import WORD, first_weekdays
from rosterapp.sheets.reading.headings import PERSON, Vocabulary
from rosterapp.sheets.reading.layouts.labels import Label
from rosterapp.sheets.reading.table import Table

PEOPLE = Vocabulary(PERSON)
# A row with fewer day numbers than this, and no "Name" beside them, is not taken for a row of days.
CONVINCING_DAYS = 5
# How many rows under the headings are looked at to tell days from tallies.
SAMPLE_ROWS = 12


class Day(NamedTuple):
    label: Label
    # Several where a date stands over its shifts, or over a start and an end. Empty for a closed day, left out.
    columns: list[int]


@dataclass
class DayRow:
    table: Table
    row: int
    days: list[Day]
    # Headed only by weekdays, or by nothing readable. The labels then count from 1.
    undated: bool = False
    # Excel had taken the days for months, and they were put back.
    swapped: bool = False
    # Days that were left out because they are hidden.
    hidden: list[Day] = field(default_factory=list)

    @property
    def labels(self) -> list[Label]:
        return [day.label for day in self.days]

    @property
    def columns(self) -> list[int]:
        return [column for day in self.days for column in day.columns]

    @property
    def left(self) -> int:
        return min(self.columns)

    @property
    def detail(self) -> int:
        return max(day.label.detail for day in self.days)

    @property
    def breaks(self) -> list[tuple[Day, Day]]:
        return [(one, two) for one, two in pairwise(self.days) if not two.label.follows(one.label)]

    @property
    def beside(self) -> list[str]:
        return self.table.rows[self.row][: self.left - 1]

    @property
    def convincing(self) -> bool:
        if len(self.breaks) > len(self.days) / 4:
            return False
        named = any(map(PEOPLE.meaning, self.beside))
        return len(self.days) >= (1 if self.detail == 2 and named else 3 if named or self.detail else CONVINCING_DAYS)

    @cached_property
    def weekdays(self) -> set[int]:
        """The weekdays that the first day can be, by the headings and the rows beside them. Empty where none say."""
        return next(filter(None, (self.weekdays_in(self.row + step) for step in (0, -1, 1, -2, 2))), set())

    def weekdays_in(self, row: int) -> set[int]:
        texts = {at: self.table.cell(row, day.columns[0]) for at, day in enumerate(self.days) if day.columns}
        return first_weekdays(texts) if any(map(WORD.search, texts.values())) else set()

    def texts_under(self, days: list[Day]) -> list[str]:
        """A sample of what the rows below hold on these days."""
        rows = [row for row in range(self.row + 1, self.row + 1 + SAMPLE_ROWS) if row in self.table.rows]
        rows = [row for row in rows if row > self.row + 2 or not self.weekdays_in(row)]
        return [text for row in rows for day in days for at in day.columns if (text := self.table.cell(row, at))]
