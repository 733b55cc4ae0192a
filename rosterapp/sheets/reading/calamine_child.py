"""A program that reads a workbook from standard input with calamine, and prints its visible sheets as JSON.

calamine lays out every cell between a sheet's corners, and ends the process if memory runs out. A tiny file can ask
for that, so it runs apart from the server. The arguments are the most sheets, rows, columns and cells.
"""

import json
import sys
from contextlib import suppress
from datetime import datetime, time, timedelta
from io import BytesIO
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

MEMORY_BYTES = 768 * 1024**2


def shown(value: object) -> str:
    if isinstance(value, datetime):
        return value.date().isoformat() if value.time() == time() else value.isoformat(" ", "minutes")
    if isinstance(value, timedelta):
        return str(value).zfill(8)
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def read(content: bytes, most_sheets: int, most_rows: int, most_columns: int, room: int) -> list[Any] | str:
    workbook = CalamineWorkbook.from_filelike(BytesIO(content))
    wanted = (SheetTypeEnum.WorkSheet, SheetVisibleEnum.Visible)
    names = [sheet.name for sheet in workbook.sheets_metadata if (sheet.typ, sheet.visible) == wanted]
    if len(names) > most_sheets:
        return "large"
    sheets, characters = [], 30 * room
    for name in names:
        sheet = workbook.get_sheet_by_name(name)
        (top, left), (bottom, right) = sheet.start or (0, 0), sheet.end or (0, 0)
        room -= sheet.height * sheet.width
        if bottom >= most_rows or right >= most_columns or room < 0:
            return "large"
        rows = [[shown(value) for value in row] for row in sheet.to_python()]
        characters -= sum(len(text) for row in rows for text in row)
        if characters < 0:
            return "large"
        sheets.append([name, top, left, rows, sheet.merged_cell_ranges or []])
    return sheets


def main() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    try:
        answer = read(sys.stdin.buffer.read(), *map(int, sys.argv[1:]))
    except PasswordError:
        answer = "password"
    except MemoryError:
        answer = "large"
    except Exception:  # A damaged file can raise almost anything.
        answer = "damaged"
    json.dump(answer, sys.stdout)


if __name__ == "__main__":
    main()
