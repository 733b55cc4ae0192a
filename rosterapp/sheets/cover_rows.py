"""The rows of cover under the roster's sheet. They are formulas, so that they follow edits made there."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from openpyxl.formatting.rule import Rule

from rosterapp.planning.lineup import CoverDay, CoverRow
from rosterapp.planning.time_of_day import fewest_on_duty
from rosterapp.planning.translation import gettext as _
from rosterapp.sheets import looks
from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.grid import DayColumn, Painter, list_areas
from rosterapp.sheets.looks import Look
from rosterapp.sheets.sheet import Formula, Sheet


@dataclass(frozen=True)
class CoverRows:
    sheet: Sheet
    document: RosterDocument
    painter: Painter
    days: Sequence[DayColumn]
    row_of: Mapping[int, int]
    """Each nurse's row of the sheet."""
    last_label: int
    """The column before the first day."""

    def write(self, need: CoverRow, row: int) -> int:
        """Those on duty, and under them what is needed. Returns the next row."""
        sheet, left = self.sheet, self.last_label + 1
        codes = frozenset.intersection(*need.days[0].stretches)
        look = looks.coloured(self.painter.colours[min(codes)]) if len(codes) == 1 else looks.STRONG
        sheet.put_across(
            row, 1, self.last_label, _("On duty: %(need)s") % {"need": need.label}, replace(look, align="left")
        )
        for day, column in enumerate(self.days):
            count = Formula(self._formula(need, day), need.days[day].count)
            sheet.put(row, left + day, count, Look(fill=column.shade, bold=True, edge=column.edge))
        self._flag(row, need.days)
        if not need.has_needs:
            return row + 1
        sheet.put_across(row + 1, 1, self.last_label, _("needed"), replace(looks.QUIET, align="left"))
        for day, (cover, column) in enumerate(zip(need.days, self.days, strict=True)):
            needed = int(cover.needed) if cover.needed.isdecimal() else cover.needed
            sheet.put(row + 1, left + day, needed, replace(looks.QUIET, fill=column.shade, edge=column.edge))
        sheet.set_height(row + 1, 12)
        return row + 2

    def _formula(self, need: CoverRow, day: int) -> str:
        cover, nurses, top = need.days[day], need.counted(day), min(self.row_of.values())
        rows, column = sorted(self.row_of[nurse] - top for nurse in nurses), self.last_label + 1 + day
        sums = [
            "+".join(self.painter.formulas.on_duty(top, column, code, rows) for code in sorted(codes)) or "0"
            for codes in cover.stretches
        ]
        formula = sums[0] if len(sums) == 1 else f"MIN({','.join(sums)})"
        # What the cells do not show, such as bank staff or part of a shift, goes in as a number.
        unseen = cover.count - fewest_on_duty(cover.stretches, (self.document.cells[nurse][day] for nurse in nurses))
        return f"{formula}{unseen:+}" if unseen else formula

    def _flag(self, row: int, days: Sequence[CoverDay]) -> None:
        columns_by_need = defaultdict(list)
        for column, day in enumerate(days, self.last_label + 1):
            columns_by_need[day.least or None, day.most].append(column)
        for (least, most), columns in columns_by_need.items():
            too_few = Rule("cellIs", operator="lessThan", formula=[str(least)], dxf=looks.ALARM.as_condition())
            too_many = Rule("cellIs", operator="greaterThan", formula=[str(most)], dxf=looks.SURPLUS.as_condition())
            for bound, rule in ((least, too_few), (most, too_many)):
                if bound is not None:
                    self.sheet.worksheet.conditional_formatting.add(list_areas(row, row, columns), rule)
