"""Each nurse's hours by the clock, for payroll. They follow edits to the roster's sheet."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from rosterapp.planning.clock import worked_time
from rosterapp.planning.fields import LEAVE
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import day_and_month, listing
from rosterapp.sheets import looks
from rosterapp.sheets.roster_sheet import RosterSheet
from rosterapp.sheets.sheet import Formula, Sheet, address, area, width_for
from rosterapp.sheets.table_sheets import FIRST_ROW, finish_table, start_table

HOURS = replace(looks.PLAIN, number_format="0.00")

Column = tuple[str, list[Formula], looks.Look]


class Actual(NamedTuple):
    """A figure for each column, as really worked: with changed times, second shifts and leave that came later."""

    hours: float
    nights: int
    night_hours: float
    weekend_hours: float
    holiday_hours: float
    days_of_leave: int
    paid_leave: int
    unpaid_leave: int
    leave_of_no_type: int


@dataclass(frozen=True)
class Employee:
    """A nurse's payroll details, which only those who run the ward may see."""

    staff_number: str = ""
    share: Fraction | None = None
    paid_leave: Collection[date] = field(default_factory=set)
    unpaid_leave: Collection[date] = field(default_factory=set)
    actual: Actual | None = None


class HoursSheet:
    """The sheet `workings` holds each shift's minutes on each date. Formulas that held them would be too long."""

    def __init__(self, sheet: Sheet, workings: Sheet, roster: RosterSheet, payroll: Sequence[Employee]) -> None:
        self.sheet, self.workings, self.roster, self.payroll = sheet, workings, roster, payroll
        self.document, self.problem, self.workings_row = roster.document, roster.problem, 1
        self.minutes = {
            code: [worked_time(shift, when, self.document.zone).paid_minutes for when in self.problem.dates]
            for code, shift in self.problem.shifts.items()
        }

    def write(self) -> None:
        sheet, names = self.sheet, self.document.row_names
        self.workings.worksheet.sheet_state = "hidden"
        self.workings.put(1, 1, _("Paid minutes of each shift, in the same columns as the roster."), looks.NOTE)
        columns = [*self._work(), *self._leave()]
        people = [(_("Nurse"), width_for(names, 22))]
        note = _("Hours as rostered, without unpaid breaks.")
        if self.payroll:
            note = _("Hours as really worked, without unpaid breaks.")
            self._correct(columns)
            people += [(_("Staff number"), 14), (_("Contract"), 10)]
        start_table(sheet, self.document, note, [*people, *((heading, 11) for heading, _cells, _look in columns)])
        for nurse, name in enumerate(names):
            sheet.put_row(FIRST_ROW + nurse, [(name, looks.LABEL)])
        for row, employee in enumerate(self.payroll, FIRST_ROW):
            sheet.put(row, 2, employee.staff_number, replace(looks.PLAIN, number_format="@"))
            sheet.put(row, 3, employee.share, replace(looks.PLAIN, number_format="0.0%"))
        last = FIRST_ROW + len(names) - 1
        sheet.put_across(last + 1, 1, len(people), _("Whole ward"), looks.LABEL_HEADING)
        for column, (_heading, cells, look) in enumerate(columns, len(people) + 1):
            for row, cell in enumerate(cells, FIRST_ROW):
                sheet.put(row, column, cell, look)
            total = Formula(f"SUM({area(FIRST_ROW, column, last, column)})", sum(Fraction(c.value) for c in cells))
            sheet.put(last + 1, column, total, replace(look, bold=True, fill=looks.HEADING_FILL))
        sheet.put_across(last + 2, 1, len(sheet.widths), self._explanation(), replace(looks.NOTE, fit="wrap"))
        sheet.set_height(last + 2, 86)
        finish_table(sheet, self.document)

    def hours_cell(self, nurse: int) -> str:
        """For a formula on another sheet of the payroll workbook."""
        return self.sheet.prefix + address(FIRST_ROW + nurse, 4)

    def _correct(self, columns: list[Column]) -> None:
        """Adds to each formula what the roster's cells do not show, so that it still follows an edit to them."""
        for nurse, employee in enumerate(self.payroll):
            for (_heading, cells, _look), figure in zip(columns, employee.actual or (), strict=False):
                exact, cell = Fraction(round(figure * 60), 60), cells[nurse]
                if beyond := exact - Fraction(cell.value):
                    cells[nurse] = Formula(f"{cell.text}+({beyond})", exact)

    def _work(self) -> list[Column]:
        problem, roster = self.problem, self.roster
        nights = [code for code, shift in problem.shifts.items() if shift.night]
        counts = [
            Formula("+".join(roster.reference(nurse, roster.count_column[code]) for code in nights) or "0", row.nights)
            for nurse, row in enumerate(roster.totals)
        ]
        return [
            self._hours(_("Hours"), problem.shifts, problem.dates),
            (_("Nights"), counts, looks.PLAIN),
            self._hours(_("Night hours"), nights, problem.dates),
            self._hours(_("Weekend hours"), problem.shifts, list(filter(problem.is_weekend, problem.dates))),
            self._hours(_("Holiday hours"), problem.shifts, problem.ward.holidays),
        ]

    def _hours(self, heading: str, codes: Collection[str], dates: Collection[date]) -> Column:
        roster, counted = self.roster, [when in dates for when in self.problem.dates]
        rates = {code: [m * counts for m, counts in zip(self.minutes[code], counted, strict=True)] for code in codes}
        areas = {code: self._put_workings(f"{heading}: {code}", row) for code, row in rates.items() if any(row)}
        cells = []
        for nurse, row in enumerate(self.document.cells):
            own = roster.sheet.prefix + roster.row_area(nurse)
            terms = [f"SUMPRODUCT({roster.formulas.holds(own, code)}*{where})" for code, where in areas.items()]
            minutes = sum(rates[code][day] for day, code in enumerate(row) if code in rates)
            cells.append(Formula(f"({'+'.join(terms) or 0})/60", Fraction(minutes, 60)))
        return heading, cells, HOURS

    def _put_workings(self, label: str, minutes: list[int]) -> str:
        row = self.workings_row = self.workings_row + 1
        self.workings.put(row, 1, label, looks.LABEL)
        for column, value in enumerate(minutes, self.roster.left):
            self.workings.put(row, column, value)
        return self.workings.prefix + area(row, self.roster.left, row, self.roster.right)

    def _leave(self) -> list[Column]:
        roster = self.roster
        days = [
            Formula(roster.reference(nurse, roster.count_column[LEAVE]), totals.cells[LEAVE])
            for nurse, totals in enumerate(roster.totals)
        ]
        columns = [(_("Days of leave"), days)]
        if self.payroll:
            paid = [self._leave_on(nurse, employee.paid_leave) for nurse, employee in enumerate(self.payroll)]
            unpaid = [self._leave_on(nurse, employee.unpaid_leave) for nurse, employee in enumerate(self.payroll)]
            rest = [
                Formula(
                    "-".join(part.text for part in parts), int(parts[0].value) - sum(int(p.value) for p in parts[1:])
                )
                for parts in zip(days, paid, unpaid, strict=True)
            ]
            columns += [(_("Paid leave"), paid), (_("Unpaid leave"), unpaid), (_("Leave of no type"), rest)]
        return [(heading, cells, looks.PLAIN) for heading, cells in columns]

    def _leave_on(self, nurse: int, dates: Collection[date]) -> Formula:
        roster, booked = self.roster, [int(when in dates) for when in self.problem.dates]
        holds = roster.formulas.holds(roster.sheet.prefix + roster.row_area(nurse), LEAVE)
        days = sum(counts for counts, cell in zip(booked, self.document.cells[nurse], strict=True) if cell == LEAVE)
        return Formula(f"SUMPRODUCT({holds}*{{{','.join(map(str, booked))}}})", days)

    def _explanation(self) -> str:
        sentences = [
            _("A shift across midnight counts wholly on the date it starts: Sunday night is weekend, Friday night not.")
            if list(self.problem.ward.weekend) == ["Sat", "Sun"]
            else _("A shift across midnight counts wholly on the date it starts."),
            _("Night, weekend and holiday hours are parts of the hours, and one shift can be in all three."),
            _("Leave is every day marked as leave, and adds no hours."),
        ]
        shifts = self.problem.shifts
        changing = [
            day_and_month(when)
            for day, when in enumerate(self.problem.dates)
            if any(row[day] != shifts[code].on(when).minutes for code, row in self.minutes.items())
        ]
        if changing:
            text = _(
                "The clocks change during a shift of %(names)s. It counts as really worked here, unlike in the totals."
            )
            sentences.append(text % {"names": listing(changing)})
        if self.payroll:
            sentences.append(_("Changed times, part days and second shifts count here, though the roster omits them."))
            sentences.append(_("Leave that you type into this workbook has no type."))
            sentences.append(_("For payroll only: do not pin up or pass round this workbook."))
        return " ".join(sentences)
