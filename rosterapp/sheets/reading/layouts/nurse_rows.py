"""Picks out the nurses' rows under a row of days, leaving out totals, headings, keys and lines to sign."""

import re
from collections import Counter
from dataclasses import replace

from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.calendar_words import unit_words
from rosterapp.sheets.reading.layouts.block import Block
from rosterapp.sheets.reading.layouts.cells import TICKS, is_blank, is_count, is_leave, is_shift, joined
from rosterapp.sheets.reading.layouts.days import PEOPLE
from rosterapp.sheets.reading.layouts.findings import NurseRow
from rosterapp.sheets.reading.layouts.people import DETAILS, GRADE, Columns, add_details, name_columns
from rosterapp.sheets.reading.lists import TOTAL
from rosterapp.sheets.reading.pointing import Part
from rosterapp.sheets.reading.table import quoted

COUNTED = re.compile(r"(?:on duty|needed|required|totals?|cover|minimum|no\.? of|number of|jumlah)\b")
LEGEND = re.compile(r"(?:key|legend|codes?|notes?|remarks?|comments?|signed|signature|\w+ by)\s*(?::.*)?|.*(?::|_{3})")
EXPLANATION = re.compile(r".+=.+|.{25,}")
ROLE_HEADING = re.compile(
    r".*\b(?:nurses|staff|team|sisters|seniors|juniors|assistants|midwives"
    r"|students|bank|agency|band ?\d|rns?|hcas?)\b.*"
)
BRACKETED = re.compile(r".*\((.+)\).*")


class NurseRows:
    """One block's nurses. `codes` are those of the blocks above it."""

    def __init__(self, block: Block, codes: set[str]) -> None:
        self.block, self.found, self.table = block, block.found, block.days.table
        self.name_columns = name_columns(block)
        lines = [self._line(row) for row in block.rows]
        self.lines = [line for line in lines if not self.found.leaves_out(line.row, line.name)]
        self.own_rows = {line.row: [line.row] for line in self.lines}
        self._join_second_rows()
        named = [line for line in self.lines if line.name and not _only_counts(line)]
        self.codes = codes | {code for line in named for code in line.filled}
        self.users = Counter(code for line in named for code in set(line.filled))
        self.totals: list[NurseRow] = []

    def read(self) -> list[NurseRow]:
        nurses: list[NurseRow] = []
        details, heading = Columns(self.block, self.name_columns), None
        for line in self.lines:
            if banner := self._heading(line):
                heading = banner
            elif self._is_nurse(line, nurses):
                nurses.append(add_details(replace(line, role=heading), details.texts(line.row)))
                self._check(line)
                self.found.mark(line.row, details.columns.values(), Part.DETAIL)
                self.found.mark(line.row, self.name_columns, Part.NAME)
                for row in self.own_rows[line.row]:
                    self.found.mark(row, self.block.days.columns, Part.SHIFT)
        return nurses

    def _line(self, row: int) -> NurseRow:
        name = " ".join(filter(None, (self.found.text(row, column) for column in self.name_columns)))
        return NurseRow(row, name, self.block.cells(row))

    def _join_second_rows(self) -> None:
        """A nurse may have further rows: for leave, hours, the end of the shift, or one for each shift."""
        if self.table.landmarks:
            return
        merged = {
            row
            for merge in self.table.merges
            if merge.left in self.name_columns and merge.right < self.block.days.left + len(self.name_columns)
            for row in range(merge.top + 1, min(merge.bottom, merge.top + 5) + 1)
        }
        groups: list[list[NurseRow]] = []
        for line in self.lines:
            last = groups[-1] if groups else []
            adjoins = last and last[0].name and line.row - last[-1].row <= 1 + (line.row in merged)
            # Under the name may stand a grade or a telephone number.
            nameless = not any(map(str.isalpha, line.name)) or GRADE.fullmatch(line.name)
            if adjoins and (name_key(line.name) in ("", name_key(last[0].name)) or (nameless and _is_person(last[0]))):
                last.append(line)
            else:
                groups.append([line])
        named = [group for group in groups if group[0].name and any(line.filled for line in group)]
        sizes = sorted(map(len, named), reverse=True)
        # How many rows at least half of the nurses have.
        usual = sizes[max((len(sizes) - 1) // 2, 1)] if len(sizes) > 1 else 1
        self.lines = []
        for first, *more in groups:
            own = [
                line
                for place, line in enumerate(more, 2)
                if line.row in merged or place <= usual or (not line.name and _only_adds_leave(line))
            ]
            # Under a heading such as "Seniors", a row with no name is nobody's.
            own = own if first.filled or usual > 1 or first.row + 1 in merged else []
            self.lines += [self._joined([first, *own]) if own else first, *(one for one in more if one not in own)]

    def _joined(self, lines: list[NurseRow]) -> NurseRow:
        first, cells, unread = lines[0], [], []
        self.own_rows[first.row] = [line.row for line in lines]
        shifts = [self.block.shift_beside(line.row, self.name_columns) for line in lines]
        by_shift = all(shifts) and len(set(shifts)) > 1
        for texts in zip(*(line.cells for line in lines), strict=True):
            if by_shift:
                texts = tuple(
                    shift if text.casefold() in TICKS else text for shift, text in zip(shifts, texts, strict=True)
                )
            cell, others = joined(texts)
            # A number under an empty cell is hours or a count, not a shift.
            cells.append("+".join([cell, *others]) if by_shift else "" if is_count(cell) and not texts[0] else cell)
            unread += [] if by_shift else others
        if unread:
            message = _("%(name)s has more than one code on some days. The first is read, and not %(code)s.")
            self.found.warn(first.row, message % {"name": quoted(first.name), "code": quoted(unread[0])})
        return NurseRow(first.row, first.name, cells)

    def _is_kept(self, line: NurseRow) -> bool:
        pointing = self.found.pointing
        return line.row in pointing.kept or (name_key(line.name) in pointing.kept_names and bool(line.filled))

    def _heading(self, line: NurseRow) -> str:
        """The row's text, if it heads a part of the staff."""
        texts = [text for text in self.table.rows[line.row] if text]
        if len(texts) != 1 or self._is_kept(line) or len(self.own_rows[line.row]) > 1:
            return ""
        key, later = name_key(texts[0]), (one for one in self.lines if one.row > line.row)
        if LEGEND.fullmatch(key) or "=" in key or not any(one.name and one.filled for one in later):
            return ""
        merged = any(merge.top == line.row and merge.right >= self.block.days.left for merge in self.table.merges)
        outside = not line.name and not line.filled
        return texts[0] if (merged and not is_shift(key)) or outside or ROLE_HEADING.fullmatch(key) else ""

    def _is_nurse(self, line: NurseRow, before: list[NurseRow]) -> bool:
        key, filled = name_key(line.name), line.filled
        if not line.name:
            if filled and not _only_counts(line) and self.codes.issuperset(filled):
                self.found.warn(line.row, _("There are shifts here but no name, so they are left out."))
            return False
        if self._is_kept(line) or (self.table.landmarks and len(filled) == len(line.cells)):
            return True
        if not filled:
            if not (LEGEND.fullmatch(key) or EXPLANATION.fullmatch(key)):
                self._leave_out(line, _("%(name)s has nothing on any day, and is left out."))
            return False
        if _only_counts(line):
            counted = TOTAL.fullmatch(key[:100]) or COUNTED.match(key) or is_shift(key) or key in self.codes
            if counted or (self.codes and not self.codes.issuperset(filled)):
                self.totals.append(line)
                if not counted and key not in unit_words("week"):
                    self._leave_out(line, _("%(name)s has only numbers, and is left out as a total."))
                return False
        if self._is_note(line, before):
            if line.name.endswith(":"):
                return False
            self._leave_out(line, _("%(name)s is taken for a key or a note, and is left out."))
            return False
        return True

    def _is_note(self, line: NurseRow, before: list[NurseRow]) -> bool:
        key, filled = name_key(line.name), line.filled
        written = [text for column in self.block.days.columns if (text := self.table.cell(line.row, column))]
        sparse = len(written) < len(line.cells) or len(set(filled)) == 1
        if sparse and LEGEND.fullmatch(key):
            return True
        shared = [self.users[code] > 1 or is_leave(code) or is_blank(code) or code.isdigit() for code in filled]
        if not line.name[0].isalpha() and not any(shared) and any(map(LEGEND.fullmatch, filled)):
            return True
        names_code = any(self.users[code] for code in (key, BRACKETED.sub(r"\1", key[:100]), key.split("=")[0].strip()))
        wordy = [len(code) > 4 and not self._is_worked(code, before) for code in filled]
        if sparse and (names_code or "=" in key[1:]) and (any(wordy) or len(before) > 2 and len(written) < 3):
            return True
        # A sister may be alone in working her shift, but she works it again and again.
        if len(written) > 2 and max(Counter(written).values()) > 2 and not all(wordy):
            return False
        apart = bool(before) and any(row not in self.table.rows for row in range(before[-1].row, line.row))
        if apart and sparse:
            worked = [self._is_worked(code, before) or is_leave(code) or code in self.block.usual for code in filled]
            return sum(worked) <= len(worked) / 2 and max(Counter(written).values(), default=0) < 3
        strange = not any(shared) and not any(map(is_shift, filled)) and all(len(code) > 4 for code in filled)
        heads = PEOPLE.meaning(line.name) or DETAILS.meaning(line.name) or key in unit_words("week")
        return (strange and len(filled) <= len(line.cells) / 3 and len(self.lines) > 2) or bool(heads and not before)

    def _is_worked(self, code: str, before: list[NurseRow]) -> bool:
        return any(code in nurse.filled for nurse in before[:30])

    def _leave_out(self, line: NurseRow, message: str) -> None:
        self.block.doubts.append((line.row, message % {"name": quoted(line.name)}))

    def _check(self, line: NurseRow) -> None:
        table, days = self.table, self.block.days
        for row in self.own_rows[line.row]:
            self.found.check_cells(row, (*self.name_columns, *days.columns))
        self.found.check_person(line, self.name_columns[0])
        widest = max(len(table.rows.get(row, ())) for row in (days.row - 1, days.row, self.block.subheadings))
        if table.separator and not table.turned and len(table.rows[line.row]) > widest and _is_shifted(line):
            message = _(
                "This row has more cells than there are headings. "
                "Put quotation marks round text that holds %(separator)s."
            )
            self.found.fail(line.row, 1, message % {"separator": quoted(table.separator)})
        if line.row in table.hidden_rows:
            self.found.warn(line.row, _("%(name)s is hidden in Excel, and is read too.") % {"name": quoted(line.name)})


def _is_person(line: NurseRow) -> bool:
    return any(map(str.isalpha, line.name)) and not GRADE.fullmatch(line.name) and bool(line.filled)


def _only_counts(line: NurseRow) -> bool:
    return bool(line.filled) and all(map(is_count, filter(None, line.cells)))


def _only_adds_leave(line: NurseRow) -> bool:
    codes = [code for code in line.filled if not is_count(code) and not is_blank(code)]
    return bool(codes) and all(map(is_leave, codes))


def _is_shifted(line: NurseRow) -> bool:
    """Whether a long row's extra cell is half of a name that has spilled onto the first day.

    The other cause of an extra cell, a total without a heading, is harmless.
    """
    return len(line.cells[0]) > 2 and line.filled.count(name_key(line.cells[0])) == 1
