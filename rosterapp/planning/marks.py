"""What a grid shows of the things that are laid over its cells, on the page, on paper and in the workbook."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from rosterapp.planning.primitives import Place
from rosterapp.planning.translation import gettext as _


class Sign(StrEnum):
    """Written small beside a cell's letter."""

    IN_CHARGE = "★"
    CHANGED_TIMES = "~"
    PART_DAY = "½"
    LENT = "→"
    SECOND_SHIFT = "+"
    ON_CALL = "◦"
    NOTE = "•"

    @property
    def meaning(self) -> str:
        return {
            Sign.IN_CHARGE: _("In charge"),
            Sign.CHANGED_TIMES: _("Changed times"),
            Sign.PART_DAY: _("Away for part of the shift"),
            Sign.LENT: _("Lent to another ward"),
            Sign.SECOND_SHIFT: _("Second or extra shift"),
            Sign.ON_CALL: _("On call"),
            Sign.NOTE: _("Note"),
        }[self]


class Mark(NamedTuple):
    signs: tuple[Sign, ...]
    lines: tuple[str, ...]
    """The details in words. Being in charge has none."""
    more_hours: float = 0
    """What it adds to the hours of the cell's shift."""


class OutsideCell(NamedTuple):
    code: str
    mark: Mark


@dataclass(frozen=True)
class OutsideRow:
    """Somebody from the bank or an agency."""

    name: str
    employer: str
    cells: Mapping[int, OutsideCell]
    """By day."""
    hours: float


@dataclass(frozen=True)
class Marks:
    cells: Mapping[Place, Mark] = field(default_factory=dict)
    outside: tuple[OutsideRow, ...] = ()

    @property
    def signs(self) -> list[Sign]:
        """Those in use, for a legend."""
        marks = [*self.cells.values(), *(cell.mark for row in self.outside for cell in row.cells.values())]
        used = {sign for mark in marks for sign in mark.signs}
        return [sign for sign in Sign if sign in used]

    def more_hours(self, row: int) -> float:
        return round(sum(mark.more_hours for (its_row, _day), mark in self.cells.items() if its_row == row), 2)
