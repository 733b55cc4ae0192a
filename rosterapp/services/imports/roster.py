"""Imports a roster sheet as a draft or as history, with the nurses, shifts and leave that it needs."""

from copy import copy, deepcopy
from dataclasses import dataclass, field
from datetime import date
from hashlib import sha256
from itertools import groupby

from django.db import transaction
from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, Nurse, Origin, RequestKind, Roster, RosterStatus, ShiftType, Ward
from rosterapp.models.rosters import RosterQuerySet
from rosterapp.planning.fields import LEAVE, OFF, WORK, Rows
from rosterapp.planning.limits import MAX_CODE_LENGTH
from rosterapp.planning.primitives import Place
from rosterapp.planning.problem import Problem
from rosterapp.planning.words import listing, span_of_dates
from rosterapp.services.errors import Refusal
from rosterapp.services.history import unrecorded
from rosterapp.services.history.actions.imports import DraftImported, PastRosterImported
from rosterapp.services.history.values import RosterTitle
from rosterapp.services.imports.edits import Edit, edits_to
from rosterapp.services.imports.meanings import NEW, SKIP, Meanings, Word
from rosterapp.services.imports.new_ward import Proposal, set_up_from
from rosterapp.services.imports.own_codes import keep_her_codes
from rosterapp.services.imports.people import take_details
from rosterapp.services.problems import ProblemSpec, build, spec_of
from rosterapp.services.requests.leave import decide, describe, save_request
from rosterapp.services.rosters.days_off import name_days_off
from rosterapp.services.rosters.lines import copy_holders
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.staff.nurses import add_nurses
from rosterapp.services.wards.shifts import add_shift
from rosterapp.sheets.names import name_key


@dataclass
class Outcome:
    """What an import does, worded for the user."""

    problem: Problem = field(init=False)
    rows: Rows = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    booked: list[str] = field(default_factory=list)
    proposal: Proposal | None = None
    edits: list[Edit] | None = None
    """Only for a download that has come back."""

    @property
    def fingerprint(self) -> str:
        """A hash of the preview, to check that what is imported is what the user was shown."""
        return sha256(repr((self.problem.dates, self.rows, self.notes, self.booked)).encode()).hexdigest()[:16]


def preview_roster(meanings: Meanings) -> Outcome:
    """Do the import and roll it back, so that the preview cannot differ from the real thing."""
    with transaction.atomic(), unrecorded():
        outcome = _Import(meanings, "").outcome
        transaction.set_rollback(True)
    return outcome


@transaction.atomic
def import_roster(meanings: Meanings, who: str, *, history: bool, file_name: str = "") -> Roster:
    if history and meanings.reading.master:
        raise Refusal(_("A master plan has no dates, so it cannot be history."))
    with unrecorded():
        done = _Import(meanings, who)
    done.meanings.remember()
    ward, problem, rows = done.ward, done.outcome.problem, done.outcome.rows
    more = {"status": RosterStatus.HISTORY} if history else {"parent": meanings.source}
    roster = store_roster(ward, problem, rows, Origin.IMPORTED, who, order=done.spec.as_json(), **more)
    name_days_off(roster, done.days_off)
    if history:
        _history_within(ward, problem).exclude(pk=roster.pk).delete()
    elif meanings.source:
        copy_holders(meanings.source, roster)
    action = PastRosterImported if history else DraftImported
    action(file=file_name, roster=RosterTitle.of(roster)).record(ward, who)
    return roster


def _history_within(ward: Ward, problem: Problem) -> RosterQuerySet:
    history = ward.rosters.filter(status=RosterStatus.HISTORY)
    return history.filter(first_day__gte=problem.dates[0], last_day__lte=problem.dates[-1])


class _Import:
    """Changes the ward as the sheet needs, and works out the roster. The caller holds the transaction."""

    def __init__(self, meanings: Meanings, who: str) -> None:
        self.reading, self.who, self.outcome = meanings.reading, who, Outcome()
        # Copies, since a preview must leave no trace in the caller's objects.
        self.ward, self.meanings = Ward.objects.get(pk=meanings.ward.pk), copy(meanings)
        self.meanings.codes, self.meanings.names = deepcopy(meanings.codes), deepcopy(meanings.names)
        self._check()
        self._add_shifts()
        if self.ward.setup_step:
            self.outcome.notes += keep_her_codes(self.ward, self.meanings)
        self.shifts = {shift.ref: shift for shift in self.ward.shifts.all()}
        halves = self._rows_by_nurse()
        meant = {nurse: [cell[0] for cell in row] for nurse, row in halves.items()}
        cells = {nurse: [self._cell(meaning) for meaning in row] for nurse, row in meant.items()}
        if self.ward.setup_step:
            worked = {nurse: [list(map(self._cell, cell)) for cell in row] for nurse, row in halves.items()}
            self.outcome.proposal = set_up_from(self.ward, self.reading, worked)
            self.shifts = {shift.ref: shift for shift in self.ward.shifts.all()}
        if self.reading.first:
            self._book(meant)
        self._book_second_shifts(halves)
        self.spec = self._spec()
        self.outcome.problem = build(self.ward, self.spec)
        self._lay_out(cells)
        self.days_off = self._days_off(meant)
        if meanings.source:
            self.outcome.edits = edits_to(meanings.source, self.outcome.problem, self.outcome.rows)
            self._note_later_version(meanings.source)

    def _check(self) -> None:
        if self.reading.errors or self.reading.unsettled or not self.meanings.complete:
            raise Refusal(_("Nothing was imported, because something in the file is still unclear."))
        if self.reading.master and not self.ward.has_master_plan:
            raise Refusal(_("This is a master plan, but the ward has none. Change that under Set-up, Kind of plan."))

    def _add_shifts(self) -> None:
        taken = {name_key(code) for code in (OFF, LEAVE, WORK, *(shift.code for shift in self.meanings.shifts))}
        new = [(word, word.shift) for word in self.meanings.codes.values() if word.meaning == NEW and word.shift]
        for word, given in sorted(new, key=lambda pair: pair[1].start):
            shift = ShiftType(ward=self.ward, code=_free_code(word, taken), **given._asdict())
            add_shift(shift)
            word.meaning = shift.ref
            message = _("New shift: %(name)s (%(code)s), %(start)s to %(end)s.")
            times = {"start": f"{shift.start:%H:%M}", "end": f"{shift.end:%H:%M}"}
            self.outcome.notes.append(message % {"name": shift.name, "code": shift.code, **times})

    def _rows_by_nurse(self) -> dict[Nurse, list[list[str]]]:
        """Add the new nurses, and return each nurse's row with the meanings of each cell: two for a double shift."""
        names = self.meanings.names
        newcomers = [word for word in names if word.meaning == NEW]
        added = add_nurses(self.ward, [word.text for word in newcomers])
        if added.already_here:
            raise Refusal(
                _("%(name)s is on the ward already, so cannot be a new nurse.") % {"name": added.already_here[0].name}
            )
        for word, nurse in zip(newcomers, added.nurses, strict=True):
            word.meaning = nurse.ref
        self._note(_("New nurses: %(names)s."), [word.text for word in newcomers])
        lines = zip(names, self.reading.entries.values(), strict=True)
        self.outcome.notes += take_details(self.ward, (line for word, line in lines if word in newcomers))
        self._note(_("Left out: %(names)s."), [word.text for word in names if word.meaning == SKIP])
        nurses, rows = {nurse.ref: nurse for nurse in self.ward.nurses.current().in_full()}, {}
        for word, line in zip(names, self.reading.entries.values(), strict=True):
            if word.meaning != SKIP:
                if (nurse := nurses[word.meaning]) in rows:
                    raise Refusal(
                        _("Two rows are both read as %(nurse)s. Change one of them under Names.")
                        % {"nurse": nurse.name}
                    )
                rows[nurse] = [self._in_order(self.meanings.of_cell(cell)) for cell in line.cells]
        if not rows:
            raise Refusal(_("Every row is left out, so there is nothing to import."))
        return rows

    def _in_order(self, halves: list[str]) -> list[str]:
        """The earlier shift of a double first. A half that is no shift gives way to one that is."""
        shifts = sorted({half for half in halves if half in self.shifts}, key=lambda half: self.shifts[half].start)
        return shifts or halves[:1]

    def _book_second_shifts(self, rows: dict[Nurse, list[list[str]]]) -> None:
        """A cell holds one shift, so the later half of a double is laid over it."""
        doubles = [(nurse, day, cell[1]) for nurse, row in rows.items() for day, cell in enumerate(row) if cell[1:]]
        if doubles and not self.reading.first:
            self.outcome.notes.append(_("A master plan has one shift a day, so only a double's first half is kept."))
            return
        for nurse, day, meaning in doubles:
            shift, when = self.shifts[meaning], self.reading.dates[day]
            times = {"start": shift.start, "end": shift.end, "break_minutes": shift.break_minutes}
            nurse.second_duties.update_or_create(date=when, defaults={"shift": shift, "on_call": False, **times})
            values = {"name": nurse.name, "shift": shift.name, "date": span_of_dates(when, when)}
            self.outcome.booked.append(_("%(name)s: %(shift)s as a second shift, %(date)s") % values)

    def _note_later_version(self, source: Roster) -> None:
        if source.status == RosterStatus.REPLACED:
            message = _("This file is from version %(number)d. What was changed in later versions is not in it.")
            self.outcome.notes.append(message % {"number": source.version})

    def _cell(self, meaning: str) -> str:
        return self.shifts[meaning].code if meaning in self.shifts else OFF if self._is_off(meaning) else LEAVE

    def _is_off(self, meaning: str) -> bool:
        return meaning == OFF or meaning in self.meanings.days_off

    def _book(self, meant: dict[Nurse, list[str]]) -> None:
        """Book the sheet's leave and its booked-only shifts. Unbooked, the scorer would count them as broken rules."""
        dates = self.reading.dates
        requests = LeaveRequest.objects.of(self.ward).standing().touching(dates[0], dates[-1])
        fixing = list(requests.filter(kind__in=[RequestKind.LEAVE, RequestKind.DUTY]))
        for nurse, row in meant.items():
            wanted = {
                when: meaning
                for when, meaning in zip(dates, row, strict=True)
                if nurse.employed_on(when) and self._needs_booking(nurse, when, meaning)
            }
            for request in (request for request in fixing if request.nurse_id == nurse.pk):
                shown = [
                    when for when in request.dates() if when in wanted and self._cell(wanted[when]) == request.cell
                ]
                if request.is_waiting and shown == request.dates():
                    decide(request, self.who, approve=True)
                    self._note_booking(request)
                if not request.is_waiting:
                    self._note_other_type(request, {wanted[when] for when in shown})
                    wanted = {when: meaning for when, meaning in wanted.items() if when not in shown}
            for meaning, run in groupby(dates, wanted.get):
                if meaning:
                    self._book_run(nurse, meaning, list(run))

    def _note_other_type(self, request: LeaveRequest, meanings: set[str]) -> None:
        """The file may be older than the booking, as when a nurse fell sick on leave, so the booking stands."""
        for key, kind in self.meanings.leave_types.items():
            if key in meanings and kind.code and request.leave_type not in (None, kind):
                message = _(
                    "The file gives %(name)s %(code)s on days that are booked as %(booked)s. "
                    "The booking stays. To change it, open it under Leave and wishes."
                )
                booked = describe(request, with_reason=True)
                self.outcome.notes.append(message % {"name": request.nurse.name, "code": kind.code, "booked": booked})

    def _days_off(self, meant: dict[Nurse, list[str]]) -> dict[Place, str]:
        """A plain OFF takes a typed code away only in a file that has the ward's codes in it."""
        rows = {nurse.ref: row for row, nurse in enumerate(self.outcome.problem.ward.nurses)}
        found = {
            (rows[nurse.ref], day): meaning
            for nurse, row in meant.items()
            for day, meaning in enumerate(row)
            if nurse.ref in rows and self._is_off(meaning)
        }
        return found if set(found.values()) - {OFF} else {}

    def _needs_booking(self, nurse: Nurse, when: date, meaning: str) -> bool:
        in_pattern = nurse.weekly_pattern and nurse.weekly_pattern[when.weekday()] == self._cell(meaning)
        is_booked = self.shifts[meaning].fixed_only if meaning in self.shifts else not self._is_off(meaning)
        return is_booked and not in_pattern

    def _book_run(self, nurse: Nurse, meaning: str, dates: list[date]) -> None:
        request = LeaveRequest(
            nurse=nurse,
            kind=RequestKind.DUTY if meaning in self.shifts else RequestKind.LEAVE,
            first_day=dates[0],
            last_day=dates[-1],
            leave_type=self.meanings.leave_types.get(meaning),
            shift=self.shifts.get(meaning),
        )
        save_request(request, self.who)
        self._note_booking(request)

    def _note_booking(self, request: LeaveRequest) -> None:
        what, dates = (
            request.shift or request.leave_type or _("Leave"),
            span_of_dates(request.first_day, request.last_day),
        )
        self.outcome.booked.append(f"{request.nurse.name}: {what}, {dates}")

    def _spec(self) -> ProblemSpec:
        """The spec of the imported roster. It keeps the master plan that its source followed, but none of its locks."""
        was = spec_of(self.meanings.source) if self.meanings.source else ProblemSpec()
        follows = was.follows if self.ward.rosters.masters().filter(pk=was.follows or 0).exists() else None
        starts = was.starts if self.reading.master else None
        return ProblemSpec(self.reading.first, self.reading.days, follows, into_plan=was.into_plan, starts=starts)

    def _lay_out(self, cells: dict[Nurse, list[str]]) -> None:
        problem, by_ref = self.outcome.problem, {nurse.ref: row for nurse, row in cells.items()}
        refs = [nurse.ref for nurse in problem.ward.nurses]
        for nurse, row in cells.items():
            if nurse.ref not in refs and set(row) - {OFF, LEAVE}:
                message = _(
                    "%(name)s has shifts, but is not on the ward on these dates. Change their dates, or leave them out."
                )
                raise Refusal(message % {"name": nurse.name})
        for number, entry in enumerate(problem.ward.nurses):
            row = by_ref.get(entry.ref or "", [OFF] * problem.days)
            self.outcome.rows[entry.name] = [
                LEAVE if cell == OFF and problem.fixed.get((number, day)) == LEAVE else cell
                for day, cell in enumerate(row)
            ]
        missing = [nurse.name for nurse in problem.ward.nurses if nurse.ref not in by_ref]
        self._note(_("Not in the file, so given no shifts: %(names)s."), missing)
        if problem.ward.plan.kind == "rotating" and [ref for ref in refs if ref in by_ref] != list(by_ref):
            self.outcome.notes.append(_("The lines follow the order of the ward's nurses, not the order in the file."))
        if not problem.cyclic and _history_within(self.ward, problem).exists():
            self.outcome.notes.append(_("As history, this replaces the history already imported for these dates."))

    def _note(self, message: str, names: list[str]) -> None:
        if names:
            self.outcome.notes.append(message % {"names": listing(names)})


def _free_code(word: Word, taken: set[str]) -> str:
    """A valid, unused shift code that is as close as possible to the one in the sheet."""
    stem = "".join(word.text.upper().split())[: MAX_CODE_LENGTH - 2]
    stem = stem if stem[:1].isalnum() else "S"
    code = next(code for code in (stem, *(f"{stem}{n}" for n in range(2, 100))) if name_key(code) not in taken)
    taken.add(name_key(code))
    return code
