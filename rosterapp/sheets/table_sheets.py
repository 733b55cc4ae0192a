"""The plain tables: totals, changes since the last version, and the shifts."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import pgettext
from rosterapp.planning.words import Words, capitalised, shift_times
from rosterapp.sheets import looks, printing
from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.grid import Painter, cell_name, has_weekdays
from rosterapp.sheets.roster_sheet import RosterSheet
from rosterapp.sheets.sheet import Formula, Sheet, area, width_for
from rosterapp.sheets.wall import quiet

HEADING_ROW, FIRST_ROW = 4, 5
MOST_ROWS_ON_ONE_PAGE = 38


def start_table(sheet: Sheet, document: RosterDocument, note: str, columns: list[tuple[str, float]]) -> None:
    """The title, then each column's heading and width. Rows go in from FIRST_ROW."""
    sheet.set_widths(width for _heading, width in columns)
    sheet.put_title(document, note)
    first, *others = (heading for heading, _width in columns)
    sheet.put_row(HEADING_ROW, [(first, looks.LABEL_HEADING), *((heading, looks.HEADING) for heading in others)])
    sheet.freeze(HEADING_ROW, 1)


def finish_table(sheet: Sheet, document: RosterDocument) -> None:
    one_page = sheet.worksheet.max_row <= MOST_ROWS_ON_ONE_PAGE
    printing.set_up_page(sheet, document, f"{HEADING_ROW}:{HEADING_ROW}", one_page)


def row_labels(document: RosterDocument) -> tuple[str, list[str]]:
    """The heading of the first column, "Nurse" or "Line", and each row's label."""
    problem, words = document.problem, Words(document.problem)
    heading = _("Line") if problem.ward.plan.kind == "rotating" else _("Nurse")
    return heading, [words.row(nurse) for nurse in problem.everyone]


def write_totals(sheet: Sheet, roster: RosterSheet) -> None:
    document, (heading, labels) = roster.document, row_labels(roster.document)
    columns = _total_columns(roster)
    note = _("Totals for one period of the master plan.") if roster.problem.cyclic else _("Totals for each nurse.")
    widths = [(name, width_for([name], least=11, most=15)) for name, _cells in columns]
    start_table(sheet, document, note, [(heading, width_for(labels)), *widths])
    for nurse, label in enumerate(labels):
        sheet.put_row(FIRST_ROW + nurse, [(label, looks.LABEL), *((cells[nurse], looks.PLAIN) for _, cells in columns)])
    last = FIRST_ROW + len(labels) - 1
    summaries: list[tuple[str, str, Callable[[list[Fraction]], Fraction | int]]] = [
        (_("Least"), "MIN", min),
        (_("Most"), "MAX", max),
        (_("Whole ward"), "SUM", sum),
    ]
    for row, (label, function, work_out) in enumerate(summaries, last + 1):
        sheet.put_row(row, [(label, looks.LABEL_HEADING)])
        for column, (_name, cells) in enumerate(columns, 2):
            value = work_out([Fraction(cell.value) for cell in cells])
            total = Formula(f"{function}({area(FIRST_ROW, column, last, column)})", value)
            sheet.put(row, column, total, replace(looks.HEADING, fit="shrink"))
    finish_table(sheet, document)


def _total_columns(roster: RosterSheet) -> list[tuple[str, list[Formula]]]:
    problem, nurses, at = roster.problem, list(enumerate(roster.totals)), roster.reference
    names = {**{code: shift.name for code, shift in problem.shifts.items()}, OFF: _("Days off"), LEAVE: _("Leave")}
    columns = [
        (names[code], [Formula(at(nurse, column), totals.cells[code]) for nurse, totals in nurses])
        for code, column in roster.count_column.items()
    ]
    columns.append((_("Hours"), [Formula(at(nurse, roster.hours_column), totals.hours) for nurse, totals in nurses]))
    nights = [roster.count_column[code] for code, shift in problem.shifts.items() if shift.night]
    if len(nights) > 1:
        sums = [Formula("+".join(at(nurse, column) for column in nights), totals.nights) for nurse, totals in nurses]
        columns.append((_("All nights"), sums))
    if has_weekdays(problem):
        off = [Formula(at(nurse, roster.weekends_column), totals.weekends_off) for nurse, totals in nurses]
        worked = [Formula(f"{len(problem.weekends)}-{off[nurse].text}", row.weekends_worked) for nurse, row in nurses]
        columns += [(_("Weekends worked"), worked), (_("Weekends off"), off)]
    return columns


def write_changes(sheet: Sheet, document: RosterDocument) -> None:
    problem, words, painter = document.problem, Words(document.problem), Painter(document.problem)
    names = (row_labels(document)[0], width_for(change.name for change in document.changes))
    start_table(
        sheet,
        document,
        document.changes_title,
        [names, (pgettext("in the calendar", "Day"), 28), (_("Was"), 24), (_("Now"), 24)],
    )
    for row, (name, day, was, now) in enumerate(document.changes, FIRST_ROW):
        cells = [(name, looks.LABEL), (capitalised(words.day(day)), looks.LABEL)]
        cells += [(cell_name(problem, was), looks.PLAIN), (cell_name(problem, now), painter.look(now))]
        sheet.put_row(row, cells)
    finish_table(sheet, document)


def write_shifts(sheet: Sheet, document: RosterDocument) -> str:
    """Write the table of shifts. Returns the address of its codes, for the drop-downs."""
    problem, painter = document.problem, Painter(document.problem, number_format="@")
    listed = [(code, cell_name(problem, code), code) for code in problem.cells]
    # Both are offered: the dash is what the grid shows, and the word is easier to type.
    listed += [(dash, cell_name(problem, OFF), OFF) for dash in {quiet(problem, OFF)} - {OFF}]
    listed += [(own.text, own.name, own.cell) for own in document.shown.codes.listed]
    names = [name for _text, name, _code in listed]
    columns = [(_("Code"), 12), (_("Meaning"), width_for(names, 24)), (_("From"), 12), (_("To"), 12)]
    start_table(sheet, document, _("The codes that a cell can hold."), [*columns, (_("Paid hours"), 12)])
    for row, (text, name, code) in enumerate(listed, FIRST_ROW):
        shift = problem.shifts.get(code)
        times = (shift.start, shift.end, Fraction(shift.minutes, 60)) if shift else (None, None, None)
        sheet.put_row(row, [(text, painter.look(code)), (name, looks.LABEL), *((at, looks.PLAIN) for at in times)])
    changing = [shift for shift in problem.shifts.values() if len(shift.spells(problem.dates)) > 1]
    for row, shift in enumerate(changing, FIRST_ROW + len(names) + 1):
        sheet.put_across(row, 1, len(sheet.widths), f"{shift.name} {shift_times(shift, problem.dates)}", looks.NOTE)
    finish_table(sheet, document)
    return f"{sheet.prefix}$A${FIRST_ROW}:$A${FIRST_ROW + len(names) - 1}"
