"""The one place where a file's bytes become tables. The content decides what it is, never its name."""

import re

from rosterapp.planning.limits import MAX_FILE_BYTES
from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.reading.delimited import read_delimited
from rosterapp.sheets.reading.encodings import decode
from rosterapp.sheets.reading.excel import read_excel
from rosterapp.sheets.reading.other_workbooks import read_values
from rosterapp.sheets.reading.table import Book, SheetError, locked

OLD_OFFICE = b"\xd0\xcf\x11\xe0"
PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8")
MARKUP = re.compile(r"\s*(<(!doctype|\?xml|html|table|meta|head)|\{\\rtf|MIME-Version:)", re.IGNORECASE)
CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19]")


def read_book(content: bytes, encoding: str = "") -> Book:
    """The file's tables that hold anything. Raises SheetError if there is none.

    `encoding` is used for a text file that does not name its own.
    """
    check_size(len(content))
    _refuse_other_kinds(content)
    if content.startswith(OLD_OFFICE):
        book = Book(read_values(content))
    elif content.startswith(b"PK\x03\x04"):
        book = Book(read_excel(content))
    else:
        book = _read_text(content, encoding)
    book.tables = [table for table in book.tables if table.rows]
    if not book.tables:
        raise SheetError(_("This file is empty. Check that it was saved, and that it is the right one."))
    return book


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        message = _("This file is larger than %(most)d MB. Copy just the list into a new workbook, without pictures.")
        raise SheetError(message % {"most": (MAX_FILE_BYTES // 1024**2)})


def _refuse_other_kinds(content: bytes) -> None:
    if content.startswith(OLD_OFFICE) and "EncryptedPackage".encode("utf-16-le") in content:
        raise locked()
    if content.startswith((b"%PDF", *PICTURES)):
        raise SheetError(
            _("This is a PDF or a picture. Use the spreadsheet that it was made from, saved as .xlsx or .csv.")
        )


def _read_text(content: bytes, encoding: str) -> Book:
    text, spellings = decode(content, encoding)
    if MARKUP.match(text):
        raise SheetError(
            _("This is a web page or a document, whatever its name says. Open it in Excel and save it as .xlsx.")
        )
    if len(CONTROLS.findall(text)) > len(text) / 20:
        raise SheetError(_("This is not a spreadsheet. Choose a file saved as .xlsx or .csv."))
    return Book([read_delimited(text)], spellings)
