"""Sets a sheet up to print on A4 landscape."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import ceil

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties

from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.sheet import UNWRITABLE, Sheet

# In points, inside the margins, with a little to spare because programs measure columns differently.
PAGE_WIDTH = 750
PAGE_HEIGHT = 500
POINTS_A_CHARACTER = 5.6
LONGEST_MARGIN_TEXT = 190
"""Excel refuses a header or footer of more than 255 characters, codes included."""


def set_up_page(sheet: Sheet, document: RosterDocument, repeat_rows: str = "", one_page: bool = False) -> None:
    """One page wide, and as many down as it takes."""
    worksheet = sheet.worksheet
    worksheet.page_setup.orientation, worksheet.page_setup.paperSize = "landscape", int(worksheet.PAPERSIZE_A4)
    worksheet.page_margins = PageMargins(left=0.4, right=0.4, top=0.5, bottom=0.55, header=0.25, footer=0.25)
    worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    worksheet.page_setup.fitToWidth, worksheet.page_setup.fitToHeight = 1, int(one_page)
    if repeat_rows:
        worksheet.print_title_rows = repeat_rows
    assert worksheet.oddFooter is not None
    worksheet.oddFooter.left.text = _margin_text(f"{document.problem.ward.name[:60]} · {document.subtitle}")
    worksheet.oddFooter.right.text = _("Page %(page)s of %(pages)s") % {"page": "&P", "pages": "&N"}


def set_page_header(sheet: Sheet, text: str) -> None:
    assert sheet.worksheet.oddHeader is not None
    sheet.worksheet.oddHeader.left.text = _margin_text(text)


def scale_for(width: float) -> float:
    """How far columns of this many characters must shrink to fit across the page."""
    return min(1, PAGE_WIDTH / (width * POINTS_A_CHARACTER))


def spread_across(sheet: Sheet, repeat_columns: int, page_starts: Sequence[int]) -> float:
    """Open a page at each of these columns, and return the scale. Excel ignores such breaks when it fits to width."""
    worksheet, widths = sheet.worksheet, list(sheet.widths.values())
    edges = [repeat_columns + 1, *page_starts, len(widths) + 1]
    widest = max(sum(widths[first - 1 : after - 1]) for first, after in pairwise(edges))
    scale = scale_for(sum(widths[:repeat_columns]) + widest)
    if page_starts:
        worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=False)
        worksheet.page_setup.scale = max(10, int(scale * 100))
        worksheet.print_title_cols = f"A:{get_column_letter(repeat_columns)}"
        for column in page_starts:
            worksheet.col_breaks.append(Break(id=column - 1))
    return scale


def break_before(sheet: Sheet, rows: Iterable[int]) -> None:
    for row in rows:
        sheet.worksheet.row_breaks.append(Break(id=row - 1))


def even_parts(count: int, most: int) -> list[range]:
    """As few parts as possible, of like size, so that no page is left with a straggler."""
    parts = ceil(count / max(most, 1))
    return [range(count * part // parts, count * (part + 1) // parts) for part in range(parts)]


def _margin_text(text: str) -> str:
    """In small type. A lone & would start a code."""
    plain = UNWRITABLE.sub(" ", text).replace("&[", "& [")
    while len(plain.replace("&", "&&").encode("utf-16-le")) > 2 * LONGEST_MARGIN_TEXT:
        plain = plain[:-2] + "…"
    return "&9 " + plain.replace("&", "&&")
