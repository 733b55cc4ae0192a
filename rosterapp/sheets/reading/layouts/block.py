"""One row of days with the rows under it. A sheet may have several, for more nurses or for later weeks."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.dates import ORDERS
from rosterapp.sheets.reading.layouts.cells import CLOCK, TICKS, is_count, is_shift, joined
from rosterapp.sheets.reading.layouts.days import PEOPLE, Day, DayRow
from rosterapp.sheets.reading.layouts.findings import Findings
from rosterapp.sheets.reading.layouts.labels import read_label
from rosterapp.sheets.reading.pointing import Part


@dataclass
class Block:
    found: Findings
    days: DayRow
    # The first row that is no longer under these days.
    end: int
    # For a week that stands beside another with names of its own: the first column that is its own.
    edge: int = 1
    is_first: bool = True
    # Rows that were left out, with the reason. Those that turn out to be the key need no warning.
    doubts: list[tuple[int, str]] = field(default_factory=list)

    @cached_property
    def rows(self) -> list[int]:
        """The rows under the headings."""
        under = (row for row in self.days.table.rows if self.days.row < row < self.end)
        under = (row for row in under if not self.days.table.is_cover_row(row))
        rows = [row for row in under if row != self.subheadings and not self._repeats_days(row)]
        if not (self.days.table.turned and self.is_first):
            return rows
        # A column of dates may stand after some of the nurses, or after all of them.
        before = (row for row in self.days.table.rows if row < self.days.row and not self._repeats_days(row))
        return [row for row in before if not rows or self._holds_shifts(row)] + rows

    def _holds_shifts(self, row: int) -> bool:
        return sum(is_shift(self.days.table.cell(row, at)) for at in self.days.columns) > len(self.days.days) / 2

    @cached_property
    def side(self) -> list[int]:
        """The columns before the days, or after them where the sheet reads from the right."""
        table, days = self.days.table, self.days
        before = list(range(self.edge, days.left))
        headed = table.landmarks or any(map(PEOPLE.meaning, days.beside))
        if headed or any(any(map(str.isalpha, table.cell(row, column))) for row in self.rows for column in before):
            return before
        width = max((len(table.rows[row]) for row in self.rows), default=0)
        after = list(range(max(days.columns) + 1, width + 1))
        lettered = any(any(map(str.isalpha, table.cell(row, column))) for row in self.rows for column in after)
        return after if lettered or not before else before

    @cached_property
    def subheadings(self) -> int:
        """The row that names the several columns of each day, such as AM and PM, or 0."""
        wide = [day.columns for day in self.days.days if len(day.columns) > 1]
        for row in range(self.days.row + 1, self.days.row + 4) if len(wide) > len(self.days.days) / 2 else ():
            patterns = Counter(tuple(self.days.table.cell(row, column) for column in columns) for columns in wide)
            pattern, count = patterns.most_common(1)[0]
            named = all(pattern[:2]) and pattern[0] != pattern[1] and not CLOCK.fullmatch(pattern[0])
            if named and count >= len(wide) * 0.7:
                return row
        return 0

    @cached_property
    def usual(self) -> set[str]:
        """The codes that fill the block."""
        counts = Counter(self.days.table.cell(row, column) for row in self.rows for column in self.days.columns)
        return {name_key(text) for text, count in counts.items() if text and count > 3}

    def mark_headings(self) -> None:
        for row in range(max(self.days.row - 2, 1), min(self.days.row + 4, self.end)):
            if row in (self.days.row, self.subheadings) or self._repeats_days(row):
                self.found.mark(row, self.days.columns, Part.DATE)

    def cells(self, row: int) -> list[str]:
        return [self._cell(row, day) for day in self.days.days]

    def source(self, row: int, column: int) -> tuple[int, int]:
        """The cell that holds the value, which is another where days are merged."""
        return self._merged.get((row, column), (row, column))

    def shift_beside(self, row: int, name_columns: list[int]) -> str:
        texts = (self.days.table.cell(row, column) for column in reversed(self.side) if column not in name_columns)
        return next((text for text in texts if is_shift(text) or len(text) == 1 and text.isalpha()), "")

    def _cell(self, row: int, day: Day) -> str:
        texts = [self.found.text(*self.source(row, column)) for column in day.columns]
        if len(texts) == 1:
            return texts[0]
        shifts = [self.days.table.cell(self.subheadings, column) for column in day.columns]
        if not self.subheadings or not all(is_shift(shift) or len(shift) <= 2 for shift in shifts):
            return joined(texts)[0]
        # Under each shift stands a tick, or the hours worked.
        ticked = (
            shift
            if text.casefold() in TICKS or (is_count(text) and text != "0" and not CLOCK.fullmatch(text))
            else text
            for shift, text in zip(shifts, texts, strict=True)
        )
        cell, others = joined(ticked)
        return "+".join([cell, *others])

    @cached_property
    def _merged(self) -> dict[tuple[int, int], tuple[int, int]]:
        columns, merged = set(self.days.columns), {}
        for merge in self.days.table.merges:
            if self.days.row < merge.top < self.end and merge.left in columns:
                for column in range(merge.left, merge.right + 1):
                    if (merge.top, column) in merged:
                        break
                    merged[merge.top, column] = merge.top, merge.left
        return merged

    def _repeats_days(self, row: int) -> bool:
        """Whether the row gives the weekdays, or the dates once more."""
        days, table = self.days, self.days.table
        if row not in table.rows:
            return False
        given = [(day.label, table.cell(row, day.columns[0])) for day in days.days if day.columns]
        for order in ORDERS if len(given) > 3 else ():
            read = ((own, read_label(text, order, table.epoch)) for own, text in given)
            if sum(bool(label and label.day == own.day) for own, label in read) > len(given) * 0.8:
                return True
        if not (weekdays := days.weekdays_in(row)):
            return False
        # Further from the headings, a nurse's M, D and S could be weekdays by chance.
        near = abs(row - days.row) <= 2 or self.end - row <= 2
        return near or bool(weekdays & days.weekdays) or all(len(text) > 2 for _label, text in given)


def side_by_side(block: Block, name_column: int) -> list[Block]:
    """Split a block where the names are given again between its days, since their order may differ there."""
    table, days = block.days.table, block.days
    names = {table.cell(row, name_column) for row in block.rows} - {""}
    starts, last = {0: 1}, 0
    for place, day in enumerate(days.days):
        for column in range(last + 1, min(day.columns)) if last and day.columns else ():
            again = sum(table.cell(row, column) in names for row in block.rows) > len(names) / 2
            if again or (PEOPLE.meaning(table.cell(days.row, column)) and names):
                starts[place] = last + 1
        last = max(day.columns, default=last)
    if len(starts) == 1:
        return [block]
    ends = [*list(starts)[1:], len(days.days)]
    return [
        Block(block.found, DayRow(table, days.row, days.days[start:end]), block.end, edge, is_first=False)
        for (start, edge), end in zip(starts.items(), ends, strict=True)
    ]
