"""A roster with what its printed copies say about it."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, tzinfo
from functools import cached_property
from textwrap import shorten
from typing import NamedTuple

from rosterapp.planning.fields import LEAVE, NOT_EMPLOYED, Rows
from rosterapp.planning.holders import Holders
from rosterapp.planning.lineup import Lineup
from rosterapp.planning.primitives import Place
from rosterapp.planning.problem import Problem
from rosterapp.planning.rotation import Rotation
from rosterapp.planning.scorecard import Scorecard, build_scorecard
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words, day_and_month, listing, quantity
from rosterapp.sheets.wall import Wall, quiet

UNSAFE_IN_FILE_NAMES = re.compile(r'[<>:"/\\|?*\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]')
WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *\.", re.IGNORECASE)


ABSENT = ""
"""The cell of a day on which a nurse is not employed."""


class ChangeLine(NamedTuple):
    name: str
    day: int
    before: str
    after: str


@dataclass(frozen=True)
class RosterDocument:
    problem: Problem
    rows: Rows
    standing: str = ""
    """Such as "Draft" or "Published, version 2"."""
    note: str = ""
    """A sentence on how the search ended."""
    changed: Mapping[Place, str] = field(default_factory=dict)
    """What each changed cell held in the version before."""
    holders: Holders | None = None
    """Who holds a master plan's lines. By default, the nurses that it was made for."""
    year: int = 0
    """Which of a master plan's years to lay on dates, from 0."""
    holidays: Collection[date] = ()
    """The public holidays in that year."""
    dropped: Sequence[ChangeLine] = ()
    """The shifts, in the version before, of nurses who have no row in this one."""
    since: int | None = None
    """The number of the version before."""
    zone: tzinfo = UTC
    lineup: Lineup | None = None
    """The roles and the cover, where the ward's settings give them."""
    needs_attention: bool = False
    """It does not fit the ward as it is today, whatever its own ward file says."""
    wall: Wall = field(default_factory=Wall)

    @cached_property
    def shown(self) -> Lineup:
        return self.lineup or Lineup.of_file(self.problem, self.rows)

    @cached_property
    def cells(self) -> list[list[str]]:
        """The rows for display. Days outside a nurse's employment are stored as LEAVE, and shown as ABSENT."""
        cells = [list(self.rows[name]) for name in self.problem.names]
        for entry in self.problem.ward.fixed:
            if entry.ref == NOT_EMPLOYED:
                row = cells[self.problem.number[entry.nurse]]
                for day in self.problem.on(entry.on):
                    row[day] = ABSENT if row[day] == LEAVE else row[day]
        return cells

    def shown_code(self, row: int, day: int) -> str:
        """A cell as people read it: the ward's own code where it has one, a dash for a day off, or as in `cells`."""
        return quiet(self.problem, self.shown.codes.text_at((row, day), self.cells[row][day]))

    @cached_property
    def changes(self) -> list[ChangeLine]:
        words, changed = Words(self.problem), sorted(self.changed.items())
        lines = [ChangeLine(words.row(nurse), day, was, self.cells[nurse][day]) for (nurse, day), was in changed]
        return [*lines, *self.dropped]

    @cached_property
    def details(self) -> list[tuple[str, str, str]]:
        """The day, name and words of each thing that is laid over a cell, in date order."""
        marks, dates = self.shown.marks, self.problem.dates
        found = [(day, self.row_names[row], mark) for (row, day), mark in marks.cells.items()]
        for row in marks.outside:
            found += [(day, f"{row.name} ({row.employer})", cell.mark) for day, cell in row.cells.items()]
        found.sort(key=lambda one: one[:2])
        return [(day_and_month(dates[day]), name, line) for day, name, mark in found for line in mark.lines]

    @property
    def changes_title(self) -> str:
        return (
            _("Changes since version %(number)d") % {"number": self.since}
            if self.since
            else _("Changes since the last version")
        )

    @cached_property
    def line_holders(self) -> Holders:
        return self.holders or Holders.as_drawn(Rotation(self.problem, self.rows))

    @cached_property
    def row_names(self) -> list[str]:
        start = self.problem.dates[0]
        return [person.label(start) for person in self.line_holders.named(start)]

    @cached_property
    def scorecard(self) -> Scorecard:
        return build_scorecard(self.problem, self.rows, score_roster(self.problem, self.rows))

    @property
    def period(self) -> str:
        first, last = self.problem.dates[0], self.problem.dates[-1]
        if self.problem.cyclic:
            values = {"length": quantity(self.problem.days), "first": long_date(first)}
            return _("Master plan of %(length)s, from %(first)s") % values
        opening = day_and_month(first) if first.year == last.year else long_date(first)
        return _("Roster for %(first)s to %(last)s") % {"first": opening, "last": long_date(last)}

    @property
    def subtitle(self) -> str:
        private = _("Shows types of leave: not for the noticeboard") if self.shown.codes.is_private else ""
        return " · ".join(filter(None, (self.period, self.standing, private)))

    @property
    def headline(self) -> str:
        if self.needs_attention and not self.scorecard.broken:
            return _("This roster needs attention. Open it in Ward Roster to see why.")
        return self.scorecard.headline

    @property
    def warning(self) -> str:
        """Which must-rules are broken, or that it needs attention. Empty if all is well."""
        if not self.scorecard.broken:
            return self.headline if self.needs_attention else ""
        names = [entry.name for entry in self.scorecard.broken]
        values = {"headline": self.scorecard.headline, "rules": shorten(listing(names), 90, placeholder="…")}
        return _("%(headline)s See the scorecard: %(rules)s") % values


def long_date(when: date) -> str:
    return _("%(day)s %(year)d") % {"day": day_and_month(when), "year": when.year}


def file_name(document: RosterDocument, extension: str, kind: str = "") -> str:
    """Ward, kind, first date and standing, in a name that Windows, macOS and Linux all accept."""
    problem = document.problem
    parts = (
        _name_part(problem.ward.name, 140),
        # Translators: part of a file's name.
        _name_part(kind or (_("master plan") if problem.cyclic else _("roster")), 40),
        problem.dates[0].isoformat(),
        _name_part(document.standing, 50),
    )
    return safe_file_name(" ".join(filter(None, parts)), extension)


def safe_file_name(text: str, extension: str) -> str:
    stem = _name_part(text, 245) or "ward"
    return f"{'_' if WINDOWS_DEVICE.match(stem) else ''}{stem}.{extension.lstrip('.')}"


def _name_part(text: str, most_bytes: int) -> str:
    # File systems limit a name to 255 bytes, not characters.
    plain = " ".join(UNSAFE_IN_FILE_NAMES.sub(" ", text).split())
    return plain.encode()[:most_bytes].decode(errors="ignore").strip(". ")
