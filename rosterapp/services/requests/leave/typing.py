"""Typing the ward's own codes in the editor: a day off gets its code, and leave or a fixed duty is booked."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from functools import cached_property

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import LeaveRequest, NamedDayOff, RequestKind, Roster
from rosterapp.models.refs import read_ref
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.own_codes import OwnCode
from rosterapp.planning.primitives import Place
from rosterapp.planning.problem import Problem
from rosterapp.services.duties.codes import CodeReader
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name, unrecorded
from rosterapp.services.history.actions.leave import RequestSaved
from rosterapp.services.problems import build, spec_of
from rosterapp.services.requests.leave.booking import cancel_days, check_request, save_request
from rosterapp.services.rosters.days_off import name_days_off
from rosterapp.services.rosters.editing import Change, Editor
from rosterapp.services.staff.availability import Bookings

DAY = timedelta(1)


def codes_to_type(roster: Roster) -> list[OwnCode]:
    """Beside the ordinary shifts: the ward's own codes, and the shifts that are worked only when booked."""
    own = CodeReader(Duties.of_roster(roster), private=True).listed_for(roster)
    if roster.is_master:
        return own
    stored = {shift.ref: shift for shift in roster.ward.shifts.all()}
    return own + [
        OwnCode(code, shift.name, code, f"duty:{stored[shift.ref].pk}")
        for code, shift in roster.problem.shifts.items()
        if shift.fixed_only and shift.ref in stored
    ]


class CodeEditor(Editor):
    """A change may hold a code's key in place of a cell. Steps are remembered by key, so that they undo whole."""

    @cached_property
    def _codes(self) -> dict[str, OwnCode]:
        return {own.key: own for own in codes_to_type(self.roster)}

    @cached_property
    def _nurse_ids(self) -> list[int | None]:
        return nurse_ids(self.roster)

    def _plain(self, value: str) -> str:
        if value in self._codes:
            return self._codes[value].cell
        # An old step may hold the key of a day off's code that has since been deleted.
        return OFF if value.startswith("off:") and value not in self.problem.shifts else value

    def _is_booking(self, value: str) -> bool:
        return value in self._codes and self._codes[value].cell != OFF

    def _is_open(self, change: Change) -> bool:
        """Leave may fall on a fixed week. A booking gives way only to the step that undoes it."""
        if super()._is_open(change):
            return True
        if self._is_booking(change.seen):
            booked = self._booked_at(change[:2])
            return booked is not None and _key_of(booked) == change.seen
        return self._is_booking(change.new) and read_ref(self._refs[change[:2]]).kind == "nurse"

    def _checked(self, changes: list[Change]) -> list[Change]:
        vars(self).pop("_named", None)
        changes = super()._checked(changes)
        for change in changes:
            if self._is_booking(change.new):
                check_request(self._request(change))
        return changes

    def _held(self, change: Change) -> str:
        cell = self._cell(change[:2])
        if self._is_booking(change.seen):
            return change.seen
        return self._named.get(self._who_and_when(change[:2]), OFF) if cell == OFF else cell

    @cached_property
    def _named(self) -> dict[tuple[int, date], str]:
        if self.roster.is_master or not self._codes:
            return {}
        typed = NamedDayOff.objects.filter(code__ward=self.roster.ward, date__in=self.problem.dates)
        return {(one.nurse_id, one.date): one.code.key for one in typed.select_related("code")}

    def _may_hold(self, value: str) -> bool:
        return value in self._codes or super()._may_hold(self._plain(value))

    def _set_cells(self, changes: list[Change]) -> str:
        booked = [change for change in changes if self._is_booking(change.new)]
        freed = [change for change in changes if self._is_booking(change.seen)]
        for change in freed:
            if request := self._booked_at(change[:2]):
                when = self.problem.dates[change.day]
                cancel_days(request, when, when)
        self._book(booked)
        text = super()._set_cells([change._replace(new=self._plain(change.new)) for change in changes])
        if booked or freed:
            self._take_in({change[:2] for change in (*booked, *freed)})
        days_off = {change[:2]: change.new for change in changes if self._plain(change.new) == OFF}
        if days_off and self._codes:
            name_days_off(self.roster, days_off)
        if booked:
            told = ngettext(
                "%(count)d day is booked under Leave and wishes, for every roster. Undo takes it back.",
                "%(count)d days are booked under Leave and wishes, for every roster. Undo takes them back.",
                len(booked),
            )
            return f"{text} {told % {'count': len(booked)}}"
        return text

    def _who_and_when(self, place: Place) -> tuple[int, date]:
        return self._nurse_ids[place[0]] or 0, self.problem.dates[place[1]]

    def _booked_at(self, place: Place) -> LeaveRequest | None:
        nurse_id, when = self._who_and_when(place)
        return Bookings.approved(self.roster.ward, when, when).of(nurse_id).get(when)

    def _request(self, change: Change) -> LeaveRequest:
        nurse_id, when = self._who_and_when(change[:2])
        if (nurse := self.roster.ward.nurses.current().filter(pk=nurse_id).first()) is None:
            raise Refusal(_("%(name)s is no longer on this ward.") % {"name": self.words.row(change.row)})
        kind, _colon, key = change.new.partition(":")
        what = {"leave_type_id" if kind == RequestKind.LEAVE else "shift_id": int(key)}
        return LeaveRequest(nurse=nurse, kind=kind, first_day=when, last_day=when, **what)

    def _book(self, changes: list[Change]) -> None:
        """Days in a row make one entry, as they would on the form."""
        saved, who = {}, display_name(self.user)
        for change in sorted(changes):
            request = self._request(change)
            alike = request.nurse.requests.approved().filter(leave_type=request.leave_type, shift=request.shift)
            if earlier := alike.filter(kind=request.kind, last_day=request.first_day - DAY, note="", answer="").first():
                request, earlier.last_day = earlier, request.last_day
            with unrecorded():
                save_request(request, who)
            saved[request.pk] = request
        for request in saved.values():
            RequestSaved.of(request).record(self.roster.ward, who)

    def _take_in(self, places: set[Place]) -> None:
        """Bring the draft's ward file in line with what is now booked on these cells, with the targets that follow.

        Where more than that has changed, only the cells are put right, and the draft stays out of date as it was.
        """
        roster, before = self.roster, self.problem
        roster.ward_file = roster.ward_file | {"fixed": list(self._fixed_entries(places))}
        with suppress(Refusal):
            now = build(roster.ward, spec_of(roster))
            if _around(now, places) == _around(before, places):
                roster.ward_file = now.ward.as_json()
        vars(roster).pop("problem", None)
        vars(self).pop("_refs", None)
        self.problem = roster.problem

    def _fixed_entries(self, places: set[Place]) -> Iterator[dict[str, object]]:
        problem = self.problem
        for entry, stored in zip(problem.ward.fixed, self.roster.ward_file.get("fixed", []), strict=True):
            row = problem.number[entry.nurse]
            if days := [day for day in problem.on(entry.on) if (row, day) not in places]:
                yield stored | {"on": [problem.dates[day].isoformat() for day in days]}
        for row, day in sorted(places):
            if (booked := self._booked_at((row, day))) and booked.cell in (LEAVE, self._cell((row, day))):
                on = [problem.dates[day].isoformat()]
                yield {"nurse": problem.names[row], "on": on, "code": booked.cell, "ref": booked.ref}


def _key_of(request: LeaveRequest) -> str:
    return f"{request.kind}:{request.leave_type_id or request.shift_id}"


def _around(problem: Problem, places: set[Place]) -> object:
    """What an open editor relies on staying the same."""
    fixed = {place: cell for place, cell in problem.fixed.items() if place not in places}
    return [(nurse.ref, nurse.name) for nurse in problem.ward.nurses], problem.cells, problem.free_cells, fixed
