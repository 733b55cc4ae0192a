"""One nurse's days as she may see them: what is published, and beyond that her line of the master plan."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, RequestKind, Roster, RosterStatus, ShiftType, Ward
from rosterapp.planning.explaining.wording import fixed_refs
from rosterapp.planning.fields import LEAVE, NOT_EMPLOYED, OFF
from rosterapp.planning.palette import LEAVE_COLOUR, OFF_COLOUR, cell_colours
from rosterapp.planning.wardfile import Shift
from rosterapp.services.duties.master_plan import planned_days
from rosterapp.services.duties.stored import nurse_ids, rosters_in_force


@dataclass(frozen=True)
class Day:
    when: date
    code: str
    """A shift's letter, OFF or LEAVE. Why she is on leave is not known here."""
    shift: Shift | None
    colour: str
    provisional: bool = False
    roster: Roster | None = None
    """The published or imported roster that has her on this date."""

    @property
    def name(self) -> str:
        return self.shift.name if self.shift else _("Leave") if self.code == LEAVE else _("Day off")

    @property
    def label(self) -> str:
        return f"{self.name} {self.shift.start}–{self.shift.end}" if self.shift else self.name

    @property
    def substance(self) -> tuple[str, ...]:
        """What she works and when, whatever it is called."""
        return (self.shift.ref or self.code, self.shift.start, self.shift.end) if self.shift else (self.code,)


def one_of_each_shift(days: Iterable[Day]) -> list[Day]:
    """For a legend, in the order in which the shifts begin."""
    worked = {(day.shift.begins, day.code, day.label): day for day in days if day.shift}
    return [worked[key] for key in sorted(worked)]


class RosterDays:
    """A dated roster's cells by nurse id, with the shifts as they were when it was made."""

    def __init__(self, roster: Roster) -> None:
        self.roster = roster
        self._rows = dict(zip(nurse_ids(roster), roster.problem.names, strict=True))

    def of(self, nurse_id: int) -> dict[date, Day]:
        """Without the days on which she was not on the ward."""
        if (name := self._rows.get(nurse_id)) is None:
            return {}
        roster, shifts, row = self.roster, self.roster.problem.shifts, self.roster.problem.number[name]
        return {
            when: Day(when, cell, shifts.get(cell), self._colours[cell], roster=roster)
            for day, (when, cell) in enumerate(zip(roster.dates, roster.rows[name], strict=True))
            if self._refs.get((row, day)) != NOT_EMPLOYED
        }

    @cached_property
    def _colours(self) -> dict[str, str]:
        return cell_colours(self.roster.problem)

    @cached_property
    def _refs(self) -> Mapping[tuple[int, int], str | None]:
        return fixed_refs(self.roster.problem)


def published_plan(ward: Ward) -> Roster | None:
    return ward.rosters.masters().filter(status=RosterStatus.PUBLISHED).first() if ward.has_master_plan else None


def schedule_of(nurse: Nurse, first: date, last: date) -> dict[date, Day]:
    """In date order. A date is left out where she is not employed, or nothing is published or planned for her."""
    rosters = rosters_in_force(nurse.ward, first, last)
    booked = [request for request in nurse.requests.approved().touching(first, last) if not request.is_wish]
    duties = {when: r.cell for r in booked if r.kind == RequestKind.DUTY for when in r.dates(first, last)}
    days = {day.when: day for day in _planned(nurse, first, last, duties)}
    for roster in rosters:
        if roster.status == RosterStatus.PUBLISHED:
            days = {when: day for when, day in days.items() if not roster.first_day <= when <= roster.last_day}
        days |= RosterDays(roster).of(nurse.pk)
    for when in (when for r in booked if r.kind == RequestKind.LEAVE for when in r.dates(first, last)):
        days[when] = Day(when, LEAVE, None, LEAVE_COLOUR, roster=days[when].roster if when in days else None)
    return {when: days[when] for when in sorted(days) if first <= when <= last and nurse.employed_on(when)}


def _planned(nurse: Nurse, first: date, last: date, duties: Mapping[date, str]) -> Iterator[Day]:
    """With today's shifts and her fixed duties, since a month will be made with those."""
    plan = published_plan(nurse.ward)
    if plan is None or last < plan.first_day:
        return
    shifts = _by_code(nurse.ward.shifts.all())
    for when, cell in planned_days(plan, max(first, plan.first_day), last).get(nurse.pk, {}).items():
        code = duties.get(when, cell)
        if shift := shifts.get(code):
            yield Day(when, code, shift, shift.colour or OFF_COLOUR, provisional=True)
        else:
            yield Day(when, OFF, None, OFF_COLOUR, provisional=True)


def _by_code(shifts: Iterable[ShiftType]) -> dict[str, Shift]:
    return {shift.code: shift.as_shift() for shift in shifts}
