"""The table that every kind of file is read into, and the limits on its size."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import NamedTuple

from openpyxl.utils.datetime import WINDOWS_EPOCH
from openpyxl.worksheet.cell_range import CellRange

from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.landmarks import COVER_ROWS, DATED_TOTALS, MASTER_PLAN_TOTALS
from rosterapp.sheets.names import tidy_name

MAX_UNZIPPED_BYTES = 30 * 1024 * 1024
MAX_TAGS = 1_000_000
MAX_SHEETS = 100
MAX_ROWS = 10_000
MAX_COLUMNS = 500
MAX_CELLS = 1_000_000

ERROR_VALUES = {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"}


class SheetError(Exception):
    """The file cannot be read at all. The message says why, and what to do."""


class Merge(NamedTuple):
    """Both ends are included. Only the top left cell holds the value."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Table:
    """One sheet. Rows and columns count from 1, as Excel shows them.

    Every cell is tidied text: an Excel date is 2027-03-04, and a number is 0.8, 80% or 00417, as its format says.
    """

    name: str = ""
    # Only the rows that hold something, in order.
    rows: dict[int, list[str]] = field(default_factory=dict)
    # Why a cell has no usable value, by row and column.
    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    # The lines of each cell that has several. In `rows` they are joined by spaces.
    lines: dict[tuple[int, int], list[str]] = field(default_factory=dict)
    # Whether rows and columns have changed places, so that dates down the side can be read like dates across the top.
    turned: bool = False
    # Of a roster that this application exported. Release 1.0 wrote none, so its English headings are looked for too.
    landmarks: dict[str, CellRange] = field(default_factory=dict)
    # Of a text file; empty for a workbook.
    separator: str = ""
    epoch: datetime = WINDOWS_EPOCH

    def cell(self, row: int, column: int) -> str:
        cells = self.rows.get(row, ())
        return cells[column - 1] if column <= len(cells) else ""

    def totals_column(self, days_row: int) -> int | None:
        """Where the totals of an exported roster begin, to the right of the days that are headed in `days_row`."""
        marked = self.landmarks.get(DATED_TOTALS) or self.landmarks.get(MASTER_PLAN_TOTALS)
        for row in (days_row - 1, days_row - 2):
            if "Totals" in (cells := self.rows.get(row, [])):
                return len(cells) - cells[::-1].index("Totals")
            if marked and marked.min_row == row and self.cell(row, marked.min_col):
                return marked.min_col
        return None

    def is_cover_row(self, row: int) -> bool:
        marked = self.landmarks.get(COVER_ROWS)
        return bool(marked and marked.min_row <= row <= marked.max_row)

    def put(self, row: int, column: int, text: str, fault: str = "") -> None:
        lines, text = text.strip().splitlines(), text and tidy_name(text)
        if not text:
            return
        if len(lines) > 1:
            self.lines[row, column] = [tidy_name(line) for line in lines]
        if not (0 < row <= MAX_ROWS and 0 < column <= MAX_COLUMNS):
            raise too_large()
        cells = self.rows.setdefault(row, [])
        cells.extend([""] * (column - len(cells)))
        cells[column - 1] = text
        if fault or text in ERROR_VALUES:
            self.faults[row, column] = fault or error_fault(text)

    def merge(self, cells: Merge) -> None:
        if cells.left > 0 and self.cell(cells.top, cells.left):
            self.merges.append(cells._replace(bottom=min(cells.bottom, MAX_ROWS), right=min(cells.right, MAX_COLUMNS)))

    def turn(self) -> "Table":
        rows: dict[int, list[str]] = {}
        for row, cells in self.rows.items():
            for column, text in enumerate(cells, 1):
                if text:
                    turned = rows.setdefault(column, [])
                    turned += [""] * (row - 1 - len(turned)) + [text]
        return replace(
            self,
            rows=dict(sorted(rows.items())),
            faults={(column, row): fault for (row, column), fault in self.faults.items()},
            lines={(column, row): lines for (row, column), lines in self.lines.items()},
            merges=[Merge(left, top, right, bottom) for top, left, bottom, right in self.merges],
            hidden_rows=self.hidden_columns,
            hidden_columns=self.hidden_rows,
            landmarks={},
            turned=not self.turned,
        )

    def place(self, row: int, column: int) -> tuple[int, int]:
        """The row and column that the user sees."""
        return (column, row) if self.turned else (row, column)

    def size(self) -> int:
        return sum(map(len, self.rows.values()))


class Spelling(NamedTuple):
    """Some of the file's words, as one code page reads them."""

    encoding: str
    alphabet: str
    sample: str


@dataclass
class Book:
    tables: list[Table]
    # For a text file that does not name its code page, the ways to read it. The first was used.
    spellings: list[Spelling] = field(default_factory=list)


def error_fault(text: str) -> str:
    return _("The cell shows the error %(error)s. Correct its formula, or type the value.") % {"error": text}


def damaged() -> SheetError:
    return SheetError(
        _("This file is damaged, or is not an Excel workbook. Open it in Excel and save it again as .xlsx.")
    )


def locked() -> SheetError:
    return SheetError(_("This file is protected by a password. Open it in Excel and save a copy without one."))


def too_large() -> SheetError:
    message = _(
        "This file is too large: the most is %(sheets)d sheets of %(rows)d rows and %(columns)d columns, "
        "and %(cells)d cells in all. Copy just the list into a new workbook."
    )
    return SheetError(message % {"sheets": MAX_SHEETS, "rows": MAX_ROWS, "columns": MAX_COLUMNS, "cells": MAX_CELLS})


def quoted(text: str) -> str:
    """A cell's text, short enough for a message."""
    return f"“{text}”" if len(text) <= 60 else f"“{text[:57]}…”"
