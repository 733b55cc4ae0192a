"""Rosters with one line for each shift worked, as rostering systems export them."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import islice

from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.reading.calendar_words import plain, without_weekdays
from rosterapp.sheets.reading.dates import DAY_FIRST, MONTH_FIRST, ORDERS, AmbiguousDate
from rosterapp.sheets.reading.headings import EMPLOYMENT, PERSON, Vocabulary, find_headings
from rosterapp.sheets.reading.layouts.cells import CLOCK, is_shift, joined
from rosterapp.sheets.reading.layouts.findings import Findings, NurseRow
from rosterapp.sheets.reading.layouts.labels import read_label
from rosterapp.sheets.reading.layouts.named_cells import People, lines_of
from rosterapp.sheets.reading.layouts.people import NAME_PARTS, add_details
from rosterapp.sheets.reading.lists import TOTAL
from rosterapp.sheets.reading.pointing import Layout, Part
from rosterapp.sheets.reading.table import SheetError, Table, quoted

HEADINGS = Vocabulary(
    PERSON
    | EMPLOYMENT
    | {
        "shift": "shift code, shift, shift name, shift type, duty, duty code, duty type, code, assignment, "
        "turno, syif, "
        "dienst, schicht, poste, vagt, vakt, vuoro, zmiana, směna, vardiya, смена, الوردية, เวร, 勤務, 班次, 근무",
        "start": "start, start time, from, time from, in, time in, begin, von, début, inicio, mula",
        "end": "end, end time, to, time to, finish, finish time, out, time out, ende, bis, fin, tamat",
    }
)
SAMPLE_ROWS = 200
LONGEST_LIST_DAYS = 800


@dataclass
class ShiftList:
    table: Table
    # The first row under the headings.
    top: int
    columns: dict[str, int]


def find_shift_list(found: Findings) -> ShiftList | None:
    """By its headings or, in another language, by a column of repeated dates beside shifts and names."""
    table, pointing = found.table, found.pointing
    sample = list(islice(table.rows, SAMPLE_ROWS))
    width = min(max(len(table.rows[row]) for row in sample), 30)
    dated = {at: [row for row in sample if _date(table, row, at)] for at in range(1, width + 1)}
    column = found.pointed_column(pointing.first_date) or max(dated, key=lambda at: len(dated[at]))
    if not (rows := dated.get(column)) or sum(rows[0] in others for others in dated.values()) > 3:
        return None
    headings = find_headings(table, HEADINGS, lambda fields: bool(fields & {"name", "surname", "shift"}))
    columns = dict(headings.columns) if headings and headings.row < rows[0] else {}
    columns = {field: at for field, at in columns.items() if at != column or field == "start"}
    texts = {at: [table.cell(row, at) for row in rows] for at in dated if at != column}
    if not all(_clock(table.cell(rows[0], columns[end])) if end in columns else False for end in ("start", "end")):
        columns = {field: at for field, at in columns.items() if field not in ("start", "end")}
    for field, place in (("name", pointing.name), ("shift", pointing.shift)):
        if place:
            columns[field] = place[1]
    sure = pointing.layout == Layout.LIST
    repeated = len({table.cell(row, column) for row in rows}) <= len(rows) * 0.75
    if sure or repeated:
        _guess_columns(columns, {at: cells for at, cells in texts.items() if at not in columns.values()}, sure)
    if not (columns.keys() & {"name", "surname", "first_name"} and columns.keys() & {"shift", "start"}):
        return None
    if not sure and sum(map(is_shift, texts.get(columns.get("name", 0), []))) > len(rows) / 2:
        return None
    return ShiftList(table, pointing.first_date[0] if pointing.first_date else rows[0], columns | {"date": column})


def _guess_columns(columns: dict[str, int], texts: dict[int, list[str]], sure: bool) -> None:
    full = {
        at: cells
        for at, cells in texts.items()
        if sum(any(map(str.isalpha, text)) or is_shift(text) for text in cells) > len(cells) * 0.8
        and not all(len(text) > 1 and not next(without_weekdays(plain(text))).strip(" .") for text in cells)
    }
    if "shift" not in columns and "start" not in columns and full:
        at = max(full, key=lambda at: (sum(map(is_shift, full[at])), -sum(map(len, full[at]))))
        if sure or sum(map(is_shift, full[at])) > len(full[at]) / 3 or max(map(len, full[at])) <= 3:
            columns["shift"] = at
            del full[at]
    named = {at: cells for at, cells in full.items() if sum(map(is_shift, cells)) < len(cells) / 3}
    named = {at: cells for at, cells in named.items() if sure or sum(map(len, cells)) > len(cells) * 1.5}
    if not columns.keys() & {"name", "surname", "first_name"} and named:
        columns["name"] = max(named, key=lambda at: len(set(named[at])))
        # Further columns of the same people: "Nurse 1", "Nurse 2".
        for at, cells in texts.items():
            if at != columns["name"] and set(cells) & set(named[columns["name"]]) - {""}:
                columns[f"name {at}"] = at


def read_shift_list(found: Findings, listed: ShiftList, order: str) -> tuple[date, list[NurseRow]]:
    """The first day and the people. Raises AmbiguousDate if `order` must be given."""
    table, columns = listed.table, listed.columns
    last = found.pointing.last_date[0] if found.pointing.last_date else max(table.rows)
    rows = [row for row in table.rows if listed.top <= row <= last and not found.leaves_out(row, "")]
    dates = _dates(found, rows, columns["date"], order)
    if not dates:
        raise SheetError(_("The column of dates holds no date."))
    first = min(dates.values())
    days = (max(dates.values()) - first).days + 1
    if days > LONGEST_LIST_DAYS:
        message = _("The dates run from %(first)s to %(last)s, which is too long for one roster. Check the years.")
        raise SheetError(message % {"first": first, "last": max(dates.values())})
    parts = next((parts for parts in NAME_PARTS if set(parts) <= set(columns)), ("surname", "first_name"))
    named = [columns[part] for part in parts if part in columns]
    more = [at for field, at in columns.items() if field.startswith("name ")]
    people = People(found, days, (line for row in rows for at in (*named, *more) for line in lines_of(table, row, at)))
    when, shift = None, ""
    for row in rows:
        written = table.cell(row, columns["date"])
        when = dates.get(row) or (when if not written and row - 1 in table.rows else None)
        if len(named) > 1:
            names = [name] if (name := " ".join(filter(None, (found.text(row, at) for at in named)))) else []
        else:
            names = [name for at in (*named, *more) for line in lines_of(table, row, at) for name in people.names(line)]
        # A date and a shift may be written once, over several names.
        shift = _shift(found, row, columns) or ("" if written else shift)
        heading = any(map(HEADINGS.meaning, names)) or TOTAL.fullmatch(written[:100])
        found.check_cells(row, columns.values())
        if heading or not (names or when and shift):
            continue
        if when is None:
            found.warn(row, _("%(name)s has no date, and is left out.") % {"name": quoted(names[0])})
            continue
        if not names:
            found.warn(row, _("There are shifts here but no name, so they are left out."))
        for name in names:
            line = people.add(row, name, (when - first).days, shift)
            if line.row == row:
                details = {field: table.cell(row, at) for field, at in columns.items() if field != "hours"}
                vars(line).update(vars(add_details(line, details)))
        found.mark(row, [at for field, at in columns.items() if field != "hours"], Part.DETAIL)
        found.mark(row, [columns[field] for field in ("shift", "start", "end") if field in columns], Part.SHIFT)
        found.mark(row, [*named, *more], Part.NAME)
        found.mark(row, [columns["date"]], Part.DATE)
    return first, people.lines()


def _shift(found: Findings, row: int, columns: dict[str, int]) -> str:
    code = found.text(row, columns["shift"]) if "shift" in columns else ""
    clocks = [_clock(found.table.cell(row, columns[end])) for end in ("start", "end") if end in columns]
    return code or joined(clocks)[0]


def _clock(text: str) -> str:
    last = text.rpartition(" ")[2]
    return last if CLOCK.fullmatch(last) else ""


def _date(table: Table, row: int, column: int) -> bool:
    labels = (read_label(table.cell(row, column), order, table.epoch) for order in ORDERS)
    return any(label and label.year for label in labels)


def _dates(found: Findings, rows: list[int], column: int, order: str) -> dict[int, date]:
    """Each row's date. Day first or month first is settled by which reads more rows, or keeps the days together."""
    table, readings = found.table, {}
    for way in [order] if order else ORDERS:
        labels = {row: read_label(table.cell(row, column), way, table.epoch) for row in rows}
        readings[way] = {row: label.when for row, label in labels.items() if label and label.when}

    def merit(way: str) -> tuple[int, int]:
        days = set(readings[way].values())
        return len(readings[way]), sum(when + timedelta(1) in days for when in days)

    best = max(readings, key=merit)
    if not order and merit(DAY_FIRST) == merit(MONTH_FIRST):
        for row, when in readings[DAY_FIRST].items():
            if (other := readings[MONTH_FIRST].get(row, when)) != when:
                raise AmbiguousDate(table.cell(row, column), when, other)
    for row in rows:
        if row not in readings[best] and _date(table, row, column):
            found.fail(
                row,
                column,
                _("There is no such date as %(text)s. Correct it.") % {"text": quoted(table.cell(row, column))},
            )
    return readings[best]
