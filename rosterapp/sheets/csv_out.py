"""A roster as one table of comma-separated text."""

import csv
from io import StringIO

from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.sheet import FORMULA_STARTS, UNWRITABLE


def build_csv(document: RosterDocument) -> bytes:
    """With a byte order mark, without which Excel does not take it for UTF-8."""
    problem, text = document.problem, StringIO()
    days = range(1, problem.days + 1) if problem.cyclic else problem.dates
    writer = csv.writer(text)
    # Not translated: it is the word that the reader knows.
    writer.writerow(["Name", *days])
    # Quoted, or an Excel that splits at semicolons could find a formula in the middle of a name.
    quoting = csv.writer(text, quoting=csv.QUOTE_ALL)
    for name, cells in zip(document.row_names, document.cells, strict=True):
        row = [_as_text(cell) for cell in (name, *cells)]
        (quoting if ";" in "".join(row) else writer).writerow(row)
    return text.getvalue().encode("utf-8-sig")


def _as_text(cell: str) -> str:
    plain = UNWRITABLE.sub(" ", cell)
    return f"'{plain}" if plain.startswith(FORMULA_STARTS) else plain
