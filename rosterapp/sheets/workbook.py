"""A roster as an Excel workbook."""

from io import BytesIO

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from rosterapp.sheets.document import RosterDocument


def build_workbook(document: RosterDocument) -> bytes:
    book, problem, content = Workbook(), document.problem, BytesIO()
    sheet = book.worksheets[0]
    lines = [
        [problem.ward.name, document.period, document.standing],
        ["", *(when.isoformat() for when in problem.dates)],
        *([name, *document.rows[name]] for name in problem.names),
    ]
    for row, line in enumerate(lines, 1):
        for column, text in enumerate(line, 1):
            sheet.cell(row, column, ILLEGAL_CHARACTERS_RE.sub(" ", text)).data_type = "s"
    book.save(content)
    return content.getvalue()
