"""What every grid of nurses and days shares: day headings, colours and the legend."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cache

from openpyxl.formatting.rule import Rule

from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.layout import Layout
from rosterapp.planning.own_codes import OwnCodes
from rosterapp.planning.palette import cell_colours
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import MONTH_NAMES, shift_times, weekday
from rosterapp.sheets import looks
from rosterapp.sheets.document import ABSENT
from rosterapp.sheets.formulas import Formulas, runs
from rosterapp.sheets.looks import Edge, Look
from rosterapp.sheets.sheet import Sheet, address, area, text_width, width_for
from rosterapp.sheets.wall import quiet

HOLIDAY_MARK = "*"

Key = tuple[str, Look, str]
"""An entry of the legend: a sample cell's text and look, and what it means."""


@dataclass(frozen=True)
class DayColumn:
    heading: date | int
    weekday: str
    shade: str | None
    opens_week: bool

    @property
    def edge(self) -> Edge:
        return "opening" if self.opens_week else "plain"


def date_column(layout: Layout, when: date, holidays: Collection[date] = ()) -> DayColumn:
    name, opens_week = weekday(when)[:3], when.weekday() == 0
    if when in holidays or when in layout.ward.holidays:
        return DayColumn(when, name + HOLIDAY_MARK, looks.HOLIDAY_FILL, opens_week)
    return DayColumn(when, name, looks.WEEKEND_FILL if layout.is_weekend(when) else None, opens_week)


def has_weekdays(layout: Layout) -> bool:
    """Whether days can be headed by weekdays. A cycle that is not whole weeks starts on another one each time."""
    return not layout.cyclic or layout.days % 7 == 0


def plan_columns(layout: Layout) -> list[DayColumn]:
    if not layout.cyclic:
        return [date_column(layout, when) for when in layout.dates]
    if not has_weekdays(layout):
        return [DayColumn(day + 1, "", None, False) for day in range(layout.days)]
    return [
        DayColumn(day + 1, weekday(when)[:3], looks.WEEKEND_FILL if layout.is_weekend(when) else None, day % 7 == 0)
        for day, when in enumerate(layout.dates)
    ]


def month_name(when: date) -> str:
    return _("%(month)s %(year)d") % {"month": _(MONTH_NAMES[when.month - 1]), "year": when.year}


def cell_name(layout: Layout, code: str) -> str:
    """A cell's name in words. A shift that only an earlier version had is called by its code."""
    others = {OFF: _("Day off"), LEAVE: _("Leave"), ABSENT: _("Not on the ward")}
    return layout.shifts[code].name if code in layout.shifts else others.get(code, code)


def day_width(layout: Layout) -> float:
    return width_for(layout.shifts, least=4.4, most=7)


def put_day_headings(sheet: Sheet, row: int, left: int, days: Sequence[DayColumn]) -> None:
    """Weekdays on this row, and dates or day numbers on the next."""
    for column, day in enumerate(days, left):
        look = Look(fill=day.shade or looks.HEADING_FILL, edge=day.edge)
        number_format = "d" if isinstance(day.heading, date) else "General"
        sheet.put(row, column, day.weekday, replace(look, size=9, bold=bool(day.shade)))
        sheet.put(row + 1, column, day.heading, replace(look, bold=True, number_format=number_format))


def list_areas(top: int, bottom: int, columns: Iterable[int]) -> str:
    return " ".join(area(top, first, bottom, last) for first, last in runs(columns))


class Painter:
    """Colours cells twice: with plain fills for any viewer, and with conditional formats that follow edits."""

    def __init__(self, layout: Layout, number_format: str = "General", codes: OwnCodes | None = None) -> None:
        self.layout, self.number_format = layout, number_format
        self.colours, self.formulas = cell_colours(layout), Formulas(layout, codes)
        self.look = cache(self._look)

    def _look(self, code: str, shade: str | None = None, edge: Edge = "plain", changed: bool = False) -> Look:
        look = Look(fill=shade or self.colours[OFF], ink=looks.QUIET_INK, size=9)
        if code == LEAVE:
            look = replace(looks.coloured(self.colours[code]), bold=False, size=8)
        elif code not in (OFF, ABSENT):
            look = replace(looks.coloured(self.colours[code]), size=12)
        return replace(look, edge=edge, underline=changed, number_format=self.number_format)

    def follow_edits(self, sheet: Sheet, top: int, bottom: int, left: int, days: Sequence[DayColumn]) -> None:
        # The areas do not overlap, because LibreOffice applies only one set of conditions to a cell.
        for shade in dict.fromkeys(day.shade for day in days):
            columns = [column for column, day in enumerate(days, left) if day.shade == shade]
            corner = address(top, columns[0])
            conditions = [(self.formulas.holds(corner, code), self.look(code, shade)) for code in self.layout.cells]
            conditions += [(f'{corner}=""', self.look(OFF, shade)), (f'{corner}<>""', looks.ALARM)]
            for formula, look in conditions:
                rule = Rule("expression", formula=[formula], dxf=look.as_condition(), stopIfTrue=True)
                sheet.worksheet.conditional_formatting.add(list_areas(top, bottom, columns), rule)

    def legend(self, days: Sequence[DayColumn]) -> list[Key]:
        keys = [
            (code, self.look(code), f"{shift.name} {shift_times(shift, self.layout.dates)}")
            for code, shift in self.layout.shifts.items()
        ]
        keys += [(quiet(self.layout, code), self.look(code), cell_name(self.layout, code)) for code in (OFF, LEAVE)]
        keys += [(own.text, self.look(own.cell), own.name) for own in self.formulas.codes.used]
        shades = {day.shade for day in days}
        if looks.WEEKEND_FILL in shades:
            keys.append(("", Look(fill=looks.WEEKEND_FILL), _("Weekend")))
        if looks.HOLIDAY_FILL in shades:
            keys.append((HOLIDAY_MARK, Look(fill=looks.HOLIDAY_FILL), _("Public holiday")))
        return keys


def put_legend(sheet: Sheet, row: int, left: int, right: int, keys: Sequence[Key]) -> int:
    """Lay out the legend's entries in rows between two columns. Returns the last row used."""
    column, words = left, replace(looks.TEXT, fit="shrink")
    for sample, look, meaning in keys:
        span = min(int((text_width(meaning) * 0.95 + 1) / sheet.widths[left]) + 1, right - left)
        if column + span > right:
            row, column = row + 1, left
        sheet.put(row, column, sample, look)
        sheet.put_across(row, column + 1, column + span, f" {meaning}", words)
        sheet.set_height(row, 16)
        column += span + 1
    return row
