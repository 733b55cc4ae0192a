"""The sheet that spells out what is laid over the roster's cells."""

from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import pgettext
from rosterapp.sheets import looks
from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.sheet import Sheet, width_for
from rosterapp.sheets.table_sheets import FIRST_ROW, finish_table, start_table


def write_details(sheet: Sheet, document: RosterDocument) -> None:
    details = document.details
    headings = pgettext("in the calendar", "Day"), _("Name"), _("Details")
    widths = [width_for(list(column), least=12, most=50) for column in zip(*details, strict=True)]
    note = _("Changed times, part days, second shifts, and bank or agency staff.")
    start_table(sheet, document, note, list(zip(headings, widths, strict=True)))
    for row, texts in enumerate(details, FIRST_ROW):
        sheet.put_row(row, [(text, looks.LABEL) for text in texts])
    finish_table(sheet, document)
