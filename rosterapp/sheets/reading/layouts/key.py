"""Reads the key that explains a sheet's codes, wherever it stands and however it is punctuated."""

import re
from collections.abc import Collection, Iterator
from datetime import time
from typing import NamedTuple

from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.codes import TIME_SPAN, times_of
from rosterapp.sheets.reading.layouts.cells import CLOCK, is_count
from rosterapp.sheets.reading.layouts.findings import Findings
from rosterapp.sheets.reading.pointing import Part
from rosterapp.sheets.reading.table import Table

DEFINES = re.compile(r"(?<![^\s,;|(、])([^\s,;|=:()、]{1,8}) ?(=|:(?!\d\d)|：| [-–] )")
CODE_IN_BRACKETS = re.compile(r"([^(),;]+?) ?\(([^()]{1,8})\)([^,;]*)")
PUNCTUATION = " ,;:=|-–()、."
LONGEST_ENTRY = 300


class KeyEntry(NamedTuple):
    """The name may be empty, and the times None."""

    code: str
    name: str
    start: time | None = None
    end: time | None = None


def read_key(found: Findings, codes: Collection[str], others: list[Table]) -> dict[str, KeyEntry]:
    """By `name_key` of the code, from the cells that are no part of the roster, and then from the `others`.

    Where a code is explained twice, the first stands.
    """
    table = found.table.turn() if found.table.turned else found.table
    key: dict[str, KeyEntry] = {}
    for sheet in (table, *others):
        for row, cells in list(sheet.rows.items())[:1000]:
            taken = found.parts if sheet is table else {}
            free = {at: text for at, text in enumerate(cells, 1) if text and (row, at) not in taken}
            for entry, columns in _entries(free, codes):
                key.setdefault(name_key(entry.code), entry)
                taken.update({(row, column): Part.KEY for column in columns})
    # The headings over names: "Night 19:00-07:30".
    for (row, column), part in found.parts.items():
        if part == Part.SHIFT and not TIME_SPAN.match(text := table.cell(row, column)) and TIME_SPAN.search(text):
            entry = _entry("", text)
            if name_key(entry.name) in codes:
                key.setdefault(name_key(entry.name), entry._replace(code=entry.name))
    return key


def _entries(cells: dict[int, str], codes: Collection[str]) -> Iterator[tuple[KeyEntry, list[int]]]:
    columns = list(cells)
    for place, column in enumerate(columns):
        text = cells[column][:LONGEST_ENTRY]
        rest = _explaining(cells, columns[place + 1 : place + 5], codes)
        after = " ".join(cells[at] for at in rest)
        signs = [sign for sign in DEFINES.finditer(text) if sign[2] == "=" or name_key(sign[1]) in codes]
        bracketed = [match for match in CODE_IN_BRACKETS.finditer(text) if name_key(match[2]) in codes]
        first, _space, more = text.partition(" ")
        if signs:
            for sign, end in zip(signs, [*(sign.start() for sign in signs[1:]), len(text)], strict=True):
                if meaning := text[sign.end() : end].strip() or after:
                    yield _entry(sign[1], meaning), [column]
        elif bracketed:
            for match in bracketed:
                yield _entry(match[2], f"{match[1]} {match[3]} {after * (len(bracketed) == 1)}"), [column, *rest]
        elif name_key(text) in codes and not is_count(text) and rest:
            entry = _entry(text, after)
            before = cells[columns[place - 1]] if place else ""
            if entry.name or entry.start:
                name = entry.name or (before if len(before) > 2 and not TIME_SPAN.search(before) else "")
                yield entry._replace(name=name), [column, *rest]
        elif name_key(first) in codes and TIME_SPAN.search(more):
            yield _entry(first, more), [column]


def _explaining(cells: dict[int, str], columns: list[int], codes: Collection[str]) -> list[int]:
    """The cells after a code that give its name and times."""
    rest, named = [], False
    for column in columns:
        text = cells[column]
        is_time = TIME_SPAN.fullmatch(text) or CLOCK.fullmatch(text)
        wordy = any(map(str.isalpha, text)) and (len(text) > 2 or not text.isascii())
        # "OFF | Off" explains itself, but any other code begins the next entry.
        another = (name_key(text) in codes and len(text) < 4) or DEFINES.match(text) or CODE_IN_BRACKETS.match(text)
        if not is_time and text not in "=:-–" and (named or not wordy or (another and not TIME_SPAN.search(text))):
            break
        rest.append(column)
        named = named or wordy or bool(is_time)
    return rest


def _entry(code: str, meaning: str) -> KeyEntry:
    meaning = re.sub(r"(\d:\d\d)(?::00)? (?=\d\d?:\d\d)", r"\1-", meaning)
    if span := TIME_SPAN.search(meaning):
        name = meaning[: span.start()].strip(PUNCTUATION) or meaning[span.end() :].strip(PUNCTUATION)
        return KeyEntry(code, name, *times_of(span))
    return KeyEntry(code, meaning.strip(PUNCTUATION.replace("()", "")))
