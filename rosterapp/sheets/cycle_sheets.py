"""A master plan laid on dates: the rotation table, and the year month by month."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from rosterapp.planning.rotation import Rotation
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import quantity
from rosterapp.sheets import looks, printing
from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.grid import Painter, date_column, day_width, month_name, put_day_headings, put_legend
from rosterapp.sheets.looks import Look
from rosterapp.sheets.roster_sheet import RosterSheet
from rosterapp.sheets.sheet import Formula, Sheet, width_for

MOST_PERIODS_ON_A_PAGE = 20
LONGEST_MONTH = 31
YEAR_ROW_HEIGHT = 15


def write_rotation(sheet: Sheet, document: RosterDocument) -> None:
    problem, rotation = document.problem, Rotation(document.problem, document.rows)
    periods = rotation.periods()
    sheet.set_widths([width_for(problem.names), *[9] * len(periods)])
    note = _("The line of the master plan that each nurse works in each period. The plan comes round after %s.")
    sheet.put_title(document, note % quantity(rotation.days_to_come_round))
    dated = Look(fill=looks.HEADING_FILL, size=9, number_format="d mmm yy")
    sheet.put_row(4, [(_("Period"), looks.LABEL_HEADING), *((period.number + 1, looks.HEADING) for period in periods)])
    sheet.put_row(5, [(_("From"), looks.LABEL_HEADING), *((period.first, dated) for period in periods)])
    sheet.put_row(6, [(_("To"), looks.LABEL_HEADING), *((period.last, dated) for period in periods)])
    # Shading the first line of each ring shows the rotation as a diagonal.
    leading = {line.nurses[0] for line in problem.lines if len(line.nurses) > 1}
    shaded = Look(fill=looks.WEEKEND_FILL, bold=True)
    for nurse, name in enumerate(problem.names):
        lines = [rotation.line_in(nurse, period.number) for period in periods]
        cells = [(line + 1, shaded if line in leading else looks.PLAIN) for line in lines]
        sheet.put_row(7 + nurse, [(name, looks.LABEL), *cells])
    sheet.freeze(6, 1)
    printing.set_up_page(sheet, document, "4:6")
    parts = printing.even_parts(len(periods), MOST_PERIODS_ON_A_PAGE)
    printing.spread_across(sheet, 1, [2 + part.start for part in parts[1:]])


class YearSheet:
    """Each cell points at its place in the master plan, and so follows an edit there."""

    def __init__(self, sheet: Sheet, plan: RosterSheet) -> None:
        self.sheet, self.plan, self.problem = sheet, plan, plan.problem
        self.rotation, self.painter = Rotation(plan.problem, plan.document.rows), Painter(plan.problem)

    def write(self) -> None:
        sheet, problem, months = self.sheet, self.problem, self.rotation.months()
        sheet.set_widths([width_for(problem.names, least=16, most=26), *[day_width(problem)] * LONGEST_MONTH])
        sheet.put_title(self.plan.document, _("The year month by month. It follows any change to the master plan."))
        keys = self.painter.legend([date_column(problem, when) for month in months for when in month])
        head = put_legend(sheet, 4, 2, 1 + LONGEST_MONTH, keys)
        sheet.freeze(0, 1)
        printing.set_up_page(sheet, self.plan.document, f"1:{head}")
        page = printing.PAGE_HEIGHT / printing.scale_for(sum(sheet.widths.values()))
        rows_a_page = int((page - sheet.height(range(1, head + 1))) / YEAR_ROW_HEIGHT)
        row = page_top = head + 1
        for month in months:
            for nurses in printing.even_parts(len(problem.names), max(rows_a_page - 3, 10)):
                rows = 3 + len(nurses)
                if row > page_top and row + rows - page_top > rows_a_page:
                    printing.break_before(sheet, [page_top := row])
                self._month(row + 1, month, nurses)
                for line in range(row, row + rows):
                    sheet.set_height(line, YEAR_ROW_HEIGHT)
                row += rows

    def _month(self, row: int, month: Sequence[date], nurses: range) -> None:
        sheet, left = self.sheet, 1 + month[0].day
        days = [date_column(self.problem, when) for when in month]
        sheet.put(row, 1, month_name(month[0]), replace(looks.SECTION, fit="shrink"))
        sheet.put(row + 1, 1, _("Nurse"), looks.LABEL_HEADING)
        put_day_headings(sheet, row, left, days)
        for line, nurse in enumerate(nurses, row + 2):
            sheet.put(line, 1, self.problem.names[nurse], looks.LABEL)
            for column, (when, heading) in enumerate(zip(month, days, strict=True), left):
                period, day = divmod((when - self.rotation.start).days, self.problem.days)
                source = self.plan.reference(self.rotation.line_in(nurse, period), self.plan.left + day)
                code = self.rotation.cell_on(nurse, when)
                # Without &"" a cell that she has cleared would show as 0.
                cell = Formula(f'{source}&""', code)
                sheet.put(line, column, cell, self.painter.look(code, heading.shade, heading.edge))
        self.painter.follow_edits(sheet, row + 2, row + 1 + len(nurses), left, days)
