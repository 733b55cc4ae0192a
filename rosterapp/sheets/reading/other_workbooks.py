"""Reads the workbooks that openpyxl cannot: .xls, .ods and strict .xlsx."""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from posixpath import join, normpath
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring

from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.reading.table import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_SHEETS,
    Merge,
    SheetError,
    Table,
    damaged,
    locked,
    too_large,
)

CHILD = Path(__file__).with_name("calamine_child.py")
SECONDS = 30
PYTHON_ERROR = 1


def read_values(content: bytes) -> list[Table]:
    """The visible sheets, without what is hidden in them."""
    limits = map(str, (MAX_SHEETS, MAX_ROWS, MAX_COLUMNS, MAX_CELLS))
    try:
        # -P keeps this folder off the child's path, where encodings.py would hide Python's own.
        command = [sys.executable, "-P", str(CHILD), *limits]
        child = subprocess.run(command, input=content, capture_output=True, timeout=SECONDS)
    except subprocess.TimeoutExpired:
        raise SheetError(_("This file takes too long to read. Open it, and save it as .xlsx.")) from None
    if child.returncode:
        raise damaged() if child.returncode == PYTHON_ERROR else too_large()
    answer = json.loads(child.stdout)
    if isinstance(answer, str):
        raise {"large": too_large, "password": locked, "damaged": damaged}[answer]()
    tables = []
    for name, top, left, rows, merges in answer:
        tables.append(table := Table(name))
        for row, cells in enumerate(rows, top + 1):
            for column, text in enumerate(cells, left + 1):
                table.put(row, column, text)
        for start, end in merges:
            table.merge(Merge(start[0] + 1, start[1] + 1, end[0] + 1, end[1] + 1))
    return tables


def read_open_document(content: bytes, archive: ZipFile) -> list[Table]:
    """calamine gives the values. Merged, hidden and faulty cells are looked up in the XML."""
    tables = {table.name: table for table in read_values(content)}
    for sheet in _all(fromstring(archive.read("content.xml")), "table"):
        if table := tables.get(_attributes(sheet).get("name", "")):
            for columns, look, _column in _repeated(_all(sheet, "table-column"), "columns", MAX_COLUMNS):
                table.hidden_columns.update(columns if look.get("visibility", "visible") != "visible" else ())
            for rows, look, row in _repeated(_all(sheet, "table-row"), "rows", MAX_ROWS):
                table.hidden_rows.update(rows if look.get("visibility", "visible") != "visible" else ())
                _note_cells(table, rows[0], row)
            table.rows = dict(sorted(table.rows.items()))
    return list(tables.values())


def _note_cells(table: Table, row: int, cells: Element) -> None:
    for columns, look, cell in _repeated(iter(cells), "columns", MAX_COLUMNS):
        height, width = (int(look.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if height > 1 or width > 1:
            table.merge(Merge(row, columns[0], row + height - 1, columns[0] + width - 1))
        if look.get("value-type") == "error":
            table.put(row, columns[0], "".join(cell.itertext()))


def read_strict(content: bytes, archive: ZipFile) -> list[Table]:
    tables = {table.name: table for table in read_values(content)}
    links = {link.get("Id"): link.get("Target", "") for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    for sheet in map(_attributes, _all(fromstring(archive.read("xl/workbook.xml")), "sheet")):
        if table := tables.get(sheet["name"]):
            xml = fromstring(archive.read(normpath(join("/xl", links[sheet["id"]])).lstrip("/")))
            table.hidden_rows = {int(row.get("r", 0)) for row in _all(xml, "row") if is_hidden(row.attrib)}
            table.hidden_columns = hidden_columns(column.attrib for column in _all(xml, "col"))
    return list(tables.values())


def is_hidden(look: dict[str, str]) -> bool:
    return look.get("hidden") in ("1", "true")


def hidden_columns(looks: Iterator[dict[str, str]]) -> set[int]:
    spans = {(max(int(look["min"]), 1), min(int(look["max"]), MAX_COLUMNS)) for look in looks if is_hidden(look)}
    return {column for first, last in spans for column in range(first, last + 1)}


def _all(root: Element, tag: str) -> Iterator[Element]:
    return (element for element in root.iter() if element.tag.rpartition("}")[2] == tag)


def _attributes(element: Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.attrib.items()}


def _repeated(elements: Iterator[Element], way: str, most: int) -> Iterator[tuple[range, dict[str, str], Element]]:
    """Each element with the rows or columns that it stands for."""
    start = 1
    for element in elements:
        look = _attributes(element)
        end = start + max(int(look.get(f"number-{way}-repeated", 1)), 1)
        yield range(start, min(end, most + 1)), look, element
        if (start := end) > most:
            return
