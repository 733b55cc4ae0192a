"""Changes a draft by hand. The caller holds the ward's lock, so that two people's changes take turns."""

from collections.abc import Iterable
from datetime import timedelta
from functools import cached_property
from typing import NamedTuple

from django.contrib.auth.models import User
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import Edit, Origin, Roster, RosterStatus
from rosterapp.models.refs import read_ref
from rosterapp.planning.explaining.wording import fixed_refs
from rosterapp.planning.fields import NOT_EMPLOYED
from rosterapp.planning.primitives import Place
from rosterapp.planning.scoring import Verdict
from rosterapp.planning.words import Words
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name
from rosterapp.services.history.actions.rosters import DraftEdited
from rosterapp.services.history.values import RosterTitle
from rosterapp.services.problems.following import SETTLED

SITTING = timedelta(minutes=30)
"""Edits with no longer pause than this between them make one line of the ward's history."""


class Change(NamedTuple):
    row: int
    day: int
    seen: str
    """What she saw in the cell when she changed it."""
    new: str


class FixedCell(Refusal):
    def __init__(self, text: str, ref: str | None) -> None:
        super().__init__(text)
        self.ref = ref


def need_draft(roster: Roster) -> None:
    if roster.status != RosterStatus.DRAFT:
        raise Refusal(_("This roster is no longer a draft, so it cannot be changed. Make a new draft from it."))


class Editor:
    """One person's steps on a draft. Each is done whole or refused whole, and says what it did. Then call `save`."""

    def __init__(self, roster: Roster, user: User, batch: str = "") -> None:
        need_draft(roster)
        self.roster, self.user, self.batch = roster, user, batch
        self.problem, self.words = roster.problem, Words(roster.problem)
        self._mine = roster.edits.filter(user=user)
        self._locks = {(row, day) for row, day in roster.locks}
        self._in_sitting = self._mine.filter(at__gt=timezone.now() - SITTING).exists()
        self._changed = False

    @property
    def is_repeat(self) -> bool:
        return bool(self.batch) and self._mine.filter(batch=self.batch).exists()

    def write(self, changes: Iterable[Change]) -> str:
        """A range is filled around its leave and fixed duties."""
        asked = list({change[:2]: change for change in changes}.values())
        self._check_places(change[:2] for change in asked)
        free = [change for change in asked if self._is_open(change)]
        text = self._do(free or asked)
        if skipped := len(asked) - len(free):
            stay = ngettext(
                "%(count)d cell of leave or fixed duty stays.", "%(count)d cells of leave or fixed duty stay.", skipped
            )
            text += " " + stay % {"count": skipped}
        return text

    def swap(self, pairs: Iterable[tuple[tuple[int, int, str], tuple[int, int, str]]]) -> str:
        """Each side of a pair is a row, a day and what she saw there."""
        changes = [Change(*one, other[2]) for pair in pairs for one, other in (pair, pair[::-1])]
        self._check_places(change[:2] for change in changes)
        if len({change[:2] for change in changes}) < len(changes):
            raise Refusal(_("A cell cannot be swapped with itself. Choose another one."))
        return self._do(changes)

    def lock(self, places: Iterable[Place], *, locked: bool) -> str:
        asked = set(places)
        self._check_places(asked)
        locks = [[*at, locked] for at in sorted(asked - set(self.problem.fixed)) if (at in self._locks) != locked]
        if not locks:
            return _("These cells already stay as they are.") if locked else _("None of these cells is locked.")
        self._remember(locks=locks)
        return self._set_locks(locks)

    def undo(self) -> str:
        if not (edit := self._mine.filter(undone=False).last()):
            raise Refusal(_("You have nothing to undo."))
        cells = [Change(row, day, after, before) for row, day, before, after in edit.cells]
        locks = [[row, day, not locked] for row, day, locked in edit.locks]
        return _("Undone. %(change)s") % {"change": self._turn(edit, cells, locks)}

    def redo(self) -> str:
        if not (edit := self._mine.filter(undone=True).first()):
            raise Refusal(_("You have nothing to redo."))
        return _("Redone. %(change)s") % {
            "change": self._turn(edit, [Change(*cell) for cell in edit.cells], edit.locks)
        }

    def save(self) -> Verdict:
        roster, verdict = self.roster, self.roster.verdict()
        if self._changed:
            roster.valid, roster.locks = verdict.valid, [list(place) for place in sorted(self._locks)]
            roster.revision += 1
            roster.save(update_fields=["ward_file", "rows", "locks", "valid", "origin", "revision"])
            if not self._in_sitting:
                DraftEdited(roster=RosterTitle.of(roster)).record(roster.ward, display_name(self.user))
            self._changed, self._in_sitting = False, True
        return verdict

    def _do(self, changes: list[Change]) -> str:
        changes = self._checked(changes)
        if changes:
            self._remember(cells=changes)
        return self._set_cells(changes)

    def _turn(self, edit: Edit, cells: list[Change], locks: list[list[int]]) -> str:
        try:
            self._check_places([*(cell[:2] for cell in cells), *((lock[0], lock[1]) for lock in locks)])
            cells = self._checked(cells)
        except Refusal as refusal:
            # Or it would stand in the way of all her other steps for good.
            edit.delete()
            raise Refusal(_("%(reason)s That step is passed over from now on.") % {"reason": refusal}) from None
        edit.undone, edit.batch = not edit.undone, self.batch
        edit.save()
        return self._set_locks(locks) if locks else self._set_cells(cells)

    def _remember(self, **parts: object) -> None:
        self._mine.filter(undone=True).delete()
        Edit.objects.create(roster=self.roster, user=self.user, batch=self.batch, **parts)

    def _check_places(self, places: Iterable[Place]) -> None:
        if not all(0 <= row < len(self.problem.names) and 0 <= day < self.problem.days for row, day in places):
            raise Refusal(_("This roster has no such cell. Load the page again."))

    def _checked(self, changes: list[Change]) -> list[Change]:
        """Those that would change something."""
        for change in changes:
            if not self._is_open(change):
                raise self._why_fixed(change[:2])
        for change in changes:
            if not self._may_hold(change.new):
                text = _("“%(text)s” cannot be typed in. Book leave and fixed duties under Leave and wishes.")
                raise Refusal(text % {"text": change.new})
            if self._cell(change[:2]) not in (self._plain(change.seen), self._plain(change.new)):
                raise Refusal(
                    _("Not changed, because someone else changed it first: %(cell)s.")
                    % {"cell": self._state(change[:2])}
                )
        held = (change._replace(seen=self._held(change)) for change in changes)
        return [change for change in held if change.seen != change.new]

    # An editor that takes more than cells, such as the ward's own codes, widens these four.

    def _is_open(self, change: Change) -> bool:
        return change[:2] not in self.problem.fixed

    def _may_hold(self, value: str) -> bool:
        return value in self.problem.free_cells

    def _plain(self, value: str) -> str:
        """The cell that a value puts in the roster."""
        return value

    def _held(self, change: Change) -> str:
        """The value that the change replaces."""
        return self._cell(change[:2])

    def _set_cells(self, changes: list[Change]) -> str:
        for row, day, _seen, new in changes:
            self.roster.rows[self.problem.names[row]][day] = new
            self.roster.origin, self._changed = Origin.EDITED, True
        if len(changes) > 2:
            return ngettext("%(count)d cell changed.", "%(count)d cells changed.", len(changes)) % {
                "count": len(changes)
            }
        return " ".join(f"{self._state(change[:2])}." for change in changes) or _("Nothing changed.")

    def _set_locks(self, locks: list[list[int]]) -> str:
        places, count = {(row, day) for row, day, _locked in locks}, len(locks)
        self._changed = True
        if locks[0][2]:
            self._locks |= places
            return ngettext("%(count)d cell locked.", "%(count)d cells locked.", count) % {"count": count}
        self._locks -= places
        return ngettext("%(count)d cell unlocked.", "%(count)d cells unlocked.", count) % {"count": count}

    def _cell(self, place: Place) -> str:
        return str(self.roster.rows[self.problem.names[place[0]]][place[1]])

    def _state(self, place: Place) -> str:
        values = {"who": self.words.row(place[0]), "day": self.words.day(place[1])}
        return _("%(who)s is %(spent)s on %(day)s") % {**values, "spent": self.words.spent([self._cell(place)])}

    @cached_property
    def _refs(self) -> dict[Place, str | None]:
        return fixed_refs(self.problem)

    def _why_fixed(self, place: Place) -> FixedCell:
        ref, state = self._refs[place], self._state(place)
        if ref == NOT_EMPLOYED:
            text = _("%(who)s is not on the ward on %(day)s. Their dates are set under Nurses.")
            values = {"who": self.words.row(place[0]), "day": self.words.day(place[1])}
            return FixedCell(text % values, self.problem.ward.nurses[place[0]].ref)
        if ref == SETTLED:
            text = _("%(cell)s. That day was already settled when this draft was made, so it stays.")
        elif read_ref(ref).kind == "nurse":
            text = _("%(cell)s. That is their fixed pattern, so it cannot be typed over. Change it under Nurses.")
        else:
            text = _("%(cell)s. That is booked, so it cannot be typed over. Change it under Leave and wishes.")
        return FixedCell(text % {"cell": state}, ref)
