"""Reads text whose cells are parted by commas, semicolons or tabs."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from io import StringIO
from itertools import islice

from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.reading.table import MAX_CELLS, SheetError, Table, too_large

SEPARATORS = "\t;,|"
SEPARATOR_LINE = re.compile(r'"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)
CODE_FENCE = re.compile(r"^```\w*(?=\r|$)", re.MULTILINE)
SPACES_AFTER_QUOTE = re.compile(r'(?<=[^"]") +(?=[,;\t\r\n]|$)')
# Other programs export ="007" to make Excel keep leading zeros.
KEPT_AS_TEXT = re.compile(r'="([^"]*)"')


def read_delimited(text: str) -> Table:
    text = CODE_FENCE.sub("", text)
    if declared := SEPARATOR_LINE.match(text):
        # Excel hides this line, so it is not counted as a row.
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(SEPARATORS, key=lambda separator: _regularity(text, separator))
    try:
        return _table(text, separator)
    except SheetError:
        return _table(SPACES_AFTER_QUOTE.sub("", text), separator)


def _rows(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict)


def _regularity(text: str, separator: str) -> int:
    """A score for a separator: high if it splits many rows into the same number of cells.

    csv.Sniffer is not used, because title rows and decimal commas (0,8) mislead it.
    """
    widths: Counter[int] = Counter()
    with suppress(csv.Error, ValueError):
        widths.update(map(len, islice(_rows(text, separator, strict=False), 200)))
    return max((rows * rows * min(width, 3) for width, rows in widths.items() if width > 1), default=0)


def _table(text: str, separator: str) -> Table:
    table, row, room = Table(separator=separator), 0, MAX_CELLS
    try:
        for row, cells in enumerate(_rows(text, separator, strict=True), 1):
            for column, cell in enumerate(cells, 1):
                if cell:
                    table.put(row, column, kept[1] if (kept := KEPT_AS_TEXT.fullmatch(cell)) else cell)
            room -= len(table.rows.get(row, ()))
            if room < 0:
                raise too_large()
    except (csv.Error, ValueError):
        message = _(
            "Row %(number)d has a quotation mark without its partner, or a cell that is far too long. Correct it."
        )
        raise SheetError(message % {"number": (row + 1)}) from None
    return table
