"""A roster as one table of comma-separated text."""

import csv
from io import StringIO

from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.sheet import FORMULA_STARTS, UNWRITABLE


def build_csv(document: RosterDocument) -> bytes:
    """The file begins with a byte order mark, without which Excel does not read it as UTF-8."""
    problem, text = document.problem, StringIO()
    days = range(1, problem.days + 1) if problem.cyclic else problem.dates
    writer = csv.writer(text)
    # Not translated, because the import recognises the column by this heading.
    writer.writerow(["Name", *days])
    # Rows with a semicolon are quoted. An Excel that splits at semicolons could otherwise find a formula in a name.
    quoting = csv.writer(text, quoting=csv.QUOTE_ALL)
    for name, cells in zip(document.row_names, document.cells, strict=True):
        row = [_as_text(cell) for cell in (name, *cells)]
        (quoting if ";" in "".join(row) else writer).writerow(row)
    return text.getvalue().encode("utf-8-sig")


def _as_text(cell: str) -> str:
    plain = UNWRITABLE.sub(" ", cell)
    return f"'{plain}" if plain.startswith(FORMULA_STARTS) else plain
