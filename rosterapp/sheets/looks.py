"""How the cells of a workbook look."""

from dataclasses import dataclass, replace
from typing import Literal

from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle

from rosterapp.planning.marks import Mark
from rosterapp.planning.palette import ink_on

FONT = "Arial"
INK = "#212b32"
QUIET_INK = "#4c5a64"
HEADING_FILL = "#eef2f5"
WEEKEND_FILL = "#d3e0ee"
HOLIDAY_FILL = "#f9d9d2"
WARNING_INK = "#b3261e"
GOOD_INK = "#00663a"

Edge = Literal["none", "plain", "opening", "changed", "broken", "under"]
THIN, DIVIDER = Side("thin", "FFB8C2C9"), Side("thin", "FF212B32")
CHANGED, BROKEN = Side("thick", "FFC400C4"), Side("mediumDashed", "FFD5281B")
BORDERS: dict[Edge, Border] = {
    "none": Border(),
    "plain": Border(THIN, THIN, THIN, THIN),
    "opening": Border(DIVIDER, THIN, THIN, THIN),
    "under": Border(bottom=DIVIDER),
    "changed": Border(CHANGED, CHANGED, CHANGED, CHANGED),
    "broken": Border(BROKEN, BROKEN, BROKEN, BROKEN),
}


@dataclass(frozen=True)
class Look:
    fill: str | None = None
    ink: str = INK
    size: int = 10
    bold: bool = False
    underline: bool = False
    align: Literal["left", "center"] = "center"
    fit: Literal["spill", "shrink", "wrap"] = "shrink"
    edge: Edge = "plain"
    number_format: str = "General"

    def apply(self, cell: Cell) -> None:
        underline: Literal["single"] | None = "single" if self.underline else None
        cell.font = Font(name=FONT, size=self.size, bold=self.bold, underline=underline, color=_argb(self.ink))
        cell.alignment = Alignment(
            horizontal=self.align,
            vertical="center",
            wrap_text=self.fit == "wrap",
            shrink_to_fit=self.fit == "shrink",
            indent=int(self.align == "left" and self.edge != "none"),
        )
        cell.border, cell.number_format = BORDERS[self.edge], self.number_format
        if self.fill:
            cell.fill = PatternFill("solid", _argb(self.fill))

    def as_condition(self) -> DifferentialStyle:
        """The colours and weight alone, which is all that a conditional format may change."""
        fill = _argb(self.fill or "#ffffff")
        return DifferentialStyle(Font(color=_argb(self.ink), bold=self.bold), fill=PatternFill("solid", fill, fill))


PLAIN = Look()
STRONG = Look(bold=True)
QUIET = Look(ink=QUIET_INK, size=9)
LABEL = Look(align="left")
PROSE = Look(align="left", fit="wrap")
HEADING = Look(fill=HEADING_FILL, bold=True, fit="wrap")
LABEL_HEADING = replace(HEADING, align="left")
TEXT = Look(align="left", fit="spill", edge="none")
NOTE = replace(TEXT, ink=QUIET_INK)
TITLE = replace(TEXT, size=16, bold=True)
SUBTITLE = replace(TEXT, size=12)
SECTION = replace(SUBTITLE, bold=True)
WARNING = replace(SECTION, ink=WARNING_INK)
ALARM = Look(fill=WARNING_INK, ink="#ffffff", bold=True)
SURPLUS = Look(fill="#ffb81c", bold=True)


def coloured(colour: str) -> Look:
    return Look(fill=colour, ink=ink_on(colour), bold=True)


def signed(look: Look, mark: Mark | None) -> Look:
    """The signs go in the number format, so that the cell holds only its code and still counts in formulas."""
    return replace(look, number_format=f'@"{"".join(mark.signs)}"') if mark and mark.signs else look


def _argb(colour: str) -> str:
    return "FF" + colour.lstrip("#").upper()
