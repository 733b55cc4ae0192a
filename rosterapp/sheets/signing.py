"""The lines to sign at the foot of a sheet, side by side."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from rosterapp.sheets import looks
from rosterapp.sheets.sheet import Sheet

ROOM_TO_SIGN = 34
# Of each line's share of the page, the part that is left as a gap before the next.
GAP = 0.15


def put_lines_to_sign(sheet: Sheet, row: int, right: int, labels: Sequence[str]) -> int:
    """In the rows under `row`, as far as the column `right`. Returns the last row used."""
    if not labels:
        return row
    share, edge, place_of = sum(sheet.widths[at] for at in range(1, right + 1)) / max(len(labels), 3), 0.0, {}
    for column in range(1, right + 1):
        place, part = divmod(edge / share, 1)
        place_of[column] = int(place) if part < 1 - GAP else None
        edge += sheet.widths[column]
    runs = [list(columns) for place, columns in groupby(place_of, place_of.get) if place is not None]
    # A very narrow sheet has fewer places than lines, and takes further rows.
    for number, label in enumerate(labels):
        line, columns = row + 2 + 2 * (number // len(runs)), runs[number % len(runs)]
        sheet.set_height(line - 1, ROOM_TO_SIGN)
        for column in columns:
            sheet.put(line - 1, column, None, replace(looks.TEXT, edge="under"))
        sheet.put_across(line, columns[0], columns[-1], label, replace(looks.TEXT, size=11, fit="shrink"))
    return line
