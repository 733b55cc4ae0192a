"""A roster cut into sheets of A4, each of which can be read on its own."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from django.utils.dateformat import format as format_date
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.marks import OutsideRow
from rosterapp.sheets.document import ABSENT, RosterDocument
from rosterapp.sheets.printing import even_parts
from rosterapp.web.rosters.cover_cells import CoverCells
from rosterapp.web.rosters.grid import Cell, Column, Grid, Row

MOST_DAYS = 37
# Nurses and rows of cover together. The heights that go with these are in print.css.
MOST_ROWS, MOST_ROOMY_ROWS = 35, 24
FEWEST_NURSES = 15
ROWS_TO_SIGN = 4


class Line(NamedTuple):
    role: str
    """Empty where the rows are not grouped."""
    row: Row
    cells: SafeString
    number: int
    details: list[str]


@dataclass(frozen=True)
class Page:
    columns: list[Column]
    rows: list[Line]
    cover: list[CoverCells]
    outside: list[tuple[OutsideRow, list[Cell]]]
    is_signed: bool

    @property
    def roomy(self) -> bool:
        return (
            len(self.rows)
            + len({line.role for line in self.rows if line.role})
            + len(self.cover)
            + len(self.outside)
            + bool(self.outside)
            + ROWS_TO_SIGN * self.is_signed
            <= MOST_ROOMY_ROWS
        )


class PrintedRoster:
    def __init__(self, document: RosterDocument) -> None:
        self.document, self.problem = document, document.problem
        self.grid = Grid(self.problem, document.rows, document.changed, names=document.row_names, lineup=document.shown)
        self.has_absent = any(ABSENT in row for row in document.cells)
        self.label_columns = 1 + document.wall.numbered + len(document.wall.columns)

    @cached_property
    def pages(self) -> list[Page]:
        grid = self.grid
        rows = [(role, row) for role, its_rows in grid.sections for row in its_rows]
        others = len(grid.cover) + len(grid.sections) * grid.lineup.has_roles + len(grid.outside) + bool(grid.outside)
        wall = self.document.wall
        others += ROWS_TO_SIGN * bool(wall.lines_to_sign)
        groups = even_parts(len(rows), max(MOST_ROWS - others, FEWEST_NURSES))
        return [
            Page(
                grid.columns[days],
                [
                    Line(
                        role,
                        row,
                        SafeString("".join(cell.html for cell in row.cells[days])),
                        row.number + 1 if self.problem.cyclic else number,
                        [column.texts[row.number] for column in wall.columns],
                    )
                    for number, (role, row) in enumerate(rows[nurses.start : nurses.stop], nurses.start + 1)
                ],
                [replace(cells, days=days) for cells in grid.cover],
                [(row, cells[days]) for row, cells in grid.outside if nurses == groups[-1]],
                bool(wall.lines_to_sign),
            )
            for days in self._spans()
            for nurses in groups
        ]

    @cached_property
    def changes(self) -> list[tuple[str, list[tuple[str, str, str]]]]:
        """For each nurse, the changed days: each day's name, its old shift and its new one."""
        return [
            (name, [(self._day(line.day), self._text(line.before), self._text(line.after)) for line in lines])
            for name, lines in groupby(self.document.changes, lambda line: line.name)
        ]

    def _spans(self) -> list[slice]:
        """The days on each page: a month for a dated roster, and four weeks for a master plan."""
        problem = self.problem
        if problem.days <= MOST_DAYS:
            starts = []
        elif problem.cyclic:
            starts = list(range(28, problem.days, 28))
        else:
            # A few days at either end join the neighbouring month.
            starts = [day for day, when in enumerate(problem.dates) if when.day == 1 and 3 < day < problem.days - 3]
        return [slice(first, after) for first, after in zip([0, *starts], [*starts, problem.days], strict=True)]

    def _day(self, day: int) -> str:
        return (
            _("day %(number)d") % {"number": day + 1}
            if self.problem.cyclic
            else format_date(self.problem.dates[day], "j M")
        )

    def _text(self, code: str) -> str:
        return {OFF: _("off"), LEAVE: _("leave"), ABSENT: _("not on the ward")}.get(code, code)
