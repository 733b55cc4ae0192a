"""Decides how a sheet is laid out, from what it holds and what the user has pointed at."""

from dataclasses import dataclass, field

from rosterapp.sheets.reading.calendar_words import plain, unit_words
from rosterapp.sheets.reading.layouts.block import Block
from rosterapp.sheets.reading.layouts.day_rows import day_row, find_day_rows, find_weekday_rows, weekday_row
from rosterapp.sheets.reading.layouts.days import PEOPLE, Day, DayRow
from rosterapp.sheets.reading.layouts.findings import Findings
from rosterapp.sheets.reading.layouts.first_day import named_months
from rosterapp.sheets.reading.layouts.labels import Label
from rosterapp.sheets.reading.layouts.named_cells import has_names_in_cells
from rosterapp.sheets.reading.layouts.shift_list import ShiftList, find_shift_list
from rosterapp.sheets.reading.pointing import Layout, Pointing
from rosterapp.sheets.reading.table import MAX_ROWS, Table

DATE_HEADINGS = {"date", "datum", "fecha", "data", "tarikh", "tanggal", "tgl", "dato", "tarih", "дата", "日付", "日期"}
# Whether the dates go down the side, and whether the names are in the cells.
LAYOUTS = {(one.turned, one.names_in_cells): one for one in Layout if one != Layout.LIST}
# Beyond this a turned sheet is too large to be a roster of dates down the side.
MOST_TURNED_ROWS = 3000


@dataclass
class Candidate:
    layout: Layout
    found: Findings
    day_rows: list[DayRow] = field(default_factory=list)
    shift_list: ShiftList | None = None


def choose_layout(table: Table, order: str, pointing: Pointing) -> Candidate | None:
    layout = pointing.layout or (Layout.ACROSS if table.landmarks else None)
    if layout in (None, Layout.LIST):
        found = Findings(table, pointing)
        if shift_list := find_shift_list(found):
            return Candidate(Layout.LIST, found, shift_list=shift_list)
        if layout:
            return None
    views = [table] if not (layout and layout.turned) else []
    if (layout is None or layout.turned) and max(table.rows) <= MOST_TURNED_ROWS:
        views.append(table.turn())
    ways = [rows for view in views if (rows := _day_rows(view, order, pointing))]
    if not ways:
        return None
    rows = max(ways, key=_merit)
    found = Findings(rows[0].table, pointing)
    first = Block(found, rows[0], rows[1].row if rows[1:] else MAX_ROWS + 1)
    return Candidate(layout or LAYOUTS[found.table.turned, has_names_in_cells(first)], found, rows)


def _day_rows(table: Table, order: str, pointing: Pointing) -> list[DayRow]:
    if pointing.first_date:
        first = _pointed_days(table, order, pointing)
        return find_day_rows(table, order, first) if first else []
    rows = find_day_rows(table, order)
    if rows and table.turned and not pointing.layout and not _is_more_than_numbering(rows[0]):
        rows = []
    if not rows or not (rows[0].detail or rows[0].weekdays):
        # "1 2 3 4" over a row of weekdays numbers the weeks.
        weekdays = find_weekday_rows(table)
        if weekdays and (
            not rows or 0 < weekdays[0].row - rows[0].row <= 2 and len(rows[0].days) * 5 <= len(weekdays[0].days)
        ):
            rows = weekdays
    if rows and pointing.last_date:
        _end_at(rows[0], table.place(*pointing.last_date)[1])
    return rows


def _pointed_days(table: Table, order: str, pointing: Pointing) -> DayRow | None:
    row, first = table.place(*(pointing.first_date or (0, 0)))
    if row not in table.rows:
        return None
    last_row, last = table.place(*pointing.last_date) if pointing.last_date else (0, 0)
    span = range(min(first, last), max(first, last) + 1) if last_row == row and last != first else None
    days = (day_row(table, row, order, span) or weekday_row(table, row)) if table.cell(row, first) else None
    if days and first in days.columns:
        days.days = days.days[next(place for place, day in enumerate(days.days) if first in day.columns) :]
        _end_at(days, last if last_row == row else 0)
        return days
    # Headings that cannot be read are counted, and the user is asked for the date.
    filled = [column for column, text in enumerate(table.rows[row], 1) if text and column >= first]
    columns = list(span or filled)[:: -1 if span and last < first else 1]
    counted = [Day(Label(day), [column]) for day, column in enumerate(columns, 1)]
    return DayRow(table, row, counted, undated=True) if counted else None


def _end_at(days: DayRow, column: int) -> None:
    end = next((place for place, day in enumerate(days.days) if column in day.columns), len(days.days))
    days.days = days.days[: end + 1]


def _is_more_than_numbering(days: DayRow) -> bool:
    """1, 2, 3 down the side usually numbers the nurses."""
    if days.detail or days.weekdays:
        return True
    headed = any(plain(text) in DATE_HEADINGS | unit_words("day") for text in days.beside)
    beside = (days.table.cell(days.row + 1, column) for column in range(1, days.left))
    whole_month = 28 <= len(days.days) <= 31 and bool(named_months(days))
    return headed or (whole_month and not any(map(PEOPLE.meaning, beside)))


def _merit(rows: list[DayRow]) -> tuple[int, ...]:
    days = rows[0]
    evidence = 2 * (not days.undated and bool(days.detail or days.weekdays)) or int(bool(days.weekdays))
    count = len({day.label for one in rows for day in one.days}) - len(days.breaks)
    # A few dates in a line prove less than a month of numbers.
    return count >= 5, evidence, (count if evidence else count >= 28), not days.table.turned
