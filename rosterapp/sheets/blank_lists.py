"""Workbooks to fill in and import: headings on one sheet, and what goes under them on another."""

from collections.abc import Sequence
from io import BytesIO
from typing import NamedTuple

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import gettext_noop
from rosterapp.sheets import looks
from rosterapp.sheets.sheet import Sheet

TEXT, DATE = "@", "d mmm yyyy"
# The format for contract shares. In a cell formatted as per cent, Excel would turn a typed 1 into 1%.
ANY = "General"


class Column(NamedTuple):
    english: str
    english_help: str
    width: int = 18
    # Text keeps a staff number's leading zeros.
    number_format: str = TEXT

    @property
    def heading(self) -> str:
        """With the English beside it, by which the import knows the column in any language."""
        return self.english if _(self.english) == self.english else f"{_(self.english)} [{self.english}]"

    @property
    def help(self) -> str:
        return _(self.english_help)


STAFF_COLUMNS = (
    Column(gettext_noop("Name"), gettext_noop("Needed. First name and surname may also be in two columns."), 30),
    Column(
        gettext_noop("Staff number"),
        gettext_noop("Such as 00417. With it, a nurse is found again after a change of name."),
    ),
    Column(gettext_noop("Role"), gettext_noop("Such as Team leader. New roles are added to the ward.")),
    Column(
        gettext_noop("FTE"),
        gettext_noop("The share of full time: 0.8 or 80%. A new nurse without one is full time."),
        10,
        ANY,
    ),
    Column(gettext_noop("Skills"), gettext_noop("With commas between them, such as Mentor, Triage."), 24),
    Column(gettext_noop("Email"), gettext_noop("For notices by email."), 30),
    Column(gettext_noop("First day"), gettext_noop("Only for someone who is yet to join the ward."), 14, DATE),
    Column(gettext_noop("Last day"), gettext_noop("Only for someone who is leaving the ward."), 14, DATE),
    Column(gettext_noop("Grade"), gettext_noop("Such as Band 6. With no column of roles, it is the role too."), 10),
    Column(
        gettext_noop("Hours per week"), gettext_noop("Their contract, such as 34.5. Give this or the FTE."), 16, ANY
    ),
)
LEAVE_COLUMNS = (
    Column(
        gettext_noop("Name"),
        gettext_noop("Needed, unless you give the staff number. The nurse must be on the ward already."),
        30,
    ),
    Column(gettext_noop("Staff number"), gettext_noop("Such as 00417.")),
    Column(gettext_noop("From"), gettext_noop("Needed. The first day of leave, such as 3 March 2027."), 14, DATE),
    Column(gettext_noop("To"), gettext_noop("The last day of leave, not the first day back."), 14, DATE),
    Column(gettext_noop("Type"), gettext_noop("Such as Annual leave, your code for it, or Wish. New types are added.")),
    Column(gettext_noop("Note"), gettext_noop("Anything that you want to remember."), 30),
)
WISH_COLUMNS = (
    Column(
        gettext_noop("Name"),
        gettext_noop("Needed, unless you give their staff number. They must be on the ward already."),
        30,
    ),
    Column(gettext_noop("Staff number"), gettext_noop("Such as 00417.")),
    Column(
        gettext_noop("Date"), gettext_noop("Needed. Such as 3 March 2027. For several days, use From and To."), 14, DATE
    ),
    Column(
        gettext_noop("Wish"),
        gettext_noop("Empty for a day off. Or a shift's name or letter, with “not” before it to avoid it."),
    ),
    Column(gettext_noop("Star"), gettext_noop("Yes for the one wish that matters most to them."), 8),
    Column(gettext_noop("Note"), gettext_noop("Anything that you want to remember."), 30),
)


def blank_list(columns: Sequence[Column]) -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    entries, guide = Sheet(workbook.create_sheet(_("List"))), Sheet(workbook.create_sheet(_("Help")))
    entries.worksheet.sheet_view.showGridLines = True
    entries.set_widths(column.width for column in columns)
    entries.freeze(1, 0)
    guide.set_widths([100])
    for place, column in enumerate(columns, 1):
        entries.put(1, place, column.heading, looks.LABEL_HEADING)
        dimension = entries.worksheet.column_dimensions[get_column_letter(place)]
        dimension.number_format = column.number_format
        # Heading and help share one cell. Bare headings would make the import take this sheet for the list.
        guide.put(place, 1, f"{column.heading}: {column.help}", looks.TEXT)
    saved = BytesIO()
    workbook.save(saved)
    return saved.getvalue()
