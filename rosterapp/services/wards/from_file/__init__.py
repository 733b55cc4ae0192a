"""Turns a ward file into a new ward's settings. It is the inverse of rosterapp.services.problems."""

from datetime import time

from django.contrib.auth.models import User
from django.db import transaction

from rosterapp.models import Holiday, ShiftType, Ward
from rosterapp.models.wards import SIDES
from rosterapp.planning.palette import cell_colours
from rosterapp.planning.problem import Problem
from rosterapp.services.wards.from_file.people import add_fixed_cells, add_nurses
from rosterapp.services.wards.from_file.rules import add_rules
from rosterapp.services.wards.starting import create_ward


@transaction.atomic
def ward_from_file(problem: Problem, owner: User) -> Ward:
    file = problem.ward
    ward = create_ward(
        owner,
        name=file.name,
        weekend=file.weekend,
        method=file.method,
        plan_kind=file.plan.kind,
        plan_start=file.plan.start,
        plan_days=file.plan.days,
        rings_by_role=bool(file.plan.rings),
        no_night_before_leave=False,  # the file's own rules say all that there is
    )
    _add_shifts(ward, problem)
    Holiday.objects.bulk_create(Holiday(ward=ward, date=when, name="") for when in set(file.holidays))
    nurses = add_nurses(ward, problem)
    add_fixed_cells(ward, problem, nurses)
    add_rules(ward, problem, nurses)
    for side, rows, beside in zip(SIDES, (file.history, file.future), (0, -1), strict=True):
        if rows:
            by_id = {str(nurses[problem.number[name]].pk): row for name, row in rows.items()}
            ward.from_file[side] = {"beside": problem.dates[beside].isoformat(), "rows": by_id}
    if not problem.cyclic:
        ward.from_file["span"] = file.plan.start.isoformat(), file.plan.days
    ward.save()
    return ward


def _add_shifts(ward: Ward, problem: Problem) -> None:
    colours = cell_colours(problem)
    ShiftType.objects.bulk_create(
        ShiftType(
            ward=ward,
            code=shift.code,
            name=shift.name,
            start=time(shift.begins // 60 % 24, shift.begins % 60),
            end=time(shift.ends // 60 % 24, shift.ends % 60),
            break_minutes=shift.ends - shift.begins - shift.minutes,
            colour=colours[shift.code],
            fixed_only=shift.fixed_only,
            position=position,
        )
        for position, shift in enumerate(problem.ward.shifts)
    )
