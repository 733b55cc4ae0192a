from collections import Counter

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from rosterapp.models import Access, Ward
from rosterapp.planning.rotation import Rotation
from rosterapp.web.access import Request, ward_view
from rosterapp.web.calendars import months_of
from rosterapp.web.grid import Look


@ward_view(Access.VIEWER)
@require_safe
def rotation(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = get_object_or_404(ward.rosters.masters(), pk=roster_id)
    plan = Rotation(roster.problem, roster.rows)
    periods = plan.periods()
    lines = [
        (name, [plan.line_in(nurse, period.number) + 1 for period in periods])
        for nurse, name in enumerate(roster.problem.names)
    ]
    context = {"roster": roster, "rotation": plan, "periods": periods, "lines": lines}
    return render(request, "lines/rotation.html", context)


@ward_view(Access.VIEWER)
@require_safe
def calendar(request: Request, ward: Ward, roster_id: int, row: int) -> HttpResponse:
    roster = get_object_or_404(ward.rosters.masters(), pk=roster_id)
    problem = roster.problem
    if row >= len(problem.names):
        raise Http404
    plan, look = Rotation(problem, roster.rows), Look(problem)
    dates = [when for month in plan.months() for when in month]
    cells = {when: look.cell(plan.cell_on(row, when), look.day_classes(when)) for when in dates}
    counts = Counter(cell.code for cell in cells.values())
    context = {
        "roster": roster,
        "row": row,
        "name": problem.names[row],
        "look": look,
        "months": months_of(cells),
        "first": dates[0],
        "last": dates[-1],
        "counts": [(shift, counts[code]) for code, shift in problem.shifts.items() if counts[code]],
    }
    return render(request, "lines/calendar.html", context)
