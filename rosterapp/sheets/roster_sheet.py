"""The roster's main sheet: the grid to pin up and edit, with totals for each nurse and each day."""

from dataclasses import replace
from itertools import groupby

from openpyxl.worksheet.datavalidation import DataValidation

from rosterapp.planning.fields import LEAVE, OFF, exact
from rosterapp.planning.marks import OutsideRow
from rosterapp.planning.totals import other_lengths, row_totals
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import shift_times
from rosterapp.sheets import looks, printing
from rosterapp.sheets.cover_rows import CoverRows
from rosterapp.sheets.document import ABSENT, RosterDocument
from rosterapp.sheets.grid import (
    Key,
    Painter,
    day_width,
    has_weekdays,
    month_name,
    plan_columns,
    put_day_headings,
    put_legend,
)
from rosterapp.sheets.landmarks import COVER_ROWS, DATED_TOTALS, MASTER_PLAN_TOTALS, NAMES, put_landmark
from rosterapp.sheets.looks import Edge, Look, signed
from rosterapp.sheets.sheet import Formula, Sheet, address, area, width_for
from rosterapp.sheets.signing import put_lines_to_sign
from rosterapp.sheets.wall import Detail

BAND_ROW, WEEKDAY_ROW, DATE_ROW, TOP = 4, 5, 6, 7
MOST_DAYS_ON_ONE_PAGE = 42
MOST_NURSES_ON_ONE_PAGE = 40
LOWEST_ROW, HIGHEST_ROW = 15, 28
# Large, because a month shrinks to about two thirds on paper.
NAME_LOOK = replace(looks.LABEL, size=12)


class RosterSheet:
    """Other sheets' formulas refer to this sheet's cells, so that they follow edits made here."""

    def __init__(self, sheet: Sheet, document: RosterDocument) -> None:
        self.sheet, self.document, self.problem = sheet, document, document.problem
        # Cells are formatted as text, or Excel would turn a typed code such as 7-3 into a date.
        self.painter = Painter(self.problem, number_format="@", codes=document.shown.codes)
        self.formulas, self.days = self.painter.formulas, plan_columns(self.problem)
        # A master plan's lines are always numbered.
        self.wall, self.numbered = document.wall, self.problem.cyclic or document.wall.numbered
        self.name_column = 1 + self.numbered
        self.last_label = self.name_column + len(self.wall.columns)
        self.left, self.right = self.last_label + 1, self.last_label + self.problem.days
        self.bottom = TOP + len(self.problem.names) - 1
        self.totals = [row_totals(self.problem, [cell or OFF for cell in row]) for row in document.cells]
        for totals, row in zip(self.totals, document.cells, strict=True):
            totals.cells[OFF] -= row.count(ABSENT)
        self.count_column = {code: column for column, code in enumerate(self.problem.cells, self.right + 1)}
        self.hours_column = self.count_column[LEAVE] + 1
        self.weekends_column = self.hours_column + 1
        self.lineup = document.shown
        for (nurse, _day), mark in self.lineup.marks.cells.items():
            self.totals[nurse] = replace(self.totals[nurse], hours=self.totals[nurse].hours + exact(mark.more_hours))
        self.row_of = {nurse: row for row, nurse in enumerate(self.lineup.order, TOP)}
        self.broken = {at for entry in document.scorecard.broken for found in entry.findings for at in found.places}

    def reference(self, nurse: int, column: int) -> str:
        return self.sheet.prefix + address(self.row_of[nurse], column)

    def row_area(self, nurse: int) -> str:
        return area(self.row_of[nurse], self.left, self.row_of[nurse], self.right)

    def write(self, code_list: str) -> None:
        """`code_list` names the cells that the drop-downs offer."""
        problem, sheet = self.problem, self.sheet
        sheet.set_widths(
            [5] * self.numbered
            + [width_for(self.document.row_names, least=14, most=24) * NAME_LOOK.size / looks.LABEL.size]
            + [width_for([one.heading, *one.texts], least=6, most=14) for one in self.wall.columns]
            + [day_width(problem)] * (problem.days + len(problem.cells))
            + [6.5, 8][: 1 + has_weekdays(problem)]
            + [width_for([role for role, _rows in self.lineup.sections], least=8, most=16)] * self.lineup.has_roles
        )
        rotating = problem.ward.plan.kind == "rotating"
        note = _("Each nurse starts on the line beside their name. The rotation shows their later lines.")
        sheet.put_title(self.document, note if rotating else "", self.wall.title)
        self._headings()
        for nurse in problem.everyone:
            self._cells(nurse)
            self._row_totals(nurse)
        if self.lineup.has_roles:
            self._roles()
        self.painter.follow_edits(sheet, TOP, self.bottom, self.left, self.days)
        self._drop_downs(code_list)
        last_row = self._legend(self._cover() + 1)
        last_row = put_lines_to_sign(sheet, last_row, self._first_page_edge(), self.wall.lines_to_sign)
        sheet.freeze(DATE_ROW, self.last_label)
        self._pages(last_row)

    def _headings(self) -> None:
        sheet, problem, column = self.sheet, self.problem, self.left
        if not problem.cyclic:
            bands = [month_name(when) for when in problem.dates]
        elif has_weekdays(problem):
            bands = [_("Week %(number)d") % {"number": day // 7 + 1} for day in range(problem.days)]
        else:
            bands = [_("Day of the cycle")] * problem.days
        for band, days in groupby(bands):
            span = len(list(days))
            sheet.put_across(BAND_ROW, column, column + span - 1, band, replace(looks.LABEL_HEADING, fit="shrink"))
            column += span
        put_day_headings(sheet, WEEKDAY_ROW, self.left, self.days)
        sheet.worksheet.row_dimensions[WEEKDAY_ROW].hidden = not has_weekdays(problem)
        heading = replace(looks.HEADING, fit="shrink")
        if self.numbered:
            sheet.put(DATE_ROW, 1, _("Line") if problem.cyclic else Detail.NUMBER.heading, heading)
        sheet.put(DATE_ROW, self.name_column, _("Nurse"), looks.LABEL_HEADING)
        put_landmark(sheet.worksheet, NAMES, address(DATE_ROW, self.name_column))
        for column, detail in enumerate(self.wall.columns, self.name_column + 1):
            sheet.put(DATE_ROW, column, detail.heading, heading)
        for code, column in self.count_column.items():
            sheet.put(DATE_ROW, column, code, self.painter.look(code, edge=self._edge_of_total(column)))
        sheet.put(DATE_ROW, self.hours_column, _("Hours"), heading)
        if has_weekdays(problem):
            sheet.put(DATE_ROW, self.weekends_column, _("W/ends off"), heading)
        row = WEEKDAY_ROW if has_weekdays(problem) else BAND_ROW
        sheet.put_across(row, self.right + 1, len(sheet.widths), _("Totals"), heading)
        landmark = MASTER_PLAN_TOTALS if problem.cyclic else DATED_TOTALS
        put_landmark(sheet.worksheet, landmark, address(row, self.right + 1))

    def _edge_of_total(self, column: int) -> Edge:
        return "opening" if column == self.right + 1 else "plain"

    def _cells(self, nurse: int) -> None:
        row = self.row_of[nurse]
        if self.numbered:
            self.sheet.put(row, 1, nurse + 1 if self.problem.cyclic else row - TOP + 1, looks.STRONG)
        for at, detail in enumerate(self.wall.columns, self.name_column + 1):
            self.sheet.put(row, at, detail.texts[nurse], looks.PLAIN)
        self.sheet.put(row, self.name_column, self.document.row_names[nurse], NAME_LOOK)
        for day, (code, column) in enumerate(zip(self.document.cells[nurse], self.days, strict=True)):
            changed = (nurse, day) in self.document.changed
            edge: Edge = "broken" if (nurse, day) in self.broken else "changed" if changed else column.edge
            look = self.painter.look(code, column.shade, edge, changed)
            text = self.document.shown_code(nurse, day)
            self.sheet.put(row, self.left + day, text, signed(look, self.lineup.marks.cells.get((nurse, day))))

    def _row_totals(self, nurse: int) -> None:
        row, cells, totals = self.row_of[nurse], self.row_area(nurse), self.totals[nurse]
        for code, column in self.count_column.items():
            count = Formula(self.formulas.count(cells, code), totals.cells[code])
            self.sheet.put(row, column, count, Look(edge=self._edge_of_total(column)))
        hours = self.formulas.hours((code, address(row, self.count_column[code])) for code in self.problem.shifts)
        for code, days, more in other_lengths(self.problem):
            cells = area(row, self.left + days[0], row, self.left + days[-1])
            hours += f"+{self.formulas.count(cells, code)}*({more})/60"
        if more_hours := self.lineup.marks.more_hours(nurse):
            hours += f"{more_hours:+}"
        self.sheet.put(row, self.hours_column, Formula(hours, totals.hours), looks.STRONG)
        if has_weekdays(self.problem):
            self.sheet.put(row, self.weekends_column, Formula(self.formulas.weekends_off(cells), totals.weekends_off))

    def _roles(self) -> None:
        """A column and not headings, so that the rows stay one block to sort, total and import again."""
        column = len(self.sheet.widths)
        self.sheet.put(DATE_ROW, column, _("Role"), looks.LABEL_HEADING)
        for role, nurses in self.lineup.sections:
            for nurse in nurses:
                self.sheet.put(self.row_of[nurse], column, role, looks.LABEL)

    def _drop_downs(self, code_list: str) -> None:
        validation = DataValidation(type="list", formula1=code_list, allow_blank=True, showErrorMessage=True)
        validation.errorTitle = _("Not a code of this ward")[:32]
        validation.error = _("Choose a code from the list. The legend under the roster says what each one means.")
        validation.add(area(TOP, self.left, self.bottom, self.right))
        self.sheet.worksheet.add_data_validation(validation)

    def _cover(self) -> int:
        """Write outside staff and the rows of cover under the grid. Returns the first row after them."""
        sheet, row = self.sheet, self.bottom + 2
        sheet.set_height(row - 1, 6)
        for worker in self.lineup.marks.outside:
            self._outside_worker(worker, row)
            row += 1
        writer = CoverRows(sheet, self.document, self.painter, self.days, self.row_of, self.last_label)
        for need in self.lineup.cover:
            row = writer.write(need, row)
        sheet.set_height(row, 6)
        put_landmark(sheet.worksheet, COVER_ROWS, area(self.bottom + 2, 1, row, self.right))
        return row

    def _outside_worker(self, worker: OutsideRow, row: int) -> None:
        self.sheet.put(row, self.name_column, f"{worker.name} ({worker.employer})", looks.LABEL)
        for day, column in enumerate(self.days):
            code, mark = worker.cells.get(day) or (ABSENT, None)
            look = self.painter.look(code if code in self.problem.shifts else ABSENT, column.shade, column.edge)
            self.sheet.put(row, self.left + day, code, signed(look, mark))
        self.sheet.put(row, self.hours_column, exact(worker.hours), looks.STRONG)

    def _legend(self, row: int) -> int:
        keys: list[Key] = self.painter.legend(self.days)
        if any(ABSENT in cells for cells in self.document.cells):
            keys.append(("", looks.PLAIN, _("Empty: not on the ward")))
        if self.document.changed:
            keys.append(("", Look(edge="changed"), _("Changed since the last version")))
        keys += [(str(sign), looks.PLAIN, sign.meaning) for sign in self.lineup.marks.signs]
        if self.broken:
            keys.append(("", Look(edge="broken"), _("Breaks a must-rule")))
        if self.lineup.is_short:
            keys.append(("", looks.ALARM, _("Too few on duty")))
        if self.lineup.is_over:
            keys.append(("", looks.SURPLUS, _("More than needed")))
        row = put_legend(self.sheet, row, self.left, self._first_page_edge(), keys)
        if any(not need.who and len(need.counted(0)) < len(self.problem.names) for need in self.lineup.cover):
            row += 1
            self.sheet.put(row, self.left, _("“On duty” leaves out those who do not count toward cover."), looks.NOTE)
        return row

    def _first_page_edge(self) -> int:
        return min([len(self.sheet.widths) + 1, *self._page_starts()]) - 1

    def _page_starts(self) -> list[int]:
        """The columns that start a new page: each month of a dated roster, or every four weeks of a master plan."""
        problem = self.problem
        if problem.days <= MOST_DAYS_ON_ONE_PAGE:
            return []
        if problem.cyclic:
            return list(range(self.left + 28, self.right + 1, 28))
        # A few days at either end join the neighbouring month.
        return [
            self.left + day for day, when in enumerate(problem.dates) if when.day == 1 and 4 < day < problem.days - 4
        ]

    def _pages(self, last_row: int) -> None:
        sheet, nurses, page_starts = self.sheet, len(self.problem.names), self._page_starts()
        one_page = not page_starts and nurses <= MOST_NURSES_ON_ONE_PAGE
        printing.set_up_page(sheet, self.document, f"{BAND_ROW}:{DATE_ROW}", one_page)
        scale = printing.spread_across(sheet, self.last_label, page_starts)
        room = printing.PAGE_HEIGHT / scale - sheet.height([*range(1, TOP), *range(self.bottom + 1, last_row + 1)])
        parts = printing.even_parts(nurses, nurses if one_page else max(int(room / LOWEST_ROW), 20))
        height = min(max(int(room / max(map(len, parts))), LOWEST_ROW), HIGHEST_ROW)
        for row in range(TOP, self.bottom + 1):
            sheet.set_height(row, height)
        if not one_page:
            printing.break_before(sheet, (TOP + part.start for part in parts[1:]))
            shifts = [f"{code} {shift_times(shift, self.problem.dates)}" for code, shift in self.problem.shifts.items()]
            printing.move_title_to_margins(sheet, self.document, BAND_ROW, "    ".join(shifts))
