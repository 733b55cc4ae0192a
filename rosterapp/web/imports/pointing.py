"""The user's sheet as a grid, coloured as it was understood, and what her clicks on it mean.

What she has pointed at travels in the address, so Back undoes a click.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from openpyxl.utils import get_column_letter

from rosterapp.sheets.reading.pointing import Layout, Part, Place, Pointing
from rosterapp.sheets.reading.roster import RosterReading
from rosterapp.sheets.reading.table import MAX_COLUMNS, MAX_ROWS

PLACES = ("first_date", "last_date", "name", "shift")
LINES = ("left_out", "kept")
TOGGLE = "toggle"
TOOLS = {
    "first_date": _("The first date"),
    "last_date": _("The last date"),
    "name": _("A nurse's name"),
    "shift": _("A shift's name"),
    TOGGLE: _("Someone to leave out, or to bring back"),
}
LAYOUTS = {
    Layout.ACROSS: _("Dates across the top, a row for each nurse"),
    Layout.DOWN: _("Dates down the side, a column for each nurse"),
    Layout.NAMES_ACROSS: _("Dates across the top, names beside each shift"),
    Layout.NAMES_DOWN: _("Dates down the side, names under each shift"),
    Layout.LIST: _("One line for each shift worked"),
}
PARTS = {
    Part.DATE: _("Dates"),
    Part.NAME: _("Names"),
    Part.SHIFT: _("Shifts"),
    Part.DETAIL: _("Grade, hours or number"),
    Part.KEY: _("Key"),
}
MOST_CELLS = 12_000


def pointing_in(query: QueryDict) -> Pointing:
    layout = query.get("layout", "")
    first_date, last_date, name, shift = (place_in(query.get(field, "")) for field in PLACES)
    left_out, kept = (frozenset(map(int, re.findall(r"[0-9]{1,5}", query.get(field, "")))) for field in LINES)
    return Pointing(Layout(layout) if layout in LAYOUTS else None, first_date, last_date, name, shift, left_out, kept)


def place_in(text: str) -> Place | None:
    match = re.fullmatch(r"([0-9]{1,5})-([0-9]{1,5})", text)
    return (int(match[1]), int(match[2])) if match and all(0 < int(n) <= MAX_ROWS for n in match.groups()) else None


def with_pointing(query: QueryDict, pointing: Pointing) -> QueryDict:
    values = {"layout": pointing.layout or ""}
    values |= {field: "-".join(map(str, getattr(pointing, field) or ())) for field in PLACES}
    values |= {field: "-".join(map(str, sorted(getattr(pointing, field)))) for field in LINES}
    changed = query.copy()
    for field in (*values, "cell", "relayout"):
        changed.pop(field, None)
    changed.update({field: value for field, value in values.items() if value})
    return changed


def tools_for(layout: Layout | None) -> dict[str, object]:
    unused = "name" if layout and layout.names_in_cells else "" if layout == Layout.LIST else "shift"
    return {tool: label for tool, label in TOOLS.items() if tool != unused}


def clicked(reading: RosterReading, tool: str, place: Place) -> Pointing:
    pointing = reading.pointing
    if tool == "first_date":
        return replace(pointing, first_date=place)
    if tool == "last_date":
        return replace(pointing, last_date=place)
    if tool == "name":
        return replace(pointing, name=place)
    if tool == "shift":
        return replace(pointing, shift=place)
    way = int(bool(reading.layout and reading.layout.turned))
    line = place[way]
    if any(at[way] == line and part in (Part.NAME, Part.SHIFT) for at, part in reading.parts.items()):
        return replace(pointing, left_out=pointing.left_out | {line}, kept=pointing.kept - {line})
    return replace(pointing, left_out=pointing.left_out - {line}, kept=pointing.kept | {line})


class Cell(NamedTuple):
    place: str
    address: str
    text: str
    part: str
    # How many columns a long text may run over, as it does in Excel.
    span: int


@dataclass
class SheetGrid:
    reading: RosterReading
    most_rows: int = MAX_ROWS

    def __post_init__(self) -> None:
        rows = self.reading.table.rows
        self.width = min(max(map(len, rows.values())), MAX_COLUMNS)
        height = min(self.most_rows, max(MOST_CELLS // self.width, 30))
        self.numbers, self.cut = list(rows)[:height], len(rows) > height

    @property
    def letters(self) -> list[str]:
        return [get_column_letter(column) for column in range(1, self.width + 1)]

    @property
    def legend(self) -> list[tuple[Part, object]]:
        used = set(self.reading.parts.values())
        return [(part, label) for part, label in PARTS.items() if part in used]

    def rows(self) -> Iterator[tuple[int, list[Cell]]]:
        return ((row, list(self._cells(row))) for row in self.numbers)

    def _cells(self, row: int) -> Iterator[Cell]:
        table, parts, column = self.reading.table, self.reading.parts, 1
        while column <= self.width:
            text, part, end = table.cell(row, column), parts.get((row, column), ""), column + 1
            while len(text) > 15 and part in ("", Part.KEY) and end <= self.width and self._is_free(row, end):
                end += 1
            yield Cell(f"{row}-{column}", f"{get_column_letter(column)}{row}", text[:200], part, end - column)
            column = end

    def _is_free(self, row: int, column: int) -> bool:
        return not self.reading.table.cell(row, column) and (row, column) not in self.reading.parts
