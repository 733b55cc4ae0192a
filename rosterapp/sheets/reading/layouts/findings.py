"""What comes of reading one sheet: its people, what each cell was taken for, and what to tell the user."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from openpyxl.utils import get_column_letter

from rosterapp.planning.limits import MAX_NAME_LENGTH
from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.lists import MARKUP, RowError, at_row
from rosterapp.sheets.reading.pointing import Part, Place, Pointing
from rosterapp.sheets.reading.table import Table, quoted

# The apostrophe that a CSV export adds to keep a spreadsheet from reading text as a formula.
ESCAPE = re.compile(r"^'(?=[=+\-@'])")


@dataclass
class NurseRow:
    """One person's days. A detail that the sheet does not give is None."""

    # The row where they first appear, or the column where the dates go down the side.
    row: int
    name: str
    cells: list[str]
    # From a column of roles, or else from the heading over their part of the sheet.
    role: str | None = None
    grade: str | None = None
    staff_number: str | None = None
    # Contracted hours a week, and share of full time.
    hours: float | None = None
    share: float | None = None
    # The grade in words that can stand alone, such as "Band 6".
    grade_title: str | None = None

    @property
    def filled(self) -> list[str]:
        return [name_key(cell) for cell in self.cells if cell]


@dataclass
class Findings:
    """Rows and columns are given as in `table`, and reported as the user sees them."""

    table: Table
    pointing: Pointing
    errors: list[RowError] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    parts: dict[Place, Part] = field(default_factory=dict)
    # The name in each row that the user left out.
    left_out: dict[int, str] = field(default_factory=dict)

    def text(self, row: int, column: int) -> str:
        text = self.table.cell(row, column)
        return ESCAPE.sub("", text) if self.table.separator else text

    def pointed_column(self, place: Place | None) -> int:
        return self.table.place(*place)[1] if place else 0

    def mark(self, row: int, columns: Iterable[int], part: Part) -> None:
        self.parts.update((self.table.place(row, column), part) for column in columns)

    def is_marked(self, row: int, column: int) -> bool:
        return self.table.place(row, column) in self.parts

    def address(self, row: int, column: int) -> str:
        row, column = self.table.place(row, column)
        return f"{get_column_letter(column)}{row}"

    def warn(self, row: int, text: str) -> None:
        self.warnings.append(_at_column(row, text) if self.table.turned else at_row(row, text))

    def fail(self, row: int, column: int, text: str) -> None:
        self.errors.append(RowError(column, _at_column(row, text)) if self.table.turned else RowError(row, text))

    def check_cells(self, row: int, columns: Iterable[int]) -> None:
        faults = {self.table.faults[row, column]: column for column in columns if (row, column) in self.table.faults}
        for text, column in faults.items():
            self.fail(row, column, text)

    def check_person(self, line: NurseRow, column: int) -> None:
        if max(map(len, (line.name, *line.cells))) > MAX_NAME_LENGTH:
            self.fail(
                line.row, column, _("This is too long: the most is %(most)d characters.") % {"most": MAX_NAME_LENGTH}
            )
        if MARKUP.search(line.name):
            self.warn(
                line.row, _("Check the name %(name)s: it has odd characters in it.") % {"name": quoted(line.name)}
            )

    def leaves_out(self, row: int, name: str) -> bool:
        pointing = self.pointing
        if row in pointing.left_out or (name_key(name) in pointing.left_out_names and row not in pointing.kept):
            self.left_out[row] = name
        return row in self.left_out


def _at_column(column: int, text: str) -> str:
    return _("Column %(column)s: %(text)s") % {"column": get_column_letter(column), "text": text}
