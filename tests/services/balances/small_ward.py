"""Ann and Bea in London, with long days and nights of 11.5 paid hours. Rosters last a week, from 22 March 2027."""

from datetime import date, time, timedelta

from rosterapp.models import Origin, PlanKind
from rosterapp.services.balances.hours import HoursAccounts
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import publish
from rosterapp.services.wards.starting import create_ward
from tests.problems import build_dated

MONDAY = date(2027, 3, 22)
"""The clocks go forward in the night of that Saturday."""


def day(number):
    return MONDAY + timedelta(number)


def small_ward(owner, names=("Ann", "Bea"), **settings):
    usual = {"time_zone": "Europe/London", "plan_kind": PlanKind.DATED, "plan_start": MONDAY, "period": "weeks:1"}
    ward = create_ward(owner, name="Elm", no_night_before_leave=False, **usual | settings)
    ward.shifts.create(code="D", name="Long day", start=time(7), end=time(19, 30), break_minutes=60)
    ward.shifts.create(code="N", name="Night", start=time(19), end=time(7, 30), break_minutes=60, position=1)
    return ward, *(ward.nurses.create(name=name) for name in names)


def published(ward, week, **rows):
    """From rows such as Ann="DD..N..", with today's leave laid over them. It replaces the week's last version."""
    problem = build_dated(ward, day(7 * week), 7)
    cells = {
        name: [
            problem.fixed.get((row, at), cell.replace(".", "OFF")) for at, cell in enumerate(rows.get(name, "." * 7))
        ]
        for row, name in enumerate(problem.names)
    }
    return publish(store_roster(ward, problem, cells, Origin.EDITED, "owner"), "owner", accept_broken=True)


def leave_type(ward, purpose, **changes):
    ward.leave_types.filter(purpose=purpose).update(**changes)
    return ward.leave_types.get(purpose=purpose)


def book(nurse, purpose, first, last=None, **more):
    kind = leave_type(nurse.ward, purpose)
    return nurse.requests.create(leave_type=kind, first_day=day(first), last_day=day(last or first), **more)


def statement(nurse):
    return HoursAccounts(nurse.ward).of(nurse)
