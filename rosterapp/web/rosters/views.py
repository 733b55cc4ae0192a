from collections import defaultdict
from datetime import date
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from rosterapp.models import Access, Roster, RosterStatus, Ward
from rosterapp.planning.rotation import Rotation
from rosterapp.planning.scorecard import distances
from rosterapp.services.duties.master_plan import master_plan_in_use
from rosterapp.services.imports.edits import cells_edited_in_file
from rosterapp.services.problems.cautions import left_out_of
from rosterapp.services.rosters.attention import findings_in, published_findings
from rosterapp.services.rosters.before_and_after import before_and_after
from rosterapp.services.rosters.drafts import delete_roster
from rosterapp.services.rosters.exports import document_of
from rosterapp.services.rosters.moved import moved_cells
from rosterapp.services.runs.headroom import headroom
from rosterapp.sheets.document import file_name
from rosterapp.sheets.workbook import build_workbook
from rosterapp.web.access import Request, in_the_wards_language, ward_view
from rosterapp.web.replies import announce, ask_first, download
from rosterapp.web.rosters.grid import MOVED, Grid
from rosterapp.web.rosters.opening import roster_to_show
from rosterapp.web.rosters.people import people_in


@ward_view(Access.VIEWER)
@require_safe
def index(request: Request, ward: Ward) -> HttpResponse:
    by_span: dict[tuple[date, date], list[Roster]] = defaultdict(list)
    for roster in ward.rosters.dated().listed().order_by("-first_day", "-last_day", "-pk"):
        by_span[roster.first_day, roster.last_day].append(roster)
    masters, in_use = list(ward.rosters.masters().listed()), master_plan_in_use(ward)
    context = {
        "in_use": in_use,
        "has_published_plan": any(plan.status == RosterStatus.PUBLISHED for plan in masters),
        "need_attention": {finding.roster for finding in published_findings(ward)},
        "masters": [_worth_showing(masters, in_use)] if masters else [],
        "months": [_worth_showing(versions) for versions in by_span.values()],
    }
    return render(request, "rosters/list.html", context)


@ward_view(Access.VIEWER)
@require_safe
def detail(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = roster_to_show(ward.rosters.all(), roster_id)
    grid = Grid.of(roster, cells_edited_in_file(roster), can_edit=request.can_edit)
    run = roster.runs.listed().first()
    earlier, moved = moved_cells(roster, run if roster.status == RosterStatus.DRAFT else None)
    grid.mark_moved(moved)
    context = {
        "roster": roster,
        "grid": grid,
        "run": run,
        "earlier": earlier,
        "moved_key": MOVED,
        "headroom": headroom(roster.problem, run.answer) if run else "",
        "people": people_in(roster, grid.duties, can_edit=request.can_edit),
        "rotation": Rotation(roster.problem, roster.rows) if roster.is_master else None,
        "findings": findings_in(roster, grid.duties),
        "before_and_after": before_and_after(roster),
        "left_out": left_out_of(roster),
        **_distances(roster),
    }
    return render(request, "rosters/detail.html", context)


@ward_view(Access.VIEWER)
@require_safe
@in_the_wards_language
def workbook(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    for_editors = request.can_edit and "noticeboard" not in request.GET
    document = document_of(get_object_or_404(ward.rosters, pk=roster_id), for_editors=for_editors)
    return download(build_workbook(document), file_name(document, "xlsx"))


@ward_view()
@require_http_methods(["GET", "POST"])
def delete(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = get_object_or_404(ward.rosters, pk=roster_id, status__in=[RosterStatus.DRAFT, RosterStatus.HISTORY])
    if request.method == "GET":
        consequence = _("%(roster)s will be gone for good. Other rosters are not touched.") % {
            "roster": f"{roster} ({roster.standing})"
        }
        return ask_first(request, _("Delete this roster?"), consequence, _("Delete it"), roster.get_absolute_url())
    delete_roster(roster)
    announce(request)
    return redirect("rosters:list", ward.pk)


def _worth_showing(versions: list[Roster], in_use: Roster | None = None) -> tuple[list[Roster], int]:
    """Of one span's versions, newest first: the one in force and the newest, with how many there are in all."""
    in_force = (roster for roster in versions if roster == in_use or roster.status == RosterStatus.PUBLISHED)
    return list(dict.fromkeys([*in_force, versions[0]])), len(versions)


def _distances(roster: Roster) -> dict[str, Any]:
    if roster.problem.ward.method != "minmax":
        return {}
    targets = distances(roster.problem, roster.rows)
    rows = [
        (name, [by_nurse.get(nurse) for by_nurse in targets.values()])
        for nurse, name in enumerate(roster.problem.names)
    ]
    return {"targets": list(targets), "distances": rows}
