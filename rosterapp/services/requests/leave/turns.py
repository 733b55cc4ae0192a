"""Proposes who goes when more ask for leave than the ward can spare. It counts people, and searches for nothing."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, partial
from math import ceil

from rosterapp.models import LeaveRequest, Nurse, RequestKind, Ward
from rosterapp.services.balances.holiday_turns import LastHoliday, last_holiday
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.requests.leave.headcount import Need, pools
from rosterapp.services.rules.demand import Demand
from rosterapp.services.rules.outline import is_long
from rosterapp.services.staff.availability import Availability, Bookings, off_staff

MOST_DAYS = 366
"""Of one request. Later days are not counted."""
DAYS_WORKED, LONG_DAYS_WORKED = 6, 5
"""The most of a week that those who stay can be counted on for."""


@dataclass(frozen=True)
class Crowded:
    """A date on which no more of some team can be away."""

    when: date
    needs: str
    needed: int
    """On duty that day."""
    must_stay: int
    """More than are needed, since some have their day of rest."""


@dataclass(frozen=True)
class Turn:
    request: LeaveRequest
    holiday: LastHoliday | None
    """The last one, if the request is for a public holiday."""
    crowded: Crowded | None
    """Why the nurse should stay. None if they can go."""

    @property
    def days_worked(self) -> int:
        return self.holiday.worked[self.request.nurse_id] if self.holiday else 0


def propose(ward: Ward, waiting: Sequence[LeaveRequest]) -> list[Turn]:
    """For the leave among them, in the order of their claims: who worked the last holiday, then who asked first."""
    leave = [request for request in waiting if request.kind == RequestKind.LEAVE]
    if not leave:
        return []
    first, last = min(request.first_day for request in leave), max(_dates(request)[-1] for request in leave)
    room, last_one = _Room(ward, first, last), cache(partial(last_holiday, ward))
    claims = []
    for request in leave:
        holidays = [when for when in _dates(request) if when in room.holidays]
        claims.append(Turn(request, last_one(holidays[0], holidays[-1]) if holidays else None, None))
    claims.sort(key=lambda turn: (not turn.request.is_unavoidable, -turn.days_worked, turn.request.pk))
    return [Turn(turn.request, turn.holiday, room.take(turn.request)) for turn in claims]


def _dates(request: LeaveRequest) -> list[date]:
    return request.dates(last=request.first_day + timedelta(MOST_DAYS - 1))


@dataclass
class _Team:
    free: set[int]
    limit: Crowded


class _Room:
    """Who is left on each date, as requests are granted in turn."""

    def __init__(self, ward: Ward, first: date, last: date) -> None:
        self.holidays = holidays_between(ward, first, last)
        self._ward, self._nurses = ward, list(ward.nurses.in_full())
        self._demand, self._bookings = Demand(ward, first, last), Bookings.approved(ward, first, last)
        self._availability = Availability(ward, self.holidays)
        self._long = {shift.code for shift in ward.shifts.all() if is_long(shift.as_shift())}
        self._teams_on = cache(self._count)

    def take(self, request: LeaveRequest) -> Crowded | None:
        """Lets the nurse go, or else returns the first date on which they cannot be spared."""
        teams = [team for when in _dates(request) for team in self._teams_on(when) if request.nurse_id in team.free]
        full = next((team.limit for team in teams if len(team.free) <= team.limit.must_stay), None)
        if full and not request.is_unavoidable:
            return full
        for team in teams:
            team.free.discard(request.nurse_id)
        return None

    def _count(self, when: date) -> list[_Team]:
        needs = [
            Need(
                need.name, frozenset(nurse.pk for nurse in self._nurses if need.counts(nurse)), need.shifts, need.least
            )
            for need in self._demand.on(when)
            if need.least
        ]
        teams = []
        for pool in pools(needs):
            free = {n.pk for n in self._nurses if n.pk in pool.nurses and self._could_work(n, when) & pool.shifts}
            must_stay = ceil(pool.least * 7 / (LONG_DAYS_WORKED if pool.shifts & self._long else DAYS_WORKED))
            teams.append(_Team(free, Crowded(when, pool.name, pool.least, must_stay)))
        return teams

    def _could_work(self, nurse: Nurse, when: date) -> frozenset[str]:
        if off_staff(self._ward, nurse, when):
            return frozenset()
        if booked := self._bookings.of(nurse.pk).get(when):
            return frozenset([booked.cell])
        if nurse.weekly_pattern:
            return frozenset([nurse.weekly_pattern[when.weekday()]])
        return self._availability.shifts_for(nurse, when)
