"""Picks out the nurses' rows under a row of days, leaving out totals, headings and legends."""

import re
from dataclasses import dataclass, field

from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.codes import USUAL_SHIFTS
from rosterapp.sheets.reading.day_rows import PEOPLE, DayRow
from rosterapp.sheets.reading.lists import MARKUP, TOTAL, RowError, at_row
from rosterapp.sheets.reading.table import quoted

COUNT = re.compile(r"[-+]?\d+(?:[.,]\d+)?(?:[+%]|–\d+)?")
COUNTED = re.compile(r"(?:on duty|needed|required|totals?|cover|minimum|no\.? of|number of)\b")
LEGEND = re.compile(r"(?:key|legend|codes?|notes?|remarks?|signed|signature|\w+ by)\s*(?::.*)?")
EXPLANATION = re.compile(r".+=.+|.{25,}")
# The apostrophe that a CSV export adds to keep a spreadsheet from reading text as a formula.
ESCAPE = re.compile(r"^'(?=[=+\-@'])")


@dataclass
class NurseRow:
    row: int
    name: str
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [name_key(cell) for cell in self.cells if cell]

    @property
    def only_counts(self) -> bool:
        return bool(self.filled) and all(map(COUNT.fullmatch, (cell for cell in self.cells if cell)))


@dataclass
class NurseRows:
    days: DayRow
    # The first row that is no longer under these days.
    end: int
    errors: list[RowError] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def read(self) -> list[NurseRow]:
        table, days = self.days.table, self.days
        numbers = [row for row in table.rows if days.row < row < self.end and not self._is_heading(row)]
        name_columns, merged = self._name_columns(numbers), self._merged()
        lines = [
            NurseRow(
                row,
                " ".join(filter(None, (self._text(row, column) for column in name_columns))),
                [self._text(row, merged.get((row, column), column)) for column in days.labels],
            )
            for row in numbers
        ]
        codes = {code for line in lines if line.name and not line.only_counts for code in line.filled}
        nurses = [line for line in lines if self._is_nurse(line, codes)]
        for line in nurses:
            self._check(line, name_columns)
        return nurses

    def _text(self, row: int, column: int) -> str:
        text = self.days.table.cell(row, column)
        return ESCAPE.sub("", text) if self.days.table.separator else text

    def _is_heading(self, row: int) -> bool:
        beside = row - self.days.row <= 2 or self.end - row == 1
        return beside and bool(self.days.weekdays_in(row))

    def _name_columns(self, rows: list[int]) -> list[int]:
        table, columns = self.days.table, range(1, self.days.left)
        headed: dict[str, tuple[int, int]] = {}
        for row in range(self.days.row - 2, min(rows, default=self.days.row + 1)):
            for column in columns:
                meaning = PEOPLE.meaning(table.cell(row, column))
                if meaning and any(table.cell(below, column) for below in rows):
                    headed[meaning[0]] = min(headed.get(meaning[0], (meaning[1], column)), (meaning[1], column))
        for pair in (("first_name", "surname"), ("name", "surname"), ("first_name", "name"), ("name",)):
            if all(part in headed for part in pair):
                return [headed[part][1] for part in pair]

        def letters(column: int) -> int:
            """The letters in its distinct texts. Names have most, as grades repeat and staff numbers are digits."""
            busy = (row for row in rows if len(table.rows[row]) >= self.days.left and not table.is_cover_row(row))
            return sum(letter.isalpha() for text in {table.cell(row, column) for row in busy} for letter in text)

        return [max(reversed(columns), key=letters)]

    def _merged(self) -> dict[tuple[int, int], int]:
        """For a day that is merged with those before it, the column that holds its code."""
        return {
            (merge.top, column): merge.left
            for merge in self.days.table.merges
            if self.days.row < merge.top < self.end and merge.left in self.days.labels
            for column in range(merge.left, merge.right + 1)
        }

    def _is_nurse(self, line: NurseRow, codes: set[str]) -> bool:
        key, filled = name_key(line.name), line.filled
        if not line.name:
            if filled and not line.only_counts and codes.issuperset(filled):
                self._warn(line, _("This row has shifts but no name, so it is left out."))
            return False
        if not filled:
            if not (LEGEND.fullmatch(key) or EXPLANATION.fullmatch(key)):
                self._warn(line, _("%s has nothing on any day, so the row is left out.") % quoted(line.name))
            return False
        if line.only_counts:
            if self.days.table.is_cover_row(line.row):
                return False
            if TOTAL.fullmatch(key[:100]) or COUNTED.match(key) or key in USUAL_SHIFTS or key in codes:
                return False
            if codes and not codes.issuperset(filled):
                self._warn(line, _("%s has only numbers, so it is left out as a total.") % quoted(line.name))
                return False
        sparse = len(filled) < len(line.cells) or len(set(filled)) == 1
        explains = any(EXPLANATION.fullmatch(text) or text.split()[0] in USUAL_SHIFTS for text in filled if text[2:])
        if (sparse and LEGEND.fullmatch(key)) or (explains and (key in codes or "=" in key[1:]) and sparse):
            self._warn(line, _("%s is taken for a legend or a note, so it is left out.") % quoted(line.name))
            return False
        return True

    def _check(self, line: NurseRow, name_columns: list[int]) -> None:
        table = self.days.table
        places = [(line.row, column) for column in (*name_columns, *self.days.labels)]
        faults = dict.fromkeys(table.faults[place] for place in places if place in table.faults)
        if max(map(len, (line.name, *line.cells))) > MAX_NAME_LENGTH:
            faults[_("This is too long: the most is %d characters.") % MAX_NAME_LENGTH] = None
        widest = max(len(table.rows.get(self.days.row + step, ())) for step in (-1, 0))
        if table.separator and len(table.rows[line.row]) > widest and self._is_shifted(line):
            message = _(
                "This row has more cells than there are headings. Put quotation marks round text that holds %s."
            )
            faults[message % quoted(table.separator)] = None
        self.errors += [RowError(line.row, text) for text in faults]
        if MARKUP.search(line.name):
            self._warn(line, _("Check the name %s: it has odd characters in it.") % quoted(line.name))
        if line.row in table.hidden_rows:
            self._warn(line, _("This row is hidden in Excel, and is read too."))

    def _is_shifted(self, line: NurseRow) -> bool:
        """Whether a long row's extra cell is half of a name that has spilled onto the first day.

        The other cause of an extra cell, a total without a heading, is harmless.
        """
        return len(line.cells[0]) > 2 and line.filled.count(name_key(line.cells[0])) == 1

    def _warn(self, line: NurseRow, text: str) -> None:
        self.warnings.append(at_row(line.row, text))
