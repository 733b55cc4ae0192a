"""The columns beside the days: which hold the names, and which a role, grade, staff number or hours."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.landmarks import NAMES
from rosterapp.sheets.reading.headings import EMPLOYMENT, PERSON, Vocabulary, grade_title, heading_key, weekly_hours
from rosterapp.sheets.reading.layouts.block import Block
from rosterapp.sheets.reading.layouts.cells import is_count
from rosterapp.sheets.reading.layouts.days import PEOPLE
from rosterapp.sheets.reading.layouts.findings import NurseRow
from rosterapp.sheets.shares import parse_share

DETAILS = Vocabulary(EMPLOYMENT | {"staff_number": PERSON["staff_number"]})
# After the days, these head the hours that were worked, not those of a contract.
TALLIES = {"hours", "hrs", "%", "percent", "percentage", "share"}
GRADE = re.compile(r"(?:band|grade|gred) ?\d\w?|[BU]\d\d?|RG?N|HCA|HCSW|[SE]N|LPN|CNA", re.IGNORECASE)
NAME_PARTS = (("first_name", "surname"), ("name", "surname"), ("first_name", "name"), ("name",))


def name_columns(block: Block) -> list[int]:
    table, rows = block.days.table, block.rows
    headed = _headed(block, PEOPLE, block.side)
    by_heading = next(([headed[part] for part in parts] for parts in NAME_PARTS if set(parts) <= set(headed)), [])
    if (pointed := block.found.pointed_column(block.found.pointing.name)) and block.edge == 1:
        return by_heading if pointed in by_heading else [pointed]
    if marked := table.landmarks.get(NAMES):
        return [marked.min_col]
    cells = {row: [text for column in block.days.columns if (text := table.cell(row, column))] for row in rows}
    busy = [row for row in rows if not all(map(is_count, cells[row]))] or [row for row in rows if cells[row]]

    def letters(column: int) -> int:
        """The letters in its distinct texts. Names have most, as grades repeat and staff numbers are digits."""
        return sum(min(sum(map(str.isalpha, text)), 15) for text in {table.cell(row, column) for row in busy})

    def variety(column: int) -> int:
        return len({table.cell(row, column) for row in busy} - {""})

    others = set(_headed(block, DETAILS, block.side).values())
    free = [column for column in reversed(block.side) if column not in others] or block.side
    lettered = [column for column in free if letters(column)] or free
    most = max(map(variety, lettered), default=0)
    # "Staff" may head the roles, with the names beside them.
    if by_heading and (table.landmarks or max(map(variety, by_heading)) >= most / 2 - 1):
        return by_heading
    return [max((column for column in lettered if variety(column) >= most * 0.6), key=letters, default=1)]


def _headed(block: Block, vocabulary: Vocabulary, columns: list[int]) -> dict[str, int]:
    table = block.days.table
    claims: dict[str, tuple[int, int]] = {}
    for row in range(block.days.row - 2, min(block.rows, default=block.days.row + 1)):
        for column in columns:
            meaning = vocabulary.meaning(table.cell(row, column))
            if meaning and any(table.cell(below, column) for below in block.rows):
                claims[meaning[0]] = min(claims.get(meaning[0], (meaning[1], column)), (meaning[1], column))
    return {field: column for field, (_rank, column) in claims.items()}


class Columns:
    """Where a block gives each detail."""

    def __init__(self, block: Block, names: list[int]) -> None:
        table, days = block.days.table, block.days
        after = range(max(days.columns) + 1, len(table.rows[days.row]) + 1)
        beside = [column for column in block.side if column not in names]
        later = [column for column in after if heading_key(table.cell(days.row, column)) not in TALLIES]
        self.block, self.columns = block, _headed(block, DETAILS, later) | _headed(block, DETAILS, beside)
        for column in set(beside) - set(self.columns.values()):
            if sum(bool(GRADE.fullmatch(table.cell(row, column))) for row in block.rows) > len(block.rows) / 2:
                self.columns.setdefault("grade", column)
        above = (table.cell(row, self.columns.get("grade", 0)) for row in range(days.row - 2, days.row + 3))
        self._grade_heading = next(filter(DETAILS.meaning, above), "") if "grade" in self.columns else ""
        self._merges = [merge for merge in table.merges if merge.left in self.columns.values()]

    def texts(self, row: int) -> dict[str, str]:
        tops = {merge.left: merge.top for merge in self._merges if merge.top <= row <= merge.bottom}
        texts = {field: self.block.found.text(tops.get(at, row), at) for field, at in self.columns.items()}
        return texts | {"grade_heading": self._grade_heading}


def add_details(line: NurseRow, texts: Mapping[str, str]) -> NurseRow:
    share = None
    with suppress(ValueError):
        text = texts.get("share", "")
        share = parse_share(text, percent=text.isdecimal() and int(text) > 2) if text else None
    return replace(
        line,
        role=texts.get("role") or line.role,
        grade=texts.get("grade") or None,
        grade_title=grade_title(texts.get("grade_heading") or _("Grade"), texts.get("grade", "")) or None,
        staff_number=texts.get("staff_number") or None,
        hours=weekly_hours(texts.get("hours", "")),
        share=share,
    )
