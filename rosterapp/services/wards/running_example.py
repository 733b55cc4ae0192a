"""A made-up ward that is already running: a published roster around today, leave, and things that wait for an answer.

Its roster was generated once and is stored. It always begins on a Monday, in a ward with no public holidays, so it fits
on any date. The scorer checks it each time all the same.
"""

from datetime import date, timedelta
from importlib.resources import files
from tomllib import loads
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from rosterapp.models import LeavePurpose, LeaveRequest, Origin, PlanKind, Ward
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.services.cover.needs import GRID_DAYS, Need, set_needs
from rosterapp.services.dates.periods import Period
from rosterapp.services.history import display_name
from rosterapp.services.portal import links
from rosterapp.services.problems import build, own_spec
from rosterapp.services.requests import swaps
from rosterapp.services.requests.leave import save_request
from rosterapp.services.requests.leave.asking import ask
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import publish
from rosterapp.services.rules import add_starter_rules
from rosterapp.services.rules.role_cover import RoleLine, set_role_lines
from rosterapp.services.wards.shifts import add_preset
from rosterapp.services.wards.starting import create_ward

WEEKS = 4
CELLS = {".": OFF, "-": LEAVE}


@transaction.atomic
def start_running_example(owner: User, time_zone: str) -> Ward:
    example, who = _example(), display_name(owner)
    ward = _set_up(example, owner, time_zone)
    for leave in example["leave"]:
        save_request(_leave(ward, leave), who)
    spec = own_spec(ward)
    rows = {nurse["name"]: [CELLS.get(cell, cell) for cell in nurse["row"]] for nurse in example["nurses"]}
    publish(store_roster(ward, build(ward, spec), rows, Origin.FEASIBLE, who, order=spec.as_json()), who)
    for nurse in ward.nurses.all():
        links.issue(nurse)
    for leave in example["requests"]:
        ask(_leave(ward, leave))
    swap = example["swap"]
    asker, colleague = (ward.nurses.get(name=name) for name in swap["nurses"])
    swaps.answer(swaps.propose(asker, colleague, _date(ward, swap["day"]), _date(ward, swap["day"])), accept=True)
    return ward


def _example() -> dict[str, Any]:
    return loads((files("rosterapp") / "examples" / "running.toml").read_text(encoding="utf-8"))


def _set_up(example: dict[str, Any], owner: User, time_zone: str) -> Ward:
    today = Ward(time_zone=time_zone).today()
    ward = create_ward(
        owner,
        name=_("Willow Ward (example)"),
        time_zone=time_zone,
        plan_kind=PlanKind.DATED,
        period=Period(weeks=WEEKS).key,
        # Last week's Monday, so that there is always a past week and two weeks ahead.
        plan_start=today - timedelta(today.weekday() + 7),
        plan_days=7 * WEEKS,
    )
    add_preset(ward, "eights")
    senior = ward.groups.create(name=_("Senior nurse"), takes_charge=True)
    staff = ward.groups.create(name=_("Staff nurse"))
    for position, nurse in enumerate(example["nurses"]):
        role = senior if nurse.get("senior") else staff
        ward.nurses.create(name=nurse["name"], role=role, share=nurse.get("share", 1), position=position)
    shifts = list(ward.shifts.all())
    needs = {(shift.pk, day): Need(example["cover"][shift.code]) for shift in shifts for day in GRID_DAYS}
    set_needs(ward, GRID_DAYS, needs)
    set_role_lines(ward, [RoleLine(frozenset([senior.pk]), {shift.code: Need(1) for shift in shifts})])
    add_starter_rules(ward)
    return ward


def _leave(ward: Ward, leave: dict[str, Any]) -> LeaveRequest:
    return LeaveRequest(
        nurse=ward.nurses.get(name=leave["nurse"]),
        leave_type=ward.leave_types.get(purpose=LeavePurpose(leave["type"])),
        first_day=_date(ward, leave["days"][0]),
        last_day=_date(ward, leave["days"][1]),
    )


def _date(ward: Ward, day: int) -> date:
    return ward.plan_start + timedelta(day - 1)
