from typing import Any

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST
from pydantic import ValidationError

from rosterapp.models import Roster, RosterStatus, Ward
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name
from rosterapp.services.rosters import editing
from rosterapp.services.rosters.attention import findings_in
from rosterapp.services.rosters.drafts import make_draft
from rosterapp.services.runs import generating
from rosterapp.web.access import Request, ward_view
from rosterapp.web.replies import announce
from rosterapp.web.rosters.editing.feedback import Notice, take_steps
from rosterapp.web.rosters.editing.forms import CellForm, cell_choices
from rosterapp.web.rosters.editing.steps import Batch, Turn
from rosterapp.web.rosters.grid import Grid
from rosterapp.web.rosters.opening import roster_to_show

LEVELS = {"error": messages.ERROR, "warning": messages.WARNING, "success": messages.SUCCESS, "info": messages.INFO}


@ward_view()
@require_http_methods(["GET", "POST"])
@never_cache
def edit(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = roster_to_show(ward.rosters.all(), roster_id)
    if request.method == "GET" and roster.status != RosterStatus.DRAFT:
        drafts = ward.rosters.listed().filter(parent=roster, status=RosterStatus.DRAFT)
        return render(request, "rosters/editing/not_a_draft.html", {"roster": roster, "drafts": drafts})
    form = CellForm(roster, request.POST or None)
    turn = request.POST.get("do") in ("undo", "redo")
    if turn or form.is_valid():
        step = Turn.model_validate({"do": request.POST["do"]}) if turn else form.step()
        outcome = take_steps(roster, request.user, Batch(steps=[step]))
        for notice in (*outcome.refusals, *outcome.notices):
            messages.add_message(request, LEVELS[notice.tone], f"{notice.label} {notice.text}".strip())
        return redirect("editing:edit", ward.pk, roster.pk)
    grid = Grid.of(roster, can_edit=True)
    palette = [(grid.look.cell(choice.cell), choice) for choice in cell_choices(roster)]
    return render(
        request, "rosters/editing/edit.html", {**_state(request, roster, grid), "form": form, "palette": palette}
    )


@ward_view()
@require_http_methods(["GET", "POST"])
@never_cache
def steps(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    """For the script. POST takes steps; GET asks whether anyone has changed the draft since `revision`."""
    listed = get_object_or_404(ward.rosters.listed(), pk=roster_id)
    try:
        editing.need_draft(listed)
    except Refusal as refusal:
        return JsonResponse({"closed": str(refusal)})
    if request.method == "GET" and request.GET.get("revision") == str(listed.revision):
        return HttpResponse(status=204)
    roster = roster_to_show(ward.rosters.all(), roster_id)
    if request.method == "GET":
        return _reply(request, roster, Grid.of(roster, can_edit=True), [], [])
    try:
        batch = Batch.model_validate_json(request.body)
    except ValidationError:
        return JsonResponse({"closed": _("That change could not be read. Load the page again.")}, status=400)
    outcome = take_steps(roster, request.user, batch)
    return _reply(request, roster, outcome.grid, outcome.refusals, outcome.notices)


@ward_view()
@require_POST
def new_draft(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    draft = make_draft(get_object_or_404(ward.rosters, pk=roster_id), display_name(request.user))
    announce(request)
    return redirect("editing:edit", ward.pk, draft.pk)


@ward_view()
@require_POST
def regenerate(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    return redirect(generating.regenerate(get_object_or_404(ward.rosters, pk=roster_id), display_name(request.user)))


def _state(request: Request, roster: Roster, grid: Grid) -> dict[str, Any]:
    grid.open_for_editing(roster.locks)
    undone = set(roster.edits.filter(user=request.user).order_by().values_list("undone", flat=True).distinct())
    findings = findings_in(roster, grid.duties) if grid.verdict.valid else []
    return {
        "roster": roster,
        "grid": grid,
        "findings": findings,
        "can_undo": False in undone,
        "can_redo": True in undone,
    }


def _reply(request: Request, roster: Roster, grid: Grid, refusals: list[Notice], notices: list[Notice]) -> HttpResponse:
    state = _state(request, roster, grid)
    parts = {
        "grid": render_to_string("rosters/grid.html", state),
        "scorecard": render_to_string("rosters/scorecard.html", state),
        "verdict": render_to_string("rosters/editing/verdict.html", state),
        "legend": render_to_string("rosters/legend.html", {**state, "look": grid.look}),
        "refusals": render_to_string("rosters/editing/notices.html", {"notices": refusals}).strip(),
        "notices": render_to_string("rosters/editing/notices.html", {"notices": notices}).strip(),
    }
    return JsonResponse({"revision": roster.revision, "undo": state["can_undo"], "redo": state["can_redo"], **parts})
