"""Decodes one stored roster, by nurse id. It never parses the roster's rules, which is slow."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, tzinfo
from functools import cached_property

from django.db.models import Max, Min

from rosterapp.models import Roster, RosterStatus, ShiftType, Ward
from rosterapp.models.refs import read_ref
from rosterapp.planning.fields import LEAVE, NOT_EMPLOYED, OFF
from rosterapp.planning.palette import shift_colours
from rosterapp.planning.wardfile import Shift
from rosterapp.services.duties.duty import Duty, Source
from rosterapp.services.staff.availability import Away

SOURCES: dict[str, Source] = {RosterStatus.HISTORY: Source.HISTORY, RosterStatus.DRAFT: Source.DRAFT}


def id_in(ref: str | None) -> int | None:
    """The 7 of "nurse:7"."""
    return read_ref(ref).pk or None


def span_in_force(ward: Ward) -> tuple[date, date] | None:
    """From the first day of any published or imported roster to the last."""
    in_force = ward.rosters.dated().filter(status__in=[RosterStatus.HISTORY, RosterStatus.PUBLISHED])
    span = in_force.aggregate(first=Min("first_day"), last=Max("last_day"))
    return (span["first"], span["last"]) if span["first"] else None


def nurse_ids(roster: Roster) -> list[int | None]:
    """Whose each row is."""
    return [id_in(nurse.get("ref")) for nurse in roster.ward_file["nurses"]]


def present_codes(roster: Roster, shifts: Iterable[ShiftType]) -> dict[str, str]:
    """Each cell of the roster as it is written today. A shift that has been deleted reads as a day off."""
    codes = {shift.ref: shift.code for shift in shifts}
    today = {shift["code"]: codes.get(shift.get("ref"), OFF) for shift in roster.ward_file["shifts"]}
    return {**today, OFF: OFF, LEAVE: LEAVE}


def rows_by_nurse(roster: Roster, shifts: Iterable[ShiftType]) -> dict[int, list[str]]:
    codes, names = present_codes(roster, shifts), [nurse["name"] for nurse in roster.ward_file["nurses"]]
    return {
        nurse_id: [codes[cell] for cell in roster.rows[name]]
        for nurse_id, name in zip(nurse_ids(roster), names, strict=True)
        if nurse_id is not None
    }


class StoredRoster:
    """A dated roster's duties as they were written, with nothing laid over them that has happened since."""

    def __init__(self, roster: Roster, shifts: Iterable[ShiftType], zone: tzinfo) -> None:
        self.roster, self._zone = roster, zone
        self.source = SOURCES.get(roster.status, Source.PUBLISHED)
        names = (nurse["name"] for nurse in roster.ward_file["nurses"])
        self.rows = list(zip(nurse_ids(roster), names, strict=True))
        """Each row's nurse id, if it has one, and the name that the roster has for it."""
        self._names = dict(self.rows)
        self._cells = present_codes(roster, shifts)
        self._shared: dict[tuple[date, str], Duty] = {}

    def covers(self, when: date) -> bool:
        return self.roster.first_day <= when <= self.roster.last_day

    def shifts_on(self, when: date) -> list[Duty]:
        """The duty that each of the roster's shifts would be on that date."""
        return [self._duty(when, code) for code in self._shifts]

    def of(self, nurse_id: int, first: date = date.min, last: date = date.max) -> dict[date, Duty]:
        return self.of_row(self._names[nurse_id], first, last) if nurse_id in self._names else {}

    def of_row(self, name: str, first: date, last: date) -> dict[date, Duty]:
        cells = zip(self._dates, self.roster.rows[name], strict=True)
        found = {when: self._duty(when, cell) for when, cell in cells if first <= when <= last}
        for when in self._not_employed.get(name, set()) & found.keys():
            found[when] = replace(found[when], away=Away.NOT_EMPLOYED)
        return found

    def _duty(self, when: date, code: str) -> Duty:
        if (duty := self._shared.get((when, code))) is None:
            shift, away = self._shifts.get(code), Away.LEAVE if code == LEAVE else None
            duty = Duty(when, self.source, self._zone, shift and shift.on(when), self._cells[code], away, self.roster)
            self._shared[when, code] = duty
        return duty

    @cached_property
    def _dates(self) -> list[date]:
        return self.roster.dates

    @cached_property
    def _shifts(self) -> dict[str, Shift]:
        shifts = [Shift.model_validate(shift) for shift in self.roster.ward_file["shifts"]]
        colours = shift_colours(shifts)
        return {shift.code: shift.model_copy(update={"colour": colours[shift.code]}) for shift in shifts}

    @cached_property
    def _not_employed(self) -> dict[str, set[date]]:
        """By name. The rows have LEAVE on these dates, and only the ward file's `fixed` tells the two apart."""
        entries = (entry for entry in self.roster.ward_file.get("fixed", ()) if entry.get("ref") == NOT_EMPLOYED)
        return {entry["nurse"]: set(map(date.fromisoformat, entry["on"])) for entry in entries}
