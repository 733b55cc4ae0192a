from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from rosterapp.models import Access, Run, RunPurpose, RunStatus, Ward
from rosterapp.services.history import display_name
from rosterapp.services.runs import cancel_run, longer_seconds, repeat_run, stop_run
from rosterapp.services.runs.fixes.searching import latest_search, proof_behind
from rosterapp.services.runs.heartbeats import worker_is_alive
from rosterapp.services.runs.queue import recover_runs
from rosterapp.services.runs.worker.purposes import PURPOSES
from rosterapp.web.access import Request, ward_view
from rosterapp.web.replies import announce, go_to
from rosterapp.web.rosters.grid import Grid
from rosterapp.web.runs.fixes.page import clash_context
from rosterapp.web.runs.wording import duration, phase


@ward_view(Access.VIEWER)
@require_safe
@never_cache
def detail(request: Request, ward: Ward, run_id: int) -> HttpResponse:
    context = _run_context(ward, run_id)
    run, purpose = context["run"], context["purpose"]
    if following := run.answer.get("continued_in"):
        return go_to(request, _find(ward, following).get_absolute_url())
    if proof := proof_behind(run):
        search = latest_search(proof)
        context = _run_context(ward, search.pk) if search else context
        return render(request, "runs/fixes/page.html", context | clash_context(proof, search and context["run"]))
    if run.is_active:
        return render(request, "runs/detail.html", {**context, "grid": _best_grid(run)})
    if run.roster and purpose.leads_to_roster:
        if notice := run.answer.get("notice"):
            messages.info(request, notice)
        if run.roster.order.get("repair") and request.can_edit:
            return go_to(request, reverse("sick:roster", args=[ward.pk, run.roster.pk]))
        return go_to(request, run.roster.get_absolute_url())
    template = purpose.outcome_template if run.status == RunStatus.DONE else "runs/unfinished.html"
    return render(request, template, {**context, "longer": duration(longer_seconds(run))})


@ward_view(Access.VIEWER)
@require_safe
@never_cache
def progress(request: Request, ward: Ward, run_id: int) -> HttpResponse:
    context = _run_context(ward, run_id)
    if not request.htmx:
        return go_to(request, context["run"].get_absolute_url())
    if not context["run"].is_active:
        # A refresh redirects to the roster, which replaces this page in the browser's history, so "Back" skips it.
        return HttpResponseClientRefresh()
    run = context["run"]
    context["phase_changed"] = request.GET.get("phase") != context["phase"]
    if request.GET.get("found", "0") != str(run.progress.get("found", 0)):
        context["grid"] = _best_grid(run)
    return render(request, "runs/poll.html", context)


@ward_view()
@require_POST
def stop(request: Request, ward: Ward, run_id: int) -> HttpResponse:
    run = _find(ward, run_id)
    stop_run(run)
    return go_to(request, run.get_absolute_url())


@ward_view()
@require_POST
def cancel(request: Request, ward: Ward, run_id: int) -> HttpResponse:
    run = _find(ward, run_id)
    if cancel_run(run):
        announce(request)
    elif run.status != RunStatus.CANCELLED:
        messages.info(request, _("The search had already ended."))
        return go_to(request, run.get_absolute_url())
    return go_to(request, ward.get_absolute_url())


@ward_view()
@require_POST
def longer(request: Request, ward: Ward, run_id: int) -> HttpResponse:
    return go_to(request, repeat_run(_find(ward, run_id), display_name(request.user)).get_absolute_url())


def _find(ward: Ward, run_id: int) -> Run:
    return get_object_or_404(Run.objects.listed(), ward=ward, pk=run_id)


def _best_grid(run: Run) -> Grid | None:
    has_grid = run.purpose == RunPurpose.GENERATE and "found" in run.progress
    return Grid(run.problem, run.best_rows) if has_grid and run.best_rows else None


def _run_context(ward: Ward, run_id: int) -> dict[str, Any]:
    worker_alive = worker_is_alive()
    if not worker_alive:
        # A live worker would recover runs that were cut off. With none, this page has to.
        recover_runs()
    run = _find(ward, run_id)
    name, sentence = phase(run, worker_alive=worker_alive)
    times = {"used": duration(min(run.seconds_used, run.seconds)), "allowed": duration(run.seconds)}
    return {"run": run, "purpose": PURPOSES[run.purpose], "phase": name, "sentence": sentence, **times}
