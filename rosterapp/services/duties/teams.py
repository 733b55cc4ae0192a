"""Who works on a date, by the rosters in force."""

from dataclasses import dataclass
from datetime import UTC, date, timedelta
from zoneinfo import ZoneInfo

from django.utils import timezone

from rosterapp.models import LeaveRequest, RequestKind, Roster, Ward
from rosterapp.planning.clock import WorkedTime, worked_time
from rosterapp.planning.totals import day_totals
from rosterapp.planning.wardfile import Shift
from rosterapp.services.duties.stored import nurse_ids, rosters_in_force


@dataclass(frozen=True)
class Person:
    name: str
    role: str
    away: bool
    """She is rostered, but has since been given leave or has left."""


@dataclass(frozen=True)
class Team:
    when: date
    shift: Shift
    time: WorkedTime
    people: list[Person]
    short: int
    """By the roster, before anyone was away."""

    @property
    def present(self) -> int:
        return sum(not person.away for person in self.people)

    @property
    def is_on_now(self) -> bool:
        return self.time.start.astimezone(UTC) <= timezone.now() < self.time.end.astimezone(UTC)


def roster_on(ward: Ward, when: date) -> Roster | None:
    return next(reversed(rosters_in_force(ward, when, when)), None)


def teams_on(ward: Ward, when: date) -> list[Team]:
    """In order of time, from the shifts that began the evening before."""
    return [*(team for team in _starting(ward, when - timedelta(1)) if team.shift.overnight), *_starting(ward, when)]


def _starting(ward: Ward, when: date) -> list[Team]:
    if (roster := roster_on(ward, when)) is None:
        return []
    problem, day, zone = roster.problem, (when - roster.first_day).days, ZoneInfo(ward.time_zone)
    nurses = {nurse.pk: nurse for nurse in ward.nurses.select_related("role")}
    leave = LeaveRequest.objects.of(ward).approved().touching(when, when).filter(kind=RequestKind.LEAVE)
    on_leave = {request.nurse_id for request in leave}

    def person(key: int | None, name: str) -> Person:
        if key is None or key not in nurses:
            return Person(name, "", away=False)
        nurse = nurses[key]
        removed = nurse.removed_at is not None and nurse.removed_at.astimezone(zone).date() <= when
        return Person(nurse.name, str(nurse.role or ""), key in on_leave or removed or not nurse.employed_on(when))

    rows, cover, teams = list(zip(nurse_ids(roster), problem.names, strict=True)), day_totals(problem, roster.rows), []
    for shift in sorted(problem.shifts.values(), key=lambda shift: shift.begins):
        people = [person(key, name) for key, name in rows if roster.rows[name][day] == shift.code]
        if people or not shift.fixed_only:
            teams.append(Team(when, shift, worked_time(shift, when, zone), people, cover[shift.code][day].short))
    return teams
