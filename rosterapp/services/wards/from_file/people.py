"""A ward file's nurses, groups and fixed cells, as settings."""

from collections import Counter
from itertools import groupby

from rosterapp.models import Group, LeaveRequest, Nurse, RequestKind, Ward
from rosterapp.planning.fields import LEAVE
from rosterapp.planning.problem import Problem


def add_nurses(ward: Ward, problem: Problem) -> list[Nurse]:
    """Create the nurses, roles and skills.

    A ring becomes a role. In a file with no rings, a group is a role if all its members list it first.
    """
    listed = problem.ward.nurses
    sizes = Counter(name for nurse in listed for name in dict.fromkeys(nurse.groups))
    firsts = Counter(nurse.groups[0] for nurse in listed if nurse.groups)
    roles = set(problem.ward.plan.rings) or {name for name in sizes if firsts[name] == sizes[name]}
    groups = {name: Group(ward=ward, name=name, is_role=name in roles) for name in sizes}
    Group.objects.bulk_create(groups.values())
    nurses = []
    for position, entry in enumerate(listed):
        role = next((groups[name] for name in entry.groups if name in roles), None)
        nurse = Nurse.objects.create(ward=ward, name=entry.name, role=role, position=position)
        nurse.skills.add(*(groups[name] for name in entry.groups if name not in roles))
        nurses.append(nurse)
    return nurses


def add_fixed_cells(ward: Ward, problem: Problem, nurses: list[Nurse]) -> None:
    if problem.cyclic:
        _add_to_cycle(ward, problem, nurses)
        return
    shifts, leave_type = {shift.code: shift for shift in ward.shifts.all()}, ward.leave_types.first()
    requests = []
    for number, nurse in enumerate(nurses):
        cells = [(problem.fixed.get((number, day)), when) for day, when in enumerate(problem.dates)]
        for cell, run in groupby(cells, key=lambda pair: pair[0]):
            if cell is not None:
                dates = [when for _, when in run]
                request = LeaveRequest(nurse=nurse, first_day=dates[0], last_day=dates[-1], shift=shifts.get(cell))
                request.kind = RequestKind.LEAVE if cell == LEAVE else RequestKind.DUTY
                request.leave_type = leave_type if cell == LEAVE else None
                requests.append(request)
    LeaveRequest.objects.bulk_create(requests)


def _add_to_cycle(ward: Ward, problem: Problem, nurses: list[Nurse]) -> None:
    """Store a master plan's fixed cells.

    A row that is wholly fixed, the same each week and not in a ring becomes the nurse's weekly pattern.
    """
    alone = {line.nurses[0] for line in problem.lines if len(line.nurses) == 1}
    for number, nurse in enumerate(nurses):
        row = [problem.fixed.get((number, day)) for day in range(problem.days)]
        if number in alone and not {None, LEAVE} & set(row) and row == row[:7] * (problem.days // 7):
            nurse.weekly_pattern = [row[(day - problem.dates[0].weekday()) % 7] for day in range(7)]
            nurse.save()
        elif any(row):
            cells = [(nurse.pk, day, cell) for day, cell in enumerate(row) if cell]
            ward.from_file.setdefault("fixed", []).extend(cells)
