"""Writes cells so that text stays text and every formula has its value."""

import re
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from io import BytesIO
from math import ceil
from typing import Any
from unicodedata import east_asian_width

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.worksheet import Worksheet

from rosterapp.sheets import looks
from rosterapp.sheets.cached_values import with_cached_values
from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.looks import Look

UNWRITABLE = re.compile(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
LOOKS_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
FORMULA_STARTS = ("=", "+", "-", "@", "'")
LINE_HEIGHT = 13.5
ROW_HEIGHT = 18
TALLEST_ROW = 409


@dataclass(frozen=True)
class Formula:
    text: str
    value: int | Fraction | str
    """The formula's result, stored for viewers that do not calculate."""


Value = str | int | Fraction | date | Formula | None


def safe_text(text: str) -> str:
    """Without the characters that XML cannot hold, and with _x0041_ kept from being read as A."""
    return LOOKS_LIKE_AN_ESCAPE.sub("_x005F_", UNWRITABLE.sub(" ", text))


def text_width(text: str) -> int:
    return sum(2 if east_asian_width(letter) in "WF" else 1 for letter in text)


def width_for(texts: Iterable[str], least: float = 14, most: float = 32) -> float:
    return min(max(least, max(map(text_width, texts), default=0) + 3), most)


def address(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"


def area(top: int, left: int, bottom: int, right: int) -> str:
    return f"{address(top, left)}:{address(bottom, right)}"


class Sheet:
    """Rows and columns count from 1."""

    def __init__(self, worksheet: Worksheet) -> None:
        self.worksheet = worksheet
        self.prefix = f"{quote_sheetname(worksheet.title)}!"
        """What another sheet's formula puts before an address on this one."""
        self.cached: dict[str, float | str] = {}
        self.widths: dict[int, float] = {}
        self._styles: dict[tuple[Look, bool], Any] = {}
        worksheet.sheet_view.showGridLines = False

    def put(self, row: int, column: int, value: Value, look: Look = looks.PLAIN) -> None:
        cell: Any = self.worksheet.cell(row, column)
        if isinstance(value, Formula):
            cell.value = f"={value.text}"
            self.cached[cell.coordinate] = (
                safe_text(value.value) if isinstance(value.value, str) else float(value.value)
            )
        elif isinstance(value, str) and value:
            cell.value, cell.data_type = safe_text(value), "s"
        elif value != "":
            cell.value = float(value) if isinstance(value, Fraction) else value
        # Excel's quote prefix keeps text such as =A1 from becoming a formula when the cell is edited.
        key = look, isinstance(value, str) and value.startswith(FORMULA_STARTS)
        if key not in self._styles:
            model = Cell(self.worksheet, row, column)
            look.apply(model)
            model.quotePrefix = key[1]
            self._styles[key] = model._style  # type: ignore[attr-defined]
        # Setting font, fill and border on each cell is some ten times slower.
        cell._style = copy(self._styles[key])

    def put_row(self, row: int, cells: Sequence[tuple[Value, Look]]) -> None:
        """A row of a table, tall enough for its wrapped text."""
        lines = 1
        for column, (value, look) in enumerate(cells, 1):
            self.put(row, column, value, look)
            if look.fit == "wrap" and isinstance(value, str):
                lines = max(lines, ceil(text_width(value) / (self.widths[column] - 2)))
        self.set_height(row, min(ROW_HEIGHT + (lines - 1) * LINE_HEIGHT, TALLEST_ROW))

    def put_across(self, row: int, left: int, right: int, value: Value, look: Look) -> None:
        self.put(row, left, value, look)
        if right > left:
            self.worksheet.merge_cells(area(row, left, row, right))

    def put_title(self, document: RosterDocument, note: str = "", title: str = "") -> None:
        """Write rows 1 to 3. If a must-rule is broken, a warning replaces the note, so that every sheet shows it."""
        card = document.scorecard
        ward = document.problem.ward.name
        self.put(1, 1, title or ward, looks.TITLE)
        self.put(2, 1, f"{ward} · {document.subtitle}" if title else document.subtitle, looks.SUBTITLE)
        self.put(3, 1, *((document.warning, looks.WARNING) if card.broken else (note, looks.NOTE)))
        for row, height in enumerate((24, 18, 22), 1):
            self.set_height(row, height)

    def set_widths(self, widths: Iterable[float]) -> None:
        for column, width in enumerate(widths, 1):
            self.widths[column] = self.worksheet.column_dimensions[get_column_letter(column)].width = width

    def set_height(self, row: int, points: float) -> None:
        self.worksheet.row_dimensions[row].height = points

    def height(self, rows: Iterable[int]) -> float:
        return sum(self.worksheet.row_dimensions[row].height or 15 for row in rows)

    def freeze(self, rows: int, columns: int) -> None:
        self.worksheet.freeze_panes = address(rows + 1, columns + 1)


class Book:
    def __init__(self, document: RosterDocument) -> None:
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        # Excel measures column widths in the default font. Most systems have this one, or one with the same metrics.
        default = Font(name=looks.FONT, size=10)
        self.workbook._fonts = IndexedList([default])  # type: ignore[attr-defined]
        self.workbook._named_styles["Normal"].font = default  # type: ignore[attr-defined]
        self.workbook.properties.title = UNWRITABLE.sub(" ", f"{document.problem.ward.name}: {document.subtitle}")
        self.workbook.properties.creator = None
        self.sheets: list[Sheet] = []

    def add_sheet(self, title: str) -> Sheet:
        # A translated title may hold what Excel refuses in a sheet's name.
        self.sheets.append(Sheet(self.workbook.create_sheet(re.sub(r"[\\/*?:\[\]']", " ", title)[:31])))
        return self.sheets[-1]

    def content(self) -> bytes:
        # Excel prints the selected sheets.
        self.workbook.worksheets[0].sheet_view.tabSelected = True
        saved = BytesIO()
        self.workbook.save(saved)
        return with_cached_values(saved, {sheet.worksheet.path.lstrip("/"): sheet.cached for sheet in self.sheets})
