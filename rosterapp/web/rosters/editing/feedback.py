"""Carries out editing steps, and tells the user what they did: what changed, and which rules broke or were mended."""

from collections.abc import Hashable, Iterator
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from fractions import Fraction

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from rosterapp.models import Roster
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.scorecard import Entry, Finding, Scorecard, build_scorecard
from rosterapp.planning.scoring import score_around
from rosterapp.planning.words import Words
from rosterapp.services.errors import Refusal
from rosterapp.services.problems.giving_way import is_open_shift
from rosterapp.services.requests.leave.typing import CodeEditor
from rosterapp.services.rosters.editing import FixedCell
from rosterapp.web.links import address_of
from rosterapp.web.rosters.editing.steps import Batch
from rosterapp.web.rosters.grid import Grid

MOST_EFFECTS = 8


@dataclass(frozen=True)
class Notice:
    text: str
    tone: str = "info"
    label: str = ""
    address: str | None = None


@dataclass(frozen=True)
class Outcome:
    grid: Grid
    refusals: list[Notice]
    notices: list[Notice]


def take_steps(roster: Roster, user: User, batch: Batch) -> Outcome:
    editor = CodeEditor(roster, user, batch.name)
    opened, old = roster.problem, {name: [*row] for name, row in roster.rows.items()}
    done, refusals = [], []
    for step in [] if editor.is_repeat else batch.steps:
        try:
            done.append(Notice(step.take(editor)))
        except Refusal as refusal:
            address = address_of(roster.ward_id, refusal.ref) if isinstance(refusal, FixedCell) else None
            refusals.append(Notice(str(refusal), "error", address=address))
    grid = Grid.of(roster, verdict=editor.save(), can_edit=True)
    problem = roster.problem
    changed = {nurse for nurse, name in enumerate(problem.names) if old[name] != roster.rows[name]}
    before, after = (
        build_scorecard(problem, rows, score_around(problem, rows, changed)) for rows in (old, roster.rows)
    )
    if problem is not opened:
        # Leave has just been booked. The old cells did not break it, since it was not there yet.
        before.musts[:] = [entry for entry in before.musts if entry.rules]
    found = sorted(
        _effects(problem, before, after), key=lambda notice: ("error", "warning", "success").index(notice.tone)
    )
    if len(found) > MOST_EFFECTS:
        found[MOST_EFFECTS:] = [
            Notice(_("And %(count)d more: see the scorecard.") % {"count": len(found) - MOST_EFFECTS})
        ]
    return Outcome(grid, refusals, [*done[-1:], *found])


def _effects(problem: Problem, before: Scorecard, after: Scorecard) -> Iterator[Notice]:
    old, new = _findings(before), _findings(after)
    for key, (entry, finding, size) in new.items():
        was = old[key][2] if key in old else 0
        if size == was:
            continue
        text = f"{entry.name}. {finding.text}."
        if size < was:
            yield Notice(text, "success", _("Closer:"))
        elif entry.priority is None:
            yield Notice(text, "error", _("Now broken:"))
        else:
            yield Notice(text, "warning", _("Goal missed:"))
    # A miss that has only turned from too few to too many is not reported as mended.
    still = {_subject(entry, finding) for entry, finding, _size in new.values()}
    for entry, finding, _size in old.values():
        if _subject(entry, finding) not in still:
            yield Notice(_mended(entry, finding, problem, after), "success")


def _mended(entry: Entry, finding: Finding, problem: Problem, after: Scorecard) -> str:
    """Says how things are now, and not what was wrong."""
    values, miss, words = {"rule": entry.name}, finding.miss, Words(problem)
    if miss and isinstance(rule := problem.rules[miss.rule], Cover):
        values |= {"shift": words.cells(rule.shifts), "day": words.day(miss.days[0])}
        if is_open_shift(problem, miss) and not _is_short(after, miss.days, problem.codes(rule.shifts), problem):
            return _("%(shift)s on %(day)s is covered now.") % values
        return _("%(shift)s on %(day)s meets “%(rule)s” now.") % values
    values["name"] = words.row(miss.nurses[0] if miss and miss.nurses else finding.places[0][0])
    if entry.priority is None:
        return _("%(name)s no longer breaks “%(rule)s” there.") % values
    return _("%(name)s no longer misses “%(rule)s” there.") % values


def _is_short(card: Scorecard, days: tuple[int, ...], codes: AbstractSet[str], problem: Problem) -> bool:
    """A shift that has its head count again may still lack its senior."""
    misses = (finding.miss for entry in (*card.musts, *card.goals) for finding in entry.findings if finding.miss)
    short = (problem.rules[miss.rule] for miss in misses if miss.days == days and is_open_shift(problem, miss))
    return any(isinstance(rule, Cover) and codes & problem.codes(rule.shifts) for rule in short)


def _subject(entry: Entry, finding: Finding) -> Hashable:
    return entry.name, (finding.miss.nurses, finding.miss.days) if finding.miss else finding.places


def _findings(card: Scorecard) -> dict[Hashable, tuple[Entry, Finding, Fraction]]:
    """Each finding with its rule and size. The key stays the same when only the size changes."""
    found: dict[Hashable, tuple[Entry, Finding, Fraction]] = {}
    for entry in (*card.musts, *card.goals):
        for finding in [] if entry.counts_changes else entry.findings:
            miss = finding.miss
            key = (miss.rule, miss.nurses, miss.days, miss.short) if miss else finding.places
            found[key] = entry, finding, miss.size if miss else Fraction(1)
    return found
