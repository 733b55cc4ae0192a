"""A roster as the grid shows it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property, lru_cache
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from rosterapp.models import Roster, RosterStatus
from rosterapp.planning.fields import LEAVE, NOT_EMPLOYED, OFF, Rows, exact
from rosterapp.planning.lineup import Lineup
from rosterapp.planning.marks import Mark, OutsideRow, Sign
from rosterapp.planning.own_codes import OwnCode
from rosterapp.planning.palette import cell_colours
from rosterapp.planning.primitives import Place
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.keep import Keep
from rosterapp.planning.scorecard import Entry, build_scorecard, not_kept
from rosterapp.planning.scoring import Verdict, score_roster
from rosterapp.planning.totals import RowTotals, row_totals
from rosterapp.planning.wardfile import Shift
from rosterapp.planning.words import shift_times
from rosterapp.services.balances.hours import Hours, hours_by_row
from rosterapp.services.duties.lineup import lineup_of
from rosterapp.services.duties.master_plan import row_names
from rosterapp.services.duties.reader import Duties
from rosterapp.web.colours import colour_class
from rosterapp.web.rosters.cover_cells import CoverCells
from rosterapp.web.rosters.grid_links import GridLinks

MOST_NOTES_ON_A_CELL = 4
MOVED = -1
"""Among the numbers of the scorecard's entries, this one picks out the cells that differ from the roster before."""

# Codes and classes are few, and each comes up in hundreds of cells.
_escaped = lru_cache(maxsize=1024)(escape)


@dataclass
class Column:
    when: date
    number: int
    classes: str


@dataclass(slots=True)
class Cell:
    code: str
    text: str
    classes: list[str]
    notes: list[str] = field(default_factory=list)
    entries: set[int] = field(default_factory=set)
    """The scorecard entries that mark this cell."""
    editable: bool = False
    signs: str = ""

    def show_as(self, own: OwnCode) -> None:
        self.text = own.text
        self.classes.append("own-code")
        self.notes.append(own.name)

    def add(self, mark: Mark) -> None:
        self.signs = "".join(mark.signs)
        self.notes[:0] = [*(sign.meaning for sign in mark.signs if sign == Sign.IN_CHARGE), *mark.lines]

    @property
    def html(self) -> SafeString:
        spoken = f'<span class="visually-hidden"> {escape(_("locked"))}</span>' if "locked" in self.classes else ""
        signs = f"<sup>{self.signs}</sup>" if self.signs else ""
        return SafeString(f"<td {self.attributes}>{_escaped(self.text)}{signs}{spoken}</td>")

    @property
    def attributes(self) -> SafeString:
        """Built here, not in the template, because a large grid has tens of thousands of cells."""
        text = f'class="{_escaped(" ".join(filter(None, self.classes)))}"'
        if self.notes:
            text += ' title="' + escape("\n".join(self.notes)) + '"'
        if self.entries:
            text += f' data-entries="{" ".join(map(str, sorted(self.entries)))}"'
        if self.editable:
            text += f' data-code="{_escaped(self.code)}"'
        return SafeString(text + ' aria-readonly="true"' if "fixed" in self.classes else text)


@dataclass
class Row:
    number: int
    name: str
    cells: list[Cell]
    totals: RowTotals
    counts: list[int]
    starts_ring: bool
    notes: list[str] = field(default_factory=list)
    mark: str = ""
    hours: Hours | None = None
    leads_to: str = ""

    @property
    def html(self) -> SafeString:
        return SafeString("".join(cell.html for cell in self.cells))

    @property
    def counts_html(self) -> SafeString:
        first, *others = self.counts
        cells = [f'<td class="total first-total">{first}</td>', *(f'<td class="total">{n}</td>' for n in others)]
        return SafeString("".join(cells))


class Look:
    """How a roster's cells and dates are drawn, in the grid and in calendars."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.colours = problem, cell_colours(problem)
        self._holidays = set(problem.ward.holidays)
        self._texts = {OFF: "–", LEAVE: _("Lv")}
        self._fills = {code: colour_class(colour) for code, colour in self.colours.items()} | {OFF: "off"}

    @property
    def legend(self) -> list[tuple[Shift, str, str]]:
        """Each shift with its colour's class and its times."""
        return [
            (shift, colour_class(self.colours[code]), shift_times(shift, self.problem.dates))
            for code, shift in self.problem.shifts.items()
        ]

    @property
    def leave(self) -> Cell:
        return self.cell(LEAVE)

    def cell(self, code: str, day_classes: str = "") -> Cell:
        return Cell(code, self._texts.get(code, code), ["cell", self._fills[code], day_classes])

    def name_of(self, code: str) -> str:
        shift = self.problem.shifts.get(code)
        return shift.name if shift else {OFF: _("Day off"), LEAVE: _("Leave")}.get(code, code)

    def day_classes(self, when: date) -> str:
        kind = "holiday" if when in self._holidays else "weekend" if self.problem.is_weekend(when) else ""
        return f"{kind} week-end" if when.weekday() == 6 else kind


class Grid:
    def __init__(
        self,
        problem: Problem,
        rows: Rows,
        changed: Mapping[Place, str] | None = None,
        *,
        names: Sequence[str] | None = None,
        verdict: Verdict | None = None,
        lineup: Lineup | None = None,
    ) -> None:
        """`changed` gives cells to mark, with what each held before. By default, those that differ from a `keep`.

        `names` head the rows in place of the ward file's. A `verdict` at hand saves scoring again.
        """
        self.problem, self.cells, self.look = problem, rows, Look(problem)
        self.lineup = lineup or Lineup.of_file(problem, rows)
        self.links: GridLinks | None = None
        self.duties: Duties | None = None
        """Of a stored roster. Reading it is a large part of a cell edit, so the whole page shares this one."""
        self.hours: list[Hours | None] = []
        """By row, against what is due. Only for editors, since what leave counts for can tell its type."""
        self.moved: Mapping[Place, str] = {}
        self.names, self.has_locks = names or problem.names, False
        self.verdict = verdict or score_roster(problem, rows)
        self.scorecard = build_scorecard(problem, rows, self.verdict)
        self.rotating = problem.ward.plan.kind == "rotating"
        # The weekdays of a cycle that is not whole weeks differ each time round.
        self.has_weekdays = not problem.cyclic or problem.days % 7 == 0
        self.columns = [
            Column(when, day + 1, self.look.day_classes(when) if self.has_weekdays else "")
            for day, when in enumerate(problem.dates)
        ]
        used = {cell for row in rows.values() for cell in row}
        self.shifts = [shift for code, shift in problem.shifts.items() if code in used or not shift.fixed_only]
        self.has_leave = LEAVE in used
        self.changed = not_kept(problem, self.verdict) if changed is None else changed
        self.marks_goals = any(not isinstance(problem.rules[miss.rule], Keep) for miss in self.verdict.missed)

    @classmethod
    def of(
        cls,
        roster: Roster,
        changed: Mapping[Place, str] | None = None,
        verdict: Verdict | None = None,
        *,
        can_edit: bool = False,
    ) -> "Grid":
        """A stored roster, with today's names, roles and needs. Those who `can_edit` get its notes and links too."""
        names = row_names(roster) if roster.is_master else None
        duties = Duties.of_roster(roster)
        lineup = lineup_of(roster, duties, private=can_edit)
        grid = cls(roster.problem, roster.rows, changed, names=names, verdict=verdict, lineup=lineup)
        grid.duties = duties
        if can_edit and not roster.is_master and roster.status in (RosterStatus.DRAFT, RosterStatus.PUBLISHED):
            grid.links = GridLinks(roster)
        if can_edit and not roster.is_master:
            grid.hours = hours_by_row(roster, duties)
        return grid

    def open_for_editing(self, locks: Iterable[Sequence[int]]) -> None:
        for row in self.rows:
            for cell in row.cells:
                cell.editable = True
        for nurse, day in self.problem.fixed:
            self.rows[nurse].cells[day].classes.append("fixed")
        for nurse, day in locks:
            self.rows[nurse].cells[day].classes.append("locked")
            self.has_locks = True

    def mark_moved(self, moved: Mapping[Place, str]) -> None:
        """`moved` has what each cell held in the roster that was generated before."""
        self.moved = moved
        for (nurse, day), before in moved.items():
            cell = self.rows[nurse].cells[day]
            cell.classes.append("moved")
            cell.entries.add(MOVED)
            cell.notes.insert(0, _("In the roster before: %(shift)s.") % {"shift": self.look.name_of(before)})

    @cached_property
    def entries(self) -> list[tuple[int, Entry]]:
        return list(enumerate([*self.scorecard.musts, *self.scorecard.goals]))

    @property
    def broken(self) -> list[tuple[int, Entry]]:
        return [(key, entry) for key, entry in self.entries if entry.priority is None and not entry.met]

    @property
    def kept(self) -> list[tuple[int, Entry]]:
        return [(key, entry) for key, entry in self.entries if entry.priority is None and entry.met]

    @property
    def goals(self) -> list[tuple[int, Entry]]:
        return [(key, entry) for key, entry in self.entries if entry.priority is not None]

    @cached_property
    def rows(self) -> list[Row]:
        problem, found = self.problem, []
        ring_starts = {line.nurses[0] for line in problem.lines[1:]} if self.rotating else set()
        codes = [*(shift.code for shift in self.shifts), OFF, *[LEAVE] * self.has_leave]
        for nurse, name in enumerate(problem.names):
            row = self.cells[name]
            cells = [self.look.cell(code, column.classes) for code, column in zip(row, self.columns, strict=True)]
            totals = row_totals(problem, row)
            counts = [totals.cells[code] for code in codes]
            found.append(Row(nurse, self.names[nurse], cells, totals, counts, nurse in ring_starts))
        for (nurse, day), own in self.lineup.codes.cells.items():
            found[nurse].cells[day].show_as(own)
        for nurse, day in self._not_employed():
            found[nurse].cells[day] = Cell(LEAVE, "", ["cell", "away"], [_("Not on the ward on this day")])
            found[nurse].counts[-1] -= 1
        was = {code: _("Was: %(shift)s.") % {"shift": self.look.name_of(code)} for code in set(self.changed.values())}
        for (nurse, day), before in self.changed.items():
            found[nurse].cells[day].classes.append("changed")
            found[nurse].cells[day].notes.append(was[before])
        for one, hours in zip(found, self.hours, strict=False):
            one.hours = hours
        self._mark(found)
        for (nurse, day), mark in self.lineup.marks.cells.items():
            found[nurse].cells[day].add(mark)
            found[nurse].totals = replace(found[nurse].totals, hours=found[nurse].totals.hours + exact(mark.more_hours))
        for one in found:
            one.leads_to = self.links.cell(one.number) if self.links else ""
        return found

    @cached_property
    def outside(self) -> list[tuple[OutsideRow, list[Cell]]]:
        """Bank and agency staff."""
        found = []
        for row in self.lineup.marks.outside:
            cells = [Cell(OFF, "", ["cell", "off", column.classes]) for column in self.columns]
            for day, booked in row.cells.items():
                cells[day] = self.look.cell(booked.code if booked.code in self.problem.shifts else OFF)
                cells[day].text = booked.code
                cells[day].add(booked.mark)
            found.append((row, cells))
        return found

    @property
    def sections(self) -> list[tuple[str, list[Row]]]:
        """The rows as they are shown, by role. `rows` is in the roster's own order, by which cells are addressed."""
        return [(role, [self.rows[row] for row in rows]) for role, rows in self.lineup.sections]

    @property
    def width(self) -> int:
        """The columns after the names: the days and the totals."""
        return len(self.columns) + self.total_columns

    @property
    def total_columns(self) -> int:
        return len(self.shifts) + 2 + self.has_leave + self.has_weekdays + 2 * bool(self.hours)

    @property
    def columns_before_hours(self) -> int:
        return len(self.shifts) + 1 + self.has_leave

    @cached_property
    def cover(self) -> list[CoverCells]:
        return [
            CoverCells(need, [column.classes for column in self.columns], links=self.links)
            for need in self.lineup.cover
        ]

    def _not_employed(self) -> list[Place]:
        problem = self.problem
        return [
            (problem.number[entry.nurse], day)
            for entry in problem.ward.fixed
            if entry.ref == NOT_EMPLOYED
            for day in problem.on(entry.on)
            if self.cells[entry.nurse][day] == LEAVE
        ]

    def _mark(self, rows: list[Row]) -> None:
        marks: dict[Place, set[str]] = defaultdict(set)
        for key, entry in self.entries:
            for finding in entry.findings:
                # A miss on a total would mark a whole row or day, so its cells are marked only when it is selected.
                widespread = finding.miss is not None and finding.miss.amount is not None and len(finding.places) > 1
                for nurse, day in finding.places:
                    cell = rows[nurse].cells[day]
                    cell.entries.add(key)
                    if not (widespread or entry.counts_changes):
                        marks[nurse, day].add("broken" if entry.priority is None else "missed")
                        if len(cell.notes) < MOST_NOTES_ON_A_CELL:
                            cell.notes.append(f"{entry.name}. {finding.text}.")
                if widespread and finding.miss and len(finding.miss.nurses) == 1:
                    row = rows[finding.miss.nurses[0]]
                    row.notes.append(f"{entry.name}. {finding.text}.")
                    row.mark = row.mark or ("broken" if entry.priority is None else "missed")
        for (nurse, day), found in marks.items():
            rows[nurse].cells[day].classes.append(min(found))
