"""Checks a reading against what the sheet itself says: its month, its weekdays and its own totals."""

import re
from calendar import monthrange
from collections.abc import Mapping
from datetime import date, timedelta

from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import ngettext
from rosterapp.planning.words import listing
from rosterapp.sheets.document import long_date
from rosterapp.sheets.grid import month_name
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.calendar_words import months_in, plain
from rosterapp.sheets.reading.codes import USUAL_SHIFTS, halves_of
from rosterapp.sheets.reading.layouts.block import Block
from rosterapp.sheets.reading.layouts.cells import is_count
from rosterapp.sheets.reading.layouts.days import Day, DayRow
from rosterapp.sheets.reading.layouts.findings import Findings, NurseRow
from rosterapp.sheets.reading.layouts.first_day import named_months, weekdays_differ
from rosterapp.sheets.reading.table import Table, quoted

EXCEL_DATE = re.compile(r"(?:19|20)\d\d-(\d\d)-(\d\d)")
TOTAL_OF = re.compile(r"^(?:totals?|no\.? of|on duty|jumlah)\W*|\W*(?:totals?|shifts?)$")
MOST_NAMED = 5


def drop_days_outside_month(block: Block, since: int) -> None:
    """A form has 31 columns whatever the month. Spare ones are dropped, and are an error if filled in."""
    days, found = block.days, block.found
    if days.undated:
        return
    month, year = days.labels[0].month, days.labels[0].year
    whole_month = days.labels[0].day == 1 and 28 < len(days.days) <= 31
    if not month and whole_month and len(named := named_months(days, since)) == 1:
        month, year = named.pop()
    length = monthrange(year or 2000, month)[1] if month and whole_month else len(days.days)
    spare = []
    for place, day in list(enumerate(days.days))[1:]:
        label = day.label._replace(month=month, year=year) if place >= length and day.label.day > 28 else day.label
        used = _is_used(block, days.days[place:] if label.exists else [day])
        if not label.exists:
            values = {"day": label.day, "month": month_name(date(label.year or 2000, label.month, 1))}
            values["month"] = values["month"] if label.year else str(values["month"]).replace("2000", "").strip()
            values["cell"] = found.address(days.row, day.columns[0])
            if used:
                message = _("There is no %(day)d %(month)s, but %(cell)s has shifts for it. Check the month.")
                found.fail(days.row, day.columns[0], message % values)
            else:
                found.warnings.append(_("There is no %(day)d %(month)s, so %(cell)s is left out.") % values)
        elif place >= length and not used and day.columns:
            message = _("%(cell)s is in the next month and has no shifts, so it is left out.")
            found.warnings.append(message % {"cell": found.address(days.row, day.columns[0])})
        else:
            continue
        spare.append(day)
    days.days = [day for day in days.days if day not in spare]


def _is_used(block: Block, days: list[Day]) -> bool:
    texts = (block.days.table.cell(row, at) for row in block.rows for day in days for at in day.columns)
    codes = {name_key(text) for text in texts if any(map(str.isalnum, text))} - {"0", "x"}
    return any(code in block.usual or not is_count(code) and len(code) < 5 for code in codes)


def check_headings(found: Findings, days: DayRow) -> None:
    table = days.table
    for before, day in days.breaks:
        if not (before.columns and day.columns):
            continue
        message = _("%(day)s in %(cell)s is not the day after %(before)s. Every day is needed once, in order.")
        later, earlier = (quoted(table.cell(days.row, one.columns[0])) for one in (day, before))
        cell = found.address(days.row, day.columns[0])
        found.fail(days.row, day.columns[0], message % {"day": later, "before": earlier, "cell": cell})
    if days.swapped:
        found.warnings.append(
            _("Excel had swapped the day and month of some dates. They are read the other way round.")
        )
    if days.texts_under(days.hidden):
        message = ngettext(
            "%(count)d day is hidden in Excel, and is left out. Unhide it if you want it read.",
            "%(count)d days are hidden in Excel, and are left out. Unhide them if you want them read.",
            len(days.hidden),
        )
        found.warnings.append(message % {"count": len(days.hidden)})
    if table.hidden_columns.intersection(days.columns):
        found.warnings.append(_("Some days are hidden in Excel. They lie between days that show, so they are read."))
    if not all(day.columns for day in days.days):
        found.warnings.append(_("The sheet leaves out the same weekdays each week. They are read as days off."))


def check_dates(found: Findings, days: DayRow, first: date, since: int) -> None:
    if differ := weekdays_differ(days, first):
        found.warnings.append(differ)
    span = {(when.month, when.year) for when in (first + timedelta(day) for day in range(len(days.days)))}
    named = named_months(days, since)
    if named and not any(month == one and year in (0, its) for month, year in named for one, its in span):
        message = _(
            "The days are read as starting on %(date)s, but the title names another month. Check which is right."
        )
        found.warnings.append(message % {"date": long_date(first)})


def is_title(table: Table, row: int) -> bool:
    text = plain(" ".join(table.rows[row]))
    return any(map(str.isdigit, text)) or any(months_in(text))


def check_codes(found: Findings, lines: list[NurseRow]) -> None:
    dated = {cell: line for line in reversed(lines) for cell in line.cells if EXCEL_DATE.fullmatch(cell)}
    for cell, line in list(dated.items())[:MOST_NAMED]:
        _year, month, day = map(int, cell.split("-"))
        message = _("%(cell)s is a date among the shifts. Excel may have made it from a code such as %(code)s.")
        found.warn(line.row, message % {"cell": quoted(cell), "code": quoted(f"{day}-{month}")})


def check_totals(block: Block, nurses: list[NurseRow], totals: list[NurseRow], names: Mapping[str, str]) -> None:
    """Compare the sheet's counts of a shift with ours. `names` gives the code for each name of a shift."""
    found, table, days = block.found, block.days.table, block.days
    codes = {code for line in nurses for code in line.filled}
    keys = [[name_key(cell) for cell in line.cells] for line in nurses]
    halves = {code: halves_of(code, codes) or () for code in codes}

    def code_of(heading: str) -> str:
        word = TOTAL_OF.sub("", name_key(heading))
        words = (word, word.removesuffix("s"))
        usual = [code for code in codes if code in USUAL_SHIFTS and USUAL_SHIFTS[code].name.casefold() in words]
        known = [code for one in words if (code := one if one in codes else names.get(one, ""))]
        return next(iter(known or usual[: len(usual) == 1]), "")

    def agrees(written: str, cells: list[str], code: str) -> bool:
        alone = cells.count(code) + cells.count("") * (code == "off")
        return int(written) in (cells.count(code), alone, alone + sum(code in halves.get(cell, ()) for cell in cells))

    def report(heading: str, verdicts: dict[str, bool]) -> None:
        # Where few agree, the figures are something else, such as hours or what is needed.
        if 0 < len(wrong := [cell for cell, right in verdicts.items() if not right]) <= len(verdicts) * 0.75:
            message = _("The sheet's own count of %(heading)s differs from the shifts that were read, in %(cells)s.")
            found.warnings.append(message % {"heading": quoted(heading), "cells": listing(wrong[:MOST_NAMED])})

    for column in range(max(days.columns) + 1, max(len(table.rows[line.row]) for line in nurses) + 1):
        heading = table.cell(days.row, column) or table.cell(days.row + 1, column) or table.cell(days.row - 1, column)
        if code := code_of(heading):
            given = [(line.row, table.cell(line.row, column), cells) for line, cells in zip(nurses, keys, strict=True)]
            counts = [one for one in given if one[1].isdecimal() and len(one[1]) < 5]
            report(heading, {found.address(row, column): agrees(text, cells, code) for row, text, cells in counts})
    for line in totals:
        if code := code_of(line.name):
            verdicts = {
                found.address(line.row, day.columns[0]): agrees(text, [cells[place] for cells in keys], code)
                for place, (day, text) in enumerate(zip(days.days, line.cells, strict=True))
                if text.isdecimal() and len(text) < 5
            }
            report(line.name, verdicts)
