"""Reads a roster: one that we exported, or one made by hand in any of the usual layouts."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date, timedelta

from rosterapp.planning.fields import OFF
from rosterapp.planning.limits import MAX_DAYS, MAX_NURSES
from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.landmarks import MASTER_PLAN_TOTALS, NAMES
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.codes import LIKELY_OFF, halves_of
from rosterapp.sheets.reading.files import read_book
from rosterapp.sheets.reading.layouts import checks
from rosterapp.sheets.reading.layouts.cells import is_blank, is_leave
from rosterapp.sheets.reading.layouts.choosing import Candidate, choose_layout
from rosterapp.sheets.reading.layouts.days import DayRow
from rosterapp.sheets.reading.layouts.findings import NurseRow
from rosterapp.sheets.reading.layouts.first_day import UnsettledError, titles
from rosterapp.sheets.reading.layouts.grids import GridReader
from rosterapp.sheets.reading.layouts.key import KeyEntry, read_key
from rosterapp.sheets.reading.layouts.labels import Label
from rosterapp.sheets.reading.layouts.shift_list import read_shift_list
from rosterapp.sheets.reading.lists import Choices, Reading
from rosterapp.sheets.reading.pointing import Layout, Part, Place, Pointing
from rosterapp.sheets.reading.table import Book, SheetError, Table, quoted

# For workbooks of release 1.0, which were in English and had no landmarks.
OUR_SUBTITLE = re.compile(r"Roster for \d+ .+ to \d+ .+ \d{4}( ·|$)|Master plan of \d+ days?, from ")
MAX_CODES = 150
LONGEST_MONTH = 31
# Another sheet of no more rows than this may be the key.
KEY_SHEET_ROWS = 60


@dataclass
class RosterReading(Reading[NurseRow]):
    """The cells are as written in the file. The ward's settings decide later what each code means.

    The entries are numbered in order, since one row may name several people.
    """

    days: int = 0
    # None for a master plan. Also None if the file does not settle it, and `unsettled` then says why.
    first: date | None = None
    unsettled: str = ""
    master: bool = False
    # The days are numbered 1, 2, 3 to the end, as a master plan's are.
    counted: bool = False
    # The file looks like one that this application exported.
    exported: bool = False
    # The sheet's first and last day, of which the user may have chosen a part.
    span: tuple[date, date] | None = None
    # What the sheet's key says of each code, and the two codes of each double shift. By `name_key` of the code.
    key: dict[str, KeyEntry] = field(default_factory=dict)
    doubles: dict[str, tuple[str, str]] = field(default_factory=dict)
    # The sheet, how it was understood, and the names in the rows that the user left out.
    table: Table = field(default_factory=Table)
    layout: Layout | None = None
    parts: dict[Place, Part] = field(default_factory=dict)
    left_out: dict[int, str] = field(default_factory=dict)
    pointing: Pointing = Pointing()
    # The names of all the workbook's sheets, with or without a roster.
    tabs: list[str] = field(default_factory=list)
    # False where the days are headed only by weekdays, or by nothing readable.
    dated: bool = True

    @property
    def dates(self) -> list[date]:
        return [self.first + timedelta(day) for day in range(self.days)] if self.first else []

    @property
    def too_long(self) -> bool:
        """Whether the user must choose a period before it can be imported."""
        return self.days > MAX_DAYS


class NotUnderstood(SheetError):
    """The file opens, but no roster was made of it. `reading` has the sheet, for the user to point at."""

    def __init__(self, message: str, reading: RosterReading) -> None:
        super().__init__(message)
        self.reading = reading


def read_roster(content: bytes, choices: Choices) -> RosterReading:
    """Raises SheetError if the file holds no roster, and AmbiguousDate if `choices` must give the date order."""
    return read_roster_in(read_book(content, choices.encoding), choices)


def read_roster_in(book: Book, choices: Choices) -> RosterReading:
    tables = {table.name: table for table in book.tables}
    if choices.sheet and choices.sheet not in tables:
        raise SheetError(_("There is no roster on a sheet called %(sheet)s.") % {"sheet": quoted(choices.sheet)})
    guesses = {name: one for name, table in tables.items() if (one := choose_layout(table, choices.dates, Pointing()))}
    # In an exported workbook only the first sheet is the roster. The others are formulas that refer to it.
    ours = [name for name, one in guesses.items() if one.day_rows and _is_our_main_sheet(one.day_rows[0])]
    sheets = ours or list(guesses)
    keys = [table for name, table in tables.items() if name not in guesses and len(table.rows) <= KEY_SHEET_ROWS]
    failures = []
    for name in [choices.sheet] if choices.sheet else sheets or list(tables)[:1]:
        others = [other for other in sheets if other != name]
        reading = RosterReading(spellings=book.spellings, sheets=[name, *others], table=tables[name])
        reading.pointing, reading.tabs = choices.pointing, list(tables)
        pointed = choices.pointing != Pointing()
        candidate = choose_layout(tables[name], choices.dates, choices.pointing) if pointed else guesses.get(name)
        try:
            _read(reading, candidate, choices, [table for table in keys if table.name != name])
        except NotUnderstood as failure:
            failures.append(failure)
        else:
            return reading
    raise failures[0]


def _read(reading: RosterReading, candidate: Candidate | None, choices: Choices, keys: list[Table]) -> None:
    if candidate is None:
        raise NotUnderstood(_("No roster was found. It needs dates or day numbers, names and shifts."), reading)
    found, grid = candidate.found, None
    if candidate.shift_list:
        reading.first, lines = read_shift_list(found, candidate.shift_list, choices.dates)
    else:
        grid = GridReader(found, candidate.day_rows, candidate.layout.names_in_cells)
        lines = grid.read()
    reading.layout, reading.parts, reading.left_out = candidate.layout, found.parts, found.left_out
    reading.errors, reading.warnings = found.errors, found.warnings
    codes = Counter(cell for line in lines for cell in line.cells if cell)
    _check_size(reading, lines, codes)
    reading.entries, reading.days = dict(enumerate(lines, 1)), len(lines[0].cells)
    reading.key = read_key(found, {name_key(code) for code in codes}, keys)
    reading.doubles = _doubles(codes, reading.key)
    checks.check_codes(found, lines)
    if grid:
        _finish_grid(reading, grid, choices)
    if reading.first:
        reading.span = reading.first, reading.dates[-1]
        _keep_period(reading, choices.period)
    elif reading.master and reading.too_long:
        raise SheetError(_("This roster is too long: the most is %(most)d days.") % {"most": MAX_DAYS})


def _finish_grid(reading: RosterReading, grid: GridReader, choices: Choices) -> None:
    found, days = grid.found, grid.pieces[0].block.days
    reading.exported = _is_our_workbook(days) or _is_our_csv(days)
    explained = {found.table.place(*place)[0] for place, part in found.parts.items() if part == Part.KEY}
    titled = {row for piece in grid.pieces if piece.since for row in range(piece.since, piece.block.days.row)}
    for row, text in dict.fromkeys(doubt for block in grid.blocks for doubt in block.doubts):
        if row not in explained and not (row in titled and checks.is_title(found.table, row)):
            found.warn(row, text)
    names = {name_key(entry.name): code for code, entry in reading.key.items() if entry.name}
    for piece in grid.pieces if not (reading.exported or grid.names_in_cells) else ():
        checks.check_totals(piece.block, piece.nurses, piece.totals, names)
    reading.dated = not days.undated
    reading.counted = grid.labels == [Label(day + 1) for day in range(reading.days)]
    marked = any(text.startswith("Master plan of ") for text in titles(days))
    marked = marked or MASTER_PLAN_TOTALS in days.table.landmarks
    long = reading.days > LONGEST_MONTH and not days.undated
    reading.master = reading.counted and (choices.master or marked or long)
    if not reading.master and not reading.errors:
        try:
            reading.first = grid.settle_dates(choices.first_day)
        except UnsettledError as why:
            reading.unsettled = str(why)


def _check_size(reading: RosterReading, lines: list[NurseRow], codes: Counter[str]) -> None:
    if not lines:
        raise NotUnderstood(_("Days were found, but no names with shifts."), reading)
    if len(lines) > MAX_NURSES:
        message = _("This file lists %(count)d nurses, and a ward can have at most %(most)d.")
        raise NotUnderstood(message % {"count": len(lines), "most": MAX_NURSES}, reading)
    if len(set(map(name_key, codes))) > MAX_CODES:
        message = _("This has more than %(most)d different codes, so it does not look like a roster.")
        raise NotUnderstood(message % {"most": MAX_CODES}, reading)


def _doubles(codes: Counter[str], key: dict[str, KeyEntry]) -> dict[str, tuple[str, str]]:
    written = {name_key(code): code for code, _count in reversed(codes.most_common())}
    shifts = {code for code in written if not (is_blank(code) or is_leave(code) or code in LIKELY_OFF)}
    # With a sign between them the halves are plain to see, even where one is never worked alone.
    shifts |= {half for code in written if "+" in code for half in code.split("+") if any(map(str.isalnum, half))}
    doubles = {}
    for code in written:
        if (halves := halves_of(code, shifts)) and (code not in key or not code.isalpha()):
            doubles[code] = written.get(halves[0], halves[0].upper()), written.get(halves[1], halves[1].upper())
    return doubles


def _keep_period(reading: RosterReading, period: tuple[date, date] | None) -> None:
    wanted = [day for day, when in enumerate(reading.dates) if period and period[0] <= when <= period[1]]
    if period and not wanted:
        raise SheetError(_("The sheet has no days in the period that you chose."))
    if wanted:
        reading.first, reading.days = reading.dates[wanted[0]], len(wanted)
        lines = (replace(line, cells=line.cells[wanted[0] : wanted[-1] + 1]) for line in reading.entries.values())
        # Those who had left, or had not yet come, are no part of this period.
        reading.entries = dict(enumerate((line for line in lines if line.filled), 1))
        if not reading.entries:
            raise SheetError(_("Nobody has a shift in the period that you chose."))


def _is_our_workbook(days: DayRow) -> bool:
    return bool(days.table.landmarks) or any(map(OUR_SUBTITLE.match, titles(days)))


def _is_our_main_sheet(days: DayRow) -> bool:
    has_names = days.left <= 3 or NAMES in days.table.landmarks
    return _is_our_workbook(days) and days.table.totals_column(days.row) is not None and has_names


def _is_our_csv(days: DayRow) -> bool:
    table = days.table
    plain = bool(table.separator) and (days.row, days.left) == (1, 2) and table.cell(1, 1) == "Name"
    return plain and not table.turned and any(OFF in cells for cells in table.rows.values())
