"""Reads a roster that has a row of days: its blocks are joined into one span of days and one list of people."""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta

from rosterapp.planning.translation import gettext as _
from rosterapp.sheets.names import name_key
from rosterapp.sheets.reading.layouts import checks
from rosterapp.sheets.reading.layouts.block import Block, side_by_side
from rosterapp.sheets.reading.layouts.days import DayRow
from rosterapp.sheets.reading.layouts.findings import Findings, NurseRow
from rosterapp.sheets.reading.layouts.first_day import first_day
from rosterapp.sheets.reading.layouts.labels import Label
from rosterapp.sheets.reading.layouts.named_cells import read_named_cells
from rosterapp.sheets.reading.layouts.nurse_rows import NurseRows
from rosterapp.sheets.reading.layouts.people import name_columns
from rosterapp.sheets.reading.table import MAX_ROWS, SheetError, quoted

# A sheet may hold two years, of which the user picks a part.
MOST_DAYS_ON_A_SHEET = 800
# How far above a later row of days its own title may stand.
TITLE_ROWS = 3


@dataclass
class Piece:
    block: Block
    # The day of the whole roster on which it starts.
    start: int
    nurses: list[NurseRow]
    totals: list[NurseRow]
    # The first row that can hold its title, or 0 for the first piece.
    since: int


@dataclass
class GridReader:
    found: Findings
    day_rows: list[DayRow]
    names_in_cells: bool
    labels: list[Label] = field(default_factory=list)
    pieces: list[Piece] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)

    def read(self) -> list[NurseRow]:
        """A later row of days either repeats an earlier one, for more nurses, or goes on to the next week or month."""
        ends = [*(days.row for days in self.day_rows[1:]), MAX_ROWS + 1]
        for days, end in zip(self.day_rows, ends, strict=True):
            last = max((line.row for piece in self.pieces for line in piece.nurses), default=0)
            since = max(days.row - TITLE_ROWS, last + 1) if self.pieces else 0
            whole = Block(self.found, days, end, is_first=days is self.day_rows[0])
            checks.drop_days_outside_month(whole, since)
            blocks = [whole] if self.names_in_cells else side_by_side(whole, name_columns(whole)[0])
            if not all(self._add(block, since) for block in blocks):
                break
            if self.pieces and self.pieces[-1].block in blocks:
                checks.check_headings(self.found, days)
        return self._people()

    def _add(self, block: Block, since: int) -> bool:
        """Returns whether to read on."""
        found, own = self.found, block.days.labels
        marks = dict(found.parts) if found.pointing.first_date else {}
        self.blocks.append(block)
        if self.names_in_cells:
            nurses, totals = read_named_cells(block), []
        else:
            rows = NurseRows(block, {code for piece in self.pieces[:3] for one in piece.nurses for code in one.filled})
            nurses, totals = rows.read(), rows.totals
        start = self._start(block, nurses) if nurses else 0
        if start is None and found.pointing.first_date:
            found.parts = marks
            return False
        block.mark_headings()
        if not nurses:
            return True
        if start is None:
            message = _("These days do not carry on from those before. Point at the first date of the roster you want.")
            found.fail(block.days.row, block.days.left, message)
            start = len(self.labels)
        if start == len(self.labels):
            self.labels += [Label(start + day + 1) for day in range(len(own))] if block.days.undated else own
        if len(self.labels) > MOST_DAYS_ON_A_SHEET:
            raise SheetError(_("This roster is too long: the most is %(most)d days.") % {"most": MOST_DAYS_ON_A_SHEET})
        self.pieces.append(Piece(block, start, nurses, totals, since))
        return True

    def _start(self, block: Block, nurses: list[NurseRow]) -> int | None:
        own, names = block.days.labels, {name_key(line.name) for line in nurses}
        follows = not self.labels or block.days.undated or own[0].follows(self.labels[-1])
        same = [piece for piece in self.pieces if piece.block.days.labels == own]
        for start in dict.fromkeys(piece.start for piece in same):
            there = {name_key(line.name) for piece in same if piece.start == start for line in piece.nurses}
            # July and August have the same numbers, but the same people too.
            if len(names & there) <= len(names) / 2 or (self.names_in_cells and not follows):
                return start
        return len(self.labels) if follows else None

    def _people(self) -> list[NurseRow]:
        people: dict[str, NurseRow] = {}
        seen: dict[tuple[str, int], int] = {}
        for piece in self.pieces:
            for line in piece.nurses:
                key = name_key(line.name)
                if seen.setdefault((key, piece.start), line.row) != line.row and not self.names_in_cells:
                    column = name_columns(piece.block)[0]
                    message = _("%(name)s is in %(cell)s too. Make the two names differ, or leave one out.")
                    cell = self.found.address(seen[key, piece.start], column)
                    self.found.fail(line.row, column, message % {"name": quoted(line.name), "cell": cell})
                if key not in people:
                    people[key] = replace(line, cells=[""] * len(self.labels))
                for day, cell in enumerate(line.cells, piece.start):
                    people[key].cells[day] = cell or people[key].cells[day]
        return list(people.values())

    def settle_dates(self, given: date | None) -> date:
        """The first day. Raises UnsettledError if the user must give it."""
        days = self.pieces[0].block.days
        first = first_day(days, given)
        for piece in {piece.start: piece for piece in reversed(self.pieces)}.values():
            checks.check_dates(self.found, piece.block.days, first + timedelta(piece.start), piece.since)
        if not days.undated:
            wrong = (label for day, label in enumerate(self.labels) if not label.fits(first + timedelta(day)))
            if next(wrong, None):
                message = _("A month has too many days or too few. Check where each one ends.")
                self.found.fail(days.row, days.left, message)
        return first
