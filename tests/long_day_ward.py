"""A small ward that counts nurses and assistants apart, where an early and a late make one long day."""

from datetime import date, time, timedelta

from rosterapp.models import Origin
from rosterapp.services.cover.needs import Need
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rules.role_cover import RoleLine, set_role_lines
from rosterapp.services.wards.starting import create_ward
from tests.problems import build_dated

MONDAY = date.today() + timedelta(14 - date.today().weekday())
SHIFTS = (
    ("D", "Long day", time(7), time(19, 30), 60),
    ("N", "Night", time(19), time(7, 30), 60),
    ("E", "Early", time(7), time(15), 30),
    ("L", "Late", time(11, 30), time(19, 30), 30),
)
# Not in the order of their roles.
STAFF = {"Ann": "Nurse", "Bo": "Assistant", "Cat": "Senior", "Dee": "Nurse", "Eli": "Assistant", "Fay": "Senior"}


def long_day_ward(owner, staff=STAFF, by_day=(2, 1, 1), by_night=(1, 1, 1)):
    """The numbers are of nurses with seniors, of assistants, and of seniors."""
    ward = create_ward(owner, name="Long days", plan_kind="dated", plan_start=MONDAY, plan_days=7)
    for code, name, start, end, unpaid in SHIFTS:
        times = {"start": start, "end": end, "break_minutes": unpaid}
        ward.shifts.create(code=code, name=name, colour="#ffe08a", shorter_shifts_count=code == "D", **times)
    senior, nurse, assistant = (ward.groups.create(name=name).pk for name in ("Senior", "Nurse", "Assistant"))
    for name, role in staff.items():
        ward.nurses.create(name=name, role=ward.groups.get(name=role))
    lines = zip(({senior, nurse}, {assistant}, {senior}), by_day, by_night, strict=True)
    set_role_lines(ward, [RoleLine(frozenset(who), {"D": Need(day), "N": Need(night)}) for who, day, night in lines])
    return ward


def week_of(ward, rows):
    """A draft from a letter a day for each name, with a dot for a day off."""
    cells = {name: [letter.replace(".", "OFF") for letter in row] for name, row in rows.items()}
    return store_roster(ward, build_dated(ward, MONDAY, 7), cells, Origin.EDITED, "owner")
