"""The guided start: the ordinary forms, one at a time."""

from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from rosterapp.models import Ward
from rosterapp.services.history import display_name
from rosterapp.services.imports.trial import month_from_her_sheet, start_trial
from rosterapp.services.problems import own_spec
from rosterapp.services.runs.generating import generate
from rosterapp.services.wards.guide import STEPS, finish_step, page_for, rules_in_words
from rosterapp.web.access import Request, ward_view
from rosterapp.web.cover.forms import CoverForm
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce
from rosterapp.web.staff.forms import AddNursesForm
from rosterapp.web.staff.wording import announce_added
from rosterapp.web.wards.plan.forms import PlanForm
from rosterapp.web.wards.shifts.views import shift_context


@ward_view()
@require_http_methods(["GET", "POST"])
def step(request: Request, ward: Ward, step: str) -> HttpResponse:
    spec = list(STEPS)
    if not ward.setup_step:
        return redirect(page_for(ward, step))
    if spec.index(step) > spec.index(ward.setup_step):
        return redirect(page_for(ward, ward.setup_step))
    outcome = {"shifts": _shifts, "nurses": _nurses, "cover": _cover, "rules": _rules}[step](request, ward)
    if isinstance(outcome, HttpResponse):
        return outcome
    steps = [(key, label, spec.index(key) <= spec.index(ward.setup_step)) for key, label in STEPS.items()]
    return render(request, f"wards/guide/{step}.html", {**outcome, "step": step, "steps": steps})


@ward_view()
@require_POST
def go_on(request: Request, ward: Ward, step: str) -> HttpResponse:
    if step not in ("shifts", "nurses"):
        raise Http404
    return redirect(page_for(ward, finish_step(ward, step)))


def _shifts(request: Request, ward: Ward) -> dict[str, Any]:
    return shift_context(ward)


def _nurses(request: Request, ward: Ward) -> dict[str, Any] | HttpResponse:
    form = AddNursesForm(ward, posted(request))
    if added := form.save():
        announce_added(request, added)
        return redirect(page_for(ward, "nurses"))
    return {"form": form, "nurses": ward.nurses.current()}


def _cover(request: Request, ward: Ward) -> dict[str, Any] | HttpResponse:
    form = CoverForm(ward, posted(request))
    if not form.is_valid():
        return {"form": form}
    form.save()
    following = "cover" if "copy" in request.POST else finish_step(ward, "cover")
    announce(request)
    return redirect(page_for(ward, following))


def _rules(request: Request, ward: Ward) -> dict[str, Any] | HttpResponse:
    form = PlanForm(ward, posted(request))
    if not form.is_valid():
        return {"form": form, **rules_in_words(ward)}
    form.save()
    finish_step(ward, "rules")
    if "generate" not in request.POST:
        return redirect("rules:list", ward.pk)
    if hers := month_from_her_sheet(ward):
        start_trial(hers, display_name(request.user))
        return redirect("imports:trial", ward.pk, hers.pk)
    return redirect(generate(ward, own_spec(ward), display_name(request.user)))
