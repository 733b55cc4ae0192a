"""Rosters whose rows are shifts, with the names of those who work them in the cells."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable

from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.names import alphabetical, name_key
from rosterapp.sheets.reading.codes import TIME_SPAN
from rosterapp.sheets.reading.layouts.block import Block
from rosterapp.sheets.reading.layouts.cells import is_blank, is_count, is_shift, joined
from rosterapp.sheets.reading.layouts.days import PEOPLE
from rosterapp.sheets.reading.layouts.findings import Findings, NurseRow
from rosterapp.sheets.reading.layouts.nurse_rows import LEGEND
from rosterapp.sheets.reading.pointing import Part
from rosterapp.sheets.reading.table import Table, quoted

BETWEEN_NAMES = re.compile(r"[;&+、；|]| and |(?<!\b[asdASD])/")
COMMA = re.compile("[,，،]")
REMARK = re.compile(r"\([^()]*\)|[*†]+|^\d+[.)] ")
NOBODY = {"tbc", "tba", "tbd", "n/a", "none", "nil", "vacant", "gap", "unfilled", "closed"}
# "Night: Ann, Bo", in a calendar.
OWN_SHIFT = re.compile(r"([^:]{1,30}?|.*\d:\d\d) ?(?::(?!\d)|：) ?(.*)")


class People:
    """Gathers who works what from cells that list names."""

    def __init__(self, found: Findings, days: int, texts: Iterable[str]) -> None:
        self.found, self.days = found, days
        self.people: dict[str, NurseRow] = {}
        self._shifts: dict[tuple[str, int], list[str]] = defaultdict(list)
        pieces = [COMMA.split(piece) for text in texts for piece in BETWEEN_NAMES.split(text)]
        pairs = {tuple(part.strip() for part in parts) for parts in pieces if len(parts) > 1}
        words = Counter(word for pair in pairs for word in pair)
        # "Voss, Ada" is one person where nobody is written otherwise, and the halves keep their partners.
        alone = any(len(parts) == 1 and parts[0].strip() in words for parts in pieces)
        halves = all(len(pair) == 2 and min(map(str.count, pair, "  ")) == 0 for pair in pairs)
        self._commas_in_names = halves and not alone and len(words) >= len(pairs) * 1.6

    def names(self, text: str) -> list[str]:
        pieces = BETWEEN_NAMES.split(REMARK.sub("", text))
        pieces = pieces if self._commas_in_names else [part for piece in pieces for part in COMMA.split(piece)]
        names = (" ".join(piece.split()) for piece in pieces if any(map(str.isalpha, piece)))
        return [name for name in names if name.casefold() not in NOBODY and not is_blank(name)]

    def add(self, row: int, name: str, day: int, shift: str) -> NurseRow:
        self._shifts[name_key(name), day].append(shift)
        if name_key(name) not in self.people:
            self.people[name_key(name)] = NurseRow(row, name, [""] * self.days)
        return self.people[name_key(name)]

    def lines(self) -> list[NurseRow]:
        for (key, day), shifts in self._shifts.items():
            cell, others = joined(shifts) if len(shifts) > 1 else (shifts[0], [])
            self.people[key].cells[day] = "+".join([cell, *others])
        for line in self.people.values():
            self.found.check_person(line, 1)
        return sorted(self.people.values(), key=lambda line: alphabetical(line.name))


def lines_of(table: Table, row: int, column: int) -> list[str]:
    return [line for line in table.lines.get((row, column), [table.cell(row, column)]) if line]


def has_names_in_cells(block: Block) -> bool:
    table = block.days.table
    rows = [row for row in block.rows[:60] if any(table.cell(row, column) for column in block.days.columns)]
    by_day = [[text for row in rows for at in day.columns if (text := table.cell(row, at))] for day in block.days.days]
    texts = [text for day in by_day for text in day if not is_blank(text) and not is_count(text)]
    if not texts:
        return False
    if sum(bool(match and is_shift(match[1]) and match[2]) for match in map(OWN_SHIFT.match, texts)) > len(texts) / 2:
        return True
    if sum(map(is_shift, texts)) > len(texts) * 0.3 or len(texts) < sum(map(len, by_day)) * 0.3:
        return False
    wordy = sum(len(text) > 2 or not text.isascii() and len(text) > 1 for text in texts) > len(texts) * 0.8
    if block.subheadings:
        return wordy
    labels = [text for row in rows if (text := table.cell(row, _shift_column(block)))]
    if sum(len(label) > 1 and is_shift(label) for label in labels) >= max(len(labels) / 2, 1):
        return True
    if any(map(PEOPLE.meaning, block.days.beside)):
        return False
    if labels and all(map(is_shift, labels)):
        return True
    # Nobody is in two places on one day, whereas many have the same shift.
    unrepeated = sum(len(set(day)) == len(day) for day in by_day) >= len(by_day) * 0.9
    short = sum(len(label) <= 2 and label.isascii() for label in labels) > len(labels) / 2
    return wordy and unrepeated and (short or len(set(texts)) > len(labels) + 2)


def _shift_column(block: Block) -> int:
    def merit(column: int) -> tuple[int, int]:
        texts = {block.days.table.cell(row, column) for row in block.rows[:60]} - {""}
        return sum(map(is_shift, texts)), len(texts)

    return block.found.pointed_column(block.found.pointing.shift) or max(block.side, key=merit, default=0)


def read_named_cells(block: Block) -> list[NurseRow]:
    found, table, days = block.found, block.days.table, block.days
    texts = (line for row in block.rows for column in days.columns for line in lines_of(table, row, column))
    people, side, label = People(found, len(days.days), texts), _shift_column(block), ""
    for row in block.rows:
        own = table.cell(row, side) if side else ""
        label = own or (label if row - 1 in table.rows else "")
        if found.leaves_out(row, own) or (LEGEND.fullmatch(name_key(label)) and not is_shift(label)):
            continue
        unplaced = ""
        for day, columns in enumerate(day.columns for day in days.days):
            for column in columns:
                shift = _code(table.cell(block.subheadings, column) or label)
                for line in lines_of(table, *block.source(row, column)):
                    if (match := OWN_SHIFT.fullmatch(line)) and (is_shift(match[1]) or not label):
                        shift, line = _code(match[1]), match[2]
                    for name in people.names(line):
                        if not shift or "=" in line:
                            unplaced = name
                            continue
                        people.add(row, name, day, shift)
                        found.mark(row, [column], Part.NAME)
                        found.mark(row, [side] if own else [], Part.SHIFT)
        found.check_cells(row, days.columns)
        if unplaced:
            block.doubts.append(
                (row, _("%(text)s stands under no shift, and is left out.") % {"text": quoted(unplaced)})
            )
    return people.lines()


def _code(label: str) -> str:
    """ "Night 2" and "Night (19:00-07:30)" are both the night."""
    bare = re.sub(r"\(\s*\)|(?<=\w{3}) #?\d$", "", TIME_SPAN.sub("", label)).strip(" :-–,")
    return bare or label
