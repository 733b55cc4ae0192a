from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from rosterapp.models import Run, Ward
from rosterapp.services.history import display_name
from rosterapp.services.runs.fixes.applying import apply_fix, generate_again, run_with
from rosterapp.services.runs.fixes.searching import proof_behind, search_for_fixes
from rosterapp.services.runs.generating import search_for_full_cover
from rosterapp.web.access import Request, ward_view
from rosterapp.web.replies import announce, go_to


@ward_view()
@require_POST
def apply(request: Request, ward: Ward, run_id: int, number: int) -> HttpResponse:
    found = get_object_or_404(ward.runs.listed(), pk=run_id)
    fixes, proof = found.answer.get("fixes", []), _proof(ward, run_id)
    if number >= len(fixes):
        raise Http404
    if not (run := run_with(proof, fixes[number])):
        run = apply_fix(proof, fixes[number], display_name(request.user))
        announce(request)
    return go_to(request, run.get_absolute_url())


@ward_view()
@require_POST
def search(request: Request, ward: Ward, run_id: int) -> HttpResponse:
    return go_to(request, search_for_fixes(_proof(ward, run_id), display_name(request.user)).get_absolute_url())


@ward_view()
@require_POST
def again(request: Request, ward: Ward, run_id: int) -> HttpResponse:
    return go_to(request, generate_again(_proof(ward, run_id), display_name(request.user)).get_absolute_url())


@ward_view()
@require_POST
def full_cover(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    run = search_for_full_cover(get_object_or_404(ward.rosters, pk=roster_id), display_name(request.user))
    return go_to(request, run.get_absolute_url())


def _proof(ward: Ward, run_id: int) -> Run:
    if proof := proof_behind(get_object_or_404(ward.runs.listed(), pk=run_id)):
        return proof
    raise Http404
