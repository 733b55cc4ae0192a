"""Sets a sheet up to print on A4 landscape."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import ceil

from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties

from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.document import RosterDocument
from rosterapp.sheets.sheet import UNWRITABLE, Sheet, area

# In points, inside the margins. The height has some slack, as Excel shrinks a page less than this module reckons.
PAGE_WIDTH = 780
PAGE_HEIGHT = 480
POINTS_A_CHARACTER = 5.6
WIDER_COLUMNS = 1.05
"""Slack for pages printed at a fixed scale, where one column too many would spill onto a new page."""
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
    worksheet.oddFooter.left.text = _margin_text(_title(document))
    worksheet.oddFooter.left.size = worksheet.oddFooter.right.size = 9
    worksheet.HeaderFooter.scaleWithDoc = False
    worksheet.oddFooter.right.text = _("Page %(page)s of %(pages)s") % {"page": "&P", "pages": "&N"}


def move_title_to_margins(sheet: Sheet, document: RosterDocument, first_row: int, legend: str) -> None:
    """Put the title, any warning and the shifts' times in the header and footer, so that every page has them."""
    worksheet, card = sheet.worksheet, document.scorecard
    worksheet.print_area = area(first_row, 1, worksheet.max_row, len(sheet.widths))
    assert worksheet.oddHeader is not None
    assert worksheet.oddFooter is not None
    title = f"{card.headline} {_title(document)}" if card.broken else _title(document)
    title = " · ".join(filter(None, (document.wall.title[:80], title)))
    worksheet.oddHeader.left.text, worksheet.oddHeader.left.size = _margin_text(title), 12
    worksheet.oddFooter.left.text = _margin_text(legend)


def scale_for(width: float) -> float:
    """How far columns of this many characters must shrink to fit across the page."""
    return min(1, PAGE_WIDTH / (width * POINTS_A_CHARACTER))


def spread_across(sheet: Sheet, repeat_columns: int, page_starts: Sequence[int]) -> float:
    """Start a new page at each of `page_starts`, and return the print scale.

    The scale is fixed here, because Excel ignores page breaks when it fits a sheet to the width.
    """
    worksheet, widths = sheet.worksheet, list(sheet.widths.values())
    edges = [repeat_columns + 1, *page_starts, len(widths) + 1]
    widest = max(sum(widths[first - 1 : after - 1]) for first, after in pairwise(edges))
    scale = scale_for((sum(widths[:repeat_columns]) + widest) * (WIDER_COLUMNS if page_starts else 1))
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
    """Split `count` rows into as few parts of at most `most` as possible, of nearly equal size."""
    parts = ceil(count / max(most, 1))
    return [range(count * part // parts, count * (part + 1) // parts) for part in range(parts)]


class Blocks:
    """Stacks tables of the nurses down a sheet. Each has its own headings, and none is cut by a page's end."""

    LOWEST_ROW, HIGHEST_ROW = 15, 24

    def __init__(self, sheet: Sheet, head: int, extra_rows: int, nurses: int) -> None:
        """`head` rows are repeated on each page. `extra_rows` are a table's headings and the gap above it."""
        self.sheet, self.extra_rows, self.row, self.placed = sheet, extra_rows, head + 1, 0
        room = PAGE_HEIGHT / scale_for(sum(sheet.widths.values())) - sheet.height(range(1, head + 1))
        self.parts = even_parts(nurses, max(int(room / self.LOWEST_ROW) - extra_rows, 10))
        rows = extra_rows + max(map(len, self.parts))
        self.tables_a_page = max(int(room / (rows * self.LOWEST_ROW)), 1)
        self.height = min(max(int(room / (rows * self.tables_a_page)), self.LOWEST_ROW), self.HIGHEST_ROW)

    def place(self) -> Iterator[tuple[int, range]]:
        """Reserve the rows for one listing of all the nurses. Yields each table's first row, and the nurses in it."""
        for nurses in self.parts:
            top, self.row = self.row, self.row + self.extra_rows + len(nurses)
            if self.placed and self.placed % self.tables_a_page == 0:
                break_before(self.sheet, [top])
            self.placed += 1
            for row in range(top, self.row):
                self.sheet.set_height(row, self.height if row > top else 9)
            yield top + 1, nurses


def _title(document: RosterDocument) -> str:
    return f"{document.problem.ward.name[:60]} · {document.subtitle}"


def _margin_text(text: str) -> str:
    """Text that is safe in a header or footer, where Excel reads a single & as the start of a formatting code."""
    plain = UNWRITABLE.sub(" ", text).replace("&[", "& [")
    while len(plain.replace("&", "&&").encode("utf-16-le")) > 2 * LONGEST_MARGIN_TEXT:
        plain = plain[:-2] + "…"
    return plain.replace("&", "&&")
