"""Finds the rows that head a roster's days: dates, day numbers or weekdays."""

import re
from collections import Counter
from itertools import product

from rosterapp.sheets.reading.calendar_words import WORD, first_weekdays
from rosterapp.sheets.reading.dates import ORDERS
from rosterapp.sheets.reading.headings import ROWS_SEARCHED
from rosterapp.sheets.reading.layouts.day_columns import arranged, drop_tallies
from rosterapp.sheets.reading.layouts.days import Day, DayRow
from rosterapp.sheets.reading.layouts.labels import Label, read_label
from rosterapp.sheets.reading.table import Table


def find_day_rows(table: Table, order: str = "", first: DayRow | None = None) -> list[DayRow]:
    """The first row of day headings, and any further down that repeat its days or continue them."""
    found = [first] if first else []
    for place, row in enumerate(table.rows):
        if not found and place >= ROWS_SEARCHED:
            break
        if first and row <= first.row:
            continue
        days = weekday_row(table, row) if first and first.undated else day_row(table, row, order)
        if days is None:
            continue
        if found and days.convincing and _same_heading(found[-1], days):
            # Day numbers over dates, or week numbers over either: keep the one that says more.
            if found[-1] is not first:
                found[-1] = max(found[-1], days, key=lambda one: (one.detail, len(one.days)))
        elif _carries_on(days, found[-1]) if found else days.convincing:
            found.append(days)
    return found


def find_weekday_rows(table: Table) -> list[DayRow]:
    first = next(filter(None, (weekday_row(table, row) for row in list(table.rows)[:ROWS_SEARCHED])), None)
    return find_day_rows(table, first=first) if first else []


def _same_heading(upper: DayRow, lower: DayRow) -> bool:
    between = (row for row in range(upper.row + 1, lower.row) if row in upper.table.rows)
    together = lower.row - upper.row <= 3 and all(map(lower.weekdays_in, between))
    return together and (lower.row == upper.row + 1 or not lower.labels[0].follows(upper.labels[-1]))


def _carries_on(days: DayRow, before: DayRow) -> bool:
    """Whether a later row heads days too. The test is strict, since a ward's codes and totals can also be numbers."""
    if days.detail != before.detail:
        return False
    same_start, follows = days.beside == before.beside, days.labels[0].follows(before.labels[-1])
    unbroken = not days.breaks and (follows or days.labels[0] == before.labels[0] or len(days.days) >= 7)
    titles = [re.sub(r"\d", "", "".join(one.beside)) for one in (days, before)]
    last_few = follows and not days.breaks and (titles[0] == titles[1] or bool(days.detail))
    # A lone 8 after the 7th is more likely somebody's hours.
    last_few = last_few and (bool(days.detail or titles[0]) or days.labels[-1].day >= 28 or len(days.days) > 1)
    return last_few or (days.convincing and (days.detail == 2 or same_start or unbroken))


def day_row(table: Table, row: int, order: str, span: range | None = None) -> DayRow | None:
    """The row read as day headings, if it can be. With a `span` of columns, nothing in it is taken for a tally.

    Both date orders are tried. 01/03 and 02/03 are consecutive in only one of them, which settles the order.
    """
    cells = enumerate(table.rows.get(row, ()), 1)
    texts = {column: text for column, text in cells if text and (span is None or column in span)}
    ways = [(way, months) for way in ([order] if order else ORDERS) for months in (True, False)]
    tried, readings = [], []
    for way, months in ways:
        labels = {at: label for at, text in texts.items() if (label := read_label(text, way, table.epoch, months))}
        labels = _without_our_totals(table, row, labels)
        if labels and labels not in tried:
            tried.append(labels)
            readings += [arranged(table, row, labels), arranged(table, row, _swapped(labels, texts), swapped=True)]

    def merit(days: DayRow) -> tuple[int, ...]:
        details = Counter(label.detail for label in days.labels)
        # "lun 1, mar 2, mié 3" names no month, but "1 Mar, 2, 3" does.
        stray = len(details) > 1 and sum(bool(WORD.search(text)) for text in texts.values()) > len(texts) / 2
        return len(days.days) - len(days.breaks), not stray, not days.swapped, len(days.days)

    best = max((days for days in readings if days.days), key=merit, default=None)
    if best and span is None and len(best.breaks) <= len(best.days) / 2:
        drop_tallies(best)
    return best


def weekday_row(table: Table, row: int) -> DayRow | None:
    """The row read as weekdays with no dates, as a master plan has them. A clinic's week has five."""
    cells = [(column, text) for column, text in enumerate(table.rows.get(row, ()), 1) if text]
    for length, start in product((7, 5), range(8)):
        week = [text for _column, text in cells[start : start + length]]
        if len(week) == length and len(set(week)) >= 4 and first_weekdays(dict(enumerate(week)), agreement=1):
            break
    else:
        return None
    columns: list[list[int]] = []
    for column, text in cells[start:]:
        if text == week[len(columns) % 7]:
            columns.append([column])
            columns += [[] for _closed in range(7 - length) if len(columns) % 7 == length]
    return DayRow(table, row, [Day(Label(day), own) for day, own in enumerate(columns, 1)], undated=True)


def _swapped(labels: dict[int, Label], texts: dict[int, str]) -> dict[int, Label]:
    """An Excel that expects the month first makes 3 January of 01/03, and leaves 13/03 as text."""
    excel = {at for at, label in labels.items() if label.year and label.day <= 12 and texts[at][4:5] == "-"}
    if len(excel) < 2 or len(excel) == len(labels) > 12:
        return {}
    return {at: Label(one.month, one.day, one.year) if at in excel else one for at, one in labels.items()}


def _without_our_totals(table: Table, row: int, labels: dict[int, Label]) -> dict[int, Label]:
    """Drop the totals columns of an exported workbook. Their headings are shift codes, which can look like days."""
    end = table.totals_column(row)
    return {column: label for column, label in labels.items() if end is None or column < end}
