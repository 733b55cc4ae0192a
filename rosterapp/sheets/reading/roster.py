"""Reads a roster: one that we exported, or one made by hand, with nurses down the side and days across the top."""

import re
from dataclasses import dataclass
from datetime import date, timedelta

from openpyxl.utils import get_column_letter

from rosterapp.planning.fields import OFF
from rosterapp.planning.limits import MAX_DAYS, MAX_NURSES
from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.landmarks import MASTER_PLAN_TOTALS
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.day_rows import DayRow, Label, find_day_rows
from rosterapp.sheets.reading.files import read_book
from rosterapp.sheets.reading.first_day import UnsettledError, first_day, titles, weekdays_differ
from rosterapp.sheets.reading.lists import Choices, Reading, RowError
from rosterapp.sheets.reading.nurse_rows import NurseRow, NurseRows
from rosterapp.sheets.reading.table import MAX_ROWS, SheetError, quoted

# For workbooks of release 1.0, which were in English and had no landmarks.
OUR_SUBTITLE = re.compile(r"Roster for \d+ .+ to \d+ .+ \d{4}( ·|$)|Master plan of \d+ days?, from ")
MAX_CODES = 150
LONGEST_MONTH = 31


@dataclass
class RosterReading(Reading[NurseRow]):
    """The cells are as written in the file. The ward's settings decide later what each code means."""

    days: int = 0
    # None for a master plan. Also None if the file does not settle it, and `unsettled` then says why.
    first: date | None = None
    unsettled: str = ""
    master: bool = False
    # The days are numbered 1, 2, 3 to the end, as a master plan's are.
    counted: bool = False
    # The file looks like one that this application exported.
    exported: bool = False

    @property
    def dates(self) -> list[date]:
        return [self.first + timedelta(day) for day in range(self.days)] if self.first else []


def read_roster(content: bytes, choices: Choices) -> RosterReading:
    """Raises SheetError if the file holds no roster."""
    book = read_book(content, choices.encoding)
    found = [rows for table in book.tables if (rows := find_day_rows(table, choices.dates))]
    if not found:
        raise SheetError(
            _("No roster was found. It needs a row of dates or day numbers, and under it a row for each nurse.")
        )
    # In an exported workbook only the first sheet is the roster. The others are formulas that refer to it.
    found = [rows for rows in found if _is_our_workbook(rows[0]) and _has_totals(rows[0])] or found
    found.sort(key=lambda rows: rows[0].table.name != choices.sheet)
    sheets = [rows[0].table.name for rows in found]
    if choices.sheet not in ("", sheets[0]):
        raise SheetError(_("There is no roster on a sheet called %s.") % quoted(choices.sheet))
    reading = RosterReading(spellings=book.spellings, sheets=sheets)
    labels = _read_blocks(reading, found[0])
    _check_size(reading, found[0][0])
    _settle_dates(reading, found[0][0], labels, choices)
    reading.exported = _is_our_workbook(found[0][0]) or _is_our_csv(found[0][0])
    return reading


def _read_blocks(reading: RosterReading, day_rows: list[DayRow]) -> list[Label]:
    """Read the nurses under each row of days, and return all the days.

    A later row of days either repeats an earlier one, for more nurses, or continues with the next week or month.
    """
    labels: list[Label] = []
    starts: dict[tuple[Label, ...], int] = {}
    nurses: dict[str, NurseRow] = {}
    seen: dict[tuple[str, int], int] = {}
    for days, end in zip(day_rows, [*(days.row for days in day_rows[1:]), MAX_ROWS + 1], strict=True):
        own = tuple(days.labels.values())
        reading.errors += [_break(days, *columns) for columns in days.breaks]
        if own not in starts:
            if labels and not own[0].follows(labels[-1]):
                message = _("These days do not carry on from those above. Put each roster on a sheet of its own.")
                reading.errors.append(RowError(days.row, message))
            starts[own] = len(labels)
            labels += own
        if len(labels) > MAX_DAYS:
            raise SheetError(_("This roster is too long: the most is %d days.") % MAX_DAYS)
        rows, start = NurseRows(days, end), starts[own]
        for line in rows.read():
            key = name_key(line.name)
            if seen.setdefault((key, start), line.row) != line.row:
                message = _("%(name)s is in row %(row)d too. Make the two names differ, or delete one row.")
                rows.errors.append(RowError(line.row, message % {"name": quoted(line.name), "row": seen[key, start]}))
            cells = nurses.setdefault(key, NurseRow(line.row, line.name, [""] * MAX_DAYS)).cells
            cells[start : start + len(own)] = line.cells
        reading.errors += rows.errors
        reading.warnings += rows.warnings
    reading.days = len(labels)
    reading.entries = {one.row: NurseRow(one.row, one.name, one.cells[: len(labels)]) for one in nurses.values()}
    return labels


def _break(days: DayRow, before: int, column: int) -> RowError:
    message = _("%(day)s in column %(column)s is not the day after %(before)s. Every day needs one column, in order.")
    day, earlier = (quoted(days.table.cell(days.row, at)) for at in (column, before))
    return RowError(days.row, message % {"day": day, "before": earlier, "column": get_column_letter(column)})


def _check_size(reading: RosterReading, days: DayRow) -> None:
    if not reading.entries:
        raise SheetError(_("No row below the days in row %d has both a name and shifts.") % days.row)
    if len(reading.entries) > MAX_NURSES:
        message = _("This file lists %(count)d nurses, and a ward can have at most %(most)d.")
        raise SheetError(message % {"count": len(reading.entries), "most": MAX_NURSES})
    if len({name_key(cell) for line in reading.entries.values() for cell in set(line.cells)}) > MAX_CODES:
        raise SheetError(_("This has more than %d different codes, so it does not look like a roster.") % MAX_CODES)


def _settle_dates(reading: RosterReading, days: DayRow, labels: list[Label], choices: Choices) -> None:
    reading.counted = labels == [Label(day + 1) for day in range(len(labels))]
    marked = len(labels) > LONGEST_MONTH or _is_our_master_plan(days)
    reading.master = reading.counted and (choices.master or marked)
    if reading.master or reading.errors:
        return
    try:
        first = first_day(days, choices.first_day)
    except UnsettledError as why:
        reading.unsettled = str(why)
        return
    reading.first = first
    if not all(label.fits(when) for label, when in zip(labels, reading.dates, strict=True)):
        reading.errors.append(RowError(days.row, _("A month has too many days or too few. Check where each one ends.")))
    if differ := weekdays_differ(days, first):
        reading.warnings.append(differ)


def _is_our_workbook(days: DayRow) -> bool:
    return bool(days.table.landmarks) or any(map(OUR_SUBTITLE.match, titles(days)))


def _is_our_master_plan(days: DayRow) -> bool:
    is_titled = any(text.startswith("Master plan of ") for text in titles(days))
    return is_titled or MASTER_PLAN_TOTALS in days.table.landmarks


def _has_totals(days: DayRow) -> bool:
    return days.table.totals_column(days.row) is not None and days.left <= 3


def _is_our_csv(days: DayRow) -> bool:
    table = days.table
    plain = bool(table.separator) and (days.row, days.left) == (1, 2) and table.cell(1, 1) == "Name"
    return plain and any(OFF in cells for cells in table.rows.values())
