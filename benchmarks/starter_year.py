"""Sets a year file's ward up as the guided start does, and works through its year. Needs Django to be set up."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import time, timedelta
from time import monotonic

from django.contrib.auth.models import User

from benchmarks.year_file import Year
from rosterapp.models import Group, LeaveRequest, PlanKind, Roster, Run, ShiftType, Ward
from rosterapp.planning.fields import LEAVE, WEEKDAYS, Rows
from rosterapp.services.cover.needs import Need, set_needs
from rosterapp.services.duties.master_plan import planned_days
from rosterapp.services.problems import own_spec
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.requests.leave import save_request
from rosterapp.services.rosters.months import month_spec, periods_from
from rosterapp.services.rosters.versions import publish
from rosterapp.services.rules.role_cover import RoleLine, set_role_lines
from rosterapp.services.runs.generating import generate
from rosterapp.services.runs.worker.attempt import carry_out
from rosterapp.services.runs.worker.process import standby
from rosterapp.services.staff.contracts import Contract, set_contract
from rosterapp.services.staff.groups import add_group
from rosterapp.services.staff.nurses import add_nurses, save_nurse
from rosterapp.services.wards.details import save_plan
from rosterapp.services.wards.guide import finish_step
from rosterapp.services.wards.shifts import add_shift
from rosterapp.services.wards.starting import create_ward

WHO = "benchmark"
PERIODS = {"month": "month:1", "four weeks": "weeks:4"}


class NoRoster(Exception):
    pass


@dataclass(frozen=True)
class Made:
    roster: Roster
    seconds: float
    """From the click to the stored draft."""


def set_up(year: Year, owner: User) -> Ward:
    settings = {"weekend": year.weekend, "full_time_hours": year.full_time_hours, "plan_start": year.start}
    ward = create_ward(owner, name=year.name, setup_step="shifts", period=PERIODS[year.period], **settings)
    for shift in year.shifts:
        times = {"start": time.fromisoformat(shift.start), "end": time.fromisoformat(shift.end)}
        unpaid = shift.ends - shift.begins - shift.minutes
        add_shift(
            ShiftType(
                ward=ward, code=shift.code, name=shift.name, break_minutes=unpaid, fixed_only=shift.fixed_only, **times
            )
        )
    finish_step(ward, "shifts")
    _add_staff(ward, year)
    finish_step(ward, "nurses")
    _set_cover(ward, year)
    finish_step(ward, "cover")
    if not year.master_plan:
        ward.plan_kind = PlanKind.DATED
        save_plan(ward, rescale_from_days=None)
    finish_step(ward, "rules")
    nurses, annual_leave = {nurse.name: nurse for nurse in ward.nurses.all()}, ward.leave_types.first()
    for spell in year.leave:
        dates = {"first_day": spell.first, "last_day": spell.last}
        save_request(LeaveRequest(nurse=nurses[spell.nurse], leave_type=annual_leave, **dates), WHO)
    return ward


def work_through(ward: Ward, year: Year) -> Iterator[Made]:
    """The master plan, if there is one, and then each roster. Each is published before the next is made."""
    if year.master_plan:
        yield _made(ward, own_spec(ward))
    first = year.start
    for _roster in range(year.rosters):
        ((_begins, last),) = periods_from(ward, first, 1)
        yield _made(ward, month_spec(ward, first, last, from_plan=year.master_plan))
        first = last + timedelta(1)


def rings_of(plan: Roster) -> list[list[list[str]]]:
    names = plan.problem.names
    return [[plan.rows[names[nurse]] for nurse in line.nurses] for line in plan.problem.lines]


def changes_from(plan: Roster, roster: Roster) -> int:
    """The cells that differ from the master plan, leave aside."""
    planned, ids = (
        planned_days(plan, roster.first_day, roster.last_day),
        dict(roster.ward.nurses.values_list("name", "pk")),
    )
    rows: Rows = roster.rows
    return sum(
        cell not in (LEAVE, planned.get(ids[name], {}).get(when))
        for name, row in rows.items()
        for when, cell in zip(roster.dates, row, strict=True)
    )


def _add_staff(ward: Ward, year: Year) -> None:
    roles = {person.role: Group(ward=ward, name=person.role) for person in year.nurses}
    for role in roles.values():
        add_group(role)
    for person in year.nurses:
        for nurse in add_nurses(ward, [person.name], roles[person.role]).nurses:
            set_contract(nurse, Contract.of_hours(ward, person.hours))
            save_nurse(nurse)


def _set_cover(ward: Ward, year: Year) -> None:
    shifts = dict(ward.shifts.values_list("code", "pk"))
    for_all = [cover for cover in year.cover if cover.roles is None]
    set_needs(ward, WEEKDAYS, {(shifts[cover.shift], day): Need(cover.min) for cover in for_all for day in WEEKDAYS})
    roles, by_role = dict(ward.groups.values_list("name", "pk")), [cover for cover in year.cover if cover.roles]
    set_role_lines(
        ward,
        [
            RoleLine(frozenset(roles[name] for name in cover.roles or ()), {cover.shift: Need(cover.min)})
            for cover in by_role
        ],
    )


def _made(ward: Ward, spec: ProblemSpec) -> Made:
    standby.prepare()  # as a worker does while it waits
    began, run = monotonic(), generate(ward, spec, WHO)
    while True:
        carry_out(run.pk)
        run.refresh_from_db()
        if run.roster:
            seconds = monotonic() - began
            return Made(publish(run.roster, WHO, accept_broken=True), seconds)
        if "continued_in" not in run.answer:
            raise NoRoster(f"{spec.first or 'The master plan'}: {run.answer.get('message', run.status)}")
        run = Run.objects.get(pk=run.answer["continued_in"])
