"""Reads zipped workbooks: .xlsx here, and the others once their size is checked."""

import re
import warnings
from datetime import date, datetime, time
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.landmarks import read_landmarks
from rosterapp.sheets.reading.other_workbooks import hidden_columns, is_hidden, read_open_document, read_strict
from rosterapp.sheets.reading.table import (
    MAX_CELLS,
    MAX_SHEETS,
    MAX_TAGS,
    MAX_UNZIPPED_BYTES,
    Merge,
    SheetError,
    Table,
    damaged,
    error_fault,
    too_large,
)

ESCAPED_CONTROL = re.compile(r"_x00[01][0-9A-Fa-f]_")
LITERAL = re.compile(r'"[^"]*"|\\.')
STRICT = b"purl.oclc.org/ooxml/spreadsheetml"
UNCALCULATED = "uncalculated"


class _Parser(WorkSheetParser):
    """openpyxl's own parser, used directly because neither of its public modes will do.

    One builds every cell of a merged range, however vast; the other drops merges. Both read a formula that was never
    calculated as an empty cell.
    """

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell = super().parse_cell(element)
        if cell["value"] is None and element.get("t") != "str" and element.find(FORMULA_TAG) is not None:
            cell.update(value=f"={element.findtext(FORMULA_TAG)}", data_type=UNCALCULATED)
        elif isinstance(cell["value"], str):
            # openpyxl has already unescaped part of a shared string. Unescaping it again could change its text.
            shared = element.get("t") == "s"
            cell["value"] = ESCAPED_CONTROL.sub(" ", cell["value"]) if shared else unescape(cell["value"])
        return cell


def read_excel(content: bytes) -> list[Table]:
    """The visible sheets."""
    try:
        with ZipFile(BytesIO(content)) as archive:
            _check_archive(archive)
            if "content.xml" in archive.namelist():
                return read_open_document(content, archive)
            if "xl/workbook.xml" in archive.namelist() and STRICT in archive.read("xl/workbook.xml"):
                return read_strict(content, archive)
        with warnings.catch_warnings():
            # It warns of features that it could not save again, and nothing is saved here.
            warnings.filterwarnings("ignore", module="openpyxl")
            return _read_sheets(load_workbook(BytesIO(content), read_only=True, data_only=True, keep_links=False))
    except SheetError:
        raise
    except Exception as error:  # A damaged archive or XML can raise almost anything from inside openpyxl.
        raise damaged() from error


def _check_archive(archive: ZipFile) -> None:
    parts, names = archive.infolist(), archive.namelist()
    if "xl/workbook.bin" in names:
        raise SheetError(_("This is a binary workbook (.xlsb). Open it, choose Save As, and save it as .xlsx."))
    if any(name.endswith(".iwa") for name in names):
        raise SheetError(_("This is a Numbers file. Open it and choose File, Export To, Excel."))
    if "word/document.xml" in names:
        raise SheetError(_("This is a Word document. Copy its table into Excel, and save that as .xlsx."))
    if any(part.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for part in parts):
        raise ValueError("Excel uses no other compression, and zipfile unpacks no other within a bound")
    if sum(part.file_size for part in parts) > MAX_UNZIPPED_BYTES:
        message = _("This workbook unpacks to more than %(most)d MB. Copy just the list into a new workbook.")
        raise SheetError(message % {"most": (MAX_UNZIPPED_BYTES // 1024**2)})
    # Parsing time grows with the number of XML tags, so that is what is limited. Empty cells and styles count too.
    unpacked = (archive.read(part) for part in parts)
    if sum(xml.count(b"<") - xml.count(b"</") for xml in unpacked) > MAX_TAGS:
        raise SheetError(_("This workbook has too many cells or formats. Copy just the list into a new workbook."))


def _read_sheets(workbook: Any) -> list[Table]:
    sheets = [sheet for sheet in workbook.worksheets if sheet.sheet_state == "visible"]
    if len(sheets) > MAX_SHEETS:
        raise too_large()
    tables, room = [], MAX_CELLS
    for sheet in sheets:
        tables.append(_read_sheet(workbook, sheet))
        room -= tables[-1].size()
        if room < 0:
            raise too_large()
    return tables


def _read_sheet(workbook: Any, sheet: Any) -> Table:
    table = Table(name=sheet.title, epoch=workbook.epoch, landmarks=read_landmarks(sheet))
    with sheet._get_source() as source:
        parser = _Parser(
            source, sheet._shared_strings, data_only=True, epoch=workbook.epoch, date_formats=workbook._date_formats
        )
        for _number, cells in parser.parse():
            for cell in cells:
                if cell["value"] is not None:
                    _put(table, ReadOnlyCell(sheet, **cell))
    table.rows = dict(sorted(table.rows.items()))
    table.hidden_rows = {int(row) for row, look in parser.row_dimensions.items() if is_hidden(look)}
    table.hidden_columns = hidden_columns({"max": look["min"], **look} for look in parser.column_dimensions.values())
    for merge in parser.merged_cells.mergeCell if parser.merged_cells else ():
        table.merge(Merge(merge.min_row, merge.min_col, merge.max_row, merge.max_col))
    return table


def _put(table: Table, cell: Any) -> None:
    text, fault = _shown(cell), ""
    if cell.data_type == UNCALCULATED:
        fault = _("The cell holds a formula that was never calculated. Open the file in Excel and save it again.")
    elif cell.data_type == "e":
        fault = error_fault(text)
    table.put(cell.row, cell.column, text, fault)


def _shown(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime):
        return value.date().isoformat() if value.time() == time() else value.isoformat(" ", "minutes")
    if isinstance(value, bool | date) or not isinstance(value, int | float):
        return str(value)
    pattern = cell.number_format.partition(";")[0]
    if "%" in pattern:
        # A quoted sign is only decoration: the cell holds 80, not 0.8.
        return f"{value * (100 if '%' in LITERAL.sub('', pattern) else 1):.12g}%"
    return f"{value:.15g}".zfill(len(pattern) if set(pattern) == {"0"} else 0)
