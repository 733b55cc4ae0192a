from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from rosterapp.models import Origin, RunPurpose, RunStatus, Ward
from rosterapp.planning.job_types import LengthsOptions
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name
from rosterapp.services.problems import build_master, master_spec
from rosterapp.services.rosters.new_plan import seat_nurses
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.runs import start_run
from rosterapp.services.wards.cycles import nearby_plans, suggest_cycle
from rosterapp.services.wards.details import change_plan_length
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce
from rosterapp.web.wards.plan.forms import PlanForm

SECONDS_FOR_EACH_LENGTH = 30


@ward_view()
@require_http_methods(["GET", "POST"])
def edit(request: Request, ward: Ward) -> HttpResponse:
    form = PlanForm(ward, posted(request))
    if not form.is_valid():
        return render(request, "wards/plan/edit.html", {"form": form, "suggestion": suggest_cycle(ward)})
    form.save()
    announce(request)
    return redirect("plan:edit", ward.pk)


@ward_view()
@require_POST
def compare(request: Request, ward: Ward) -> HttpResponse:
    plans = nearby_plans(ward)
    options: LengthsOptions = {"ward_files": [plan.ward.as_json() for plan in plans]}
    seconds = SECONDS_FOR_EACH_LENGTH * len(plans)
    return redirect(
        start_run(
            ward, plans[0], display_name(request.user), purpose=RunPurpose.LENGTHS, seconds=seconds, options=options
        )
    )


@ward_view()
@require_POST
def use_length(request: Request, ward: Ward, run_id: int, days: int) -> HttpResponse:
    run = get_object_or_404(ward.runs, pk=run_id, purpose=RunPurpose.LENGTHS, status=RunStatus.DONE)
    pairs = zip(run.answer["tried"], run.options["ward_files"], strict=False)
    tried, ward_file = next((pair for pair in pairs if pair[0]["days"] == days and "rows" in pair[0]), (None, None))
    if tried is None:
        raise Http404
    plan = build_master(ward, days)
    if plan.ward.as_json() != ward_file:
        raise Refusal(_("The ward's set-up has changed since these lengths were tried. Compare them again."))
    change_plan_length(ward, days)
    announce(request)
    who, order = display_name(request.user), master_spec(ward).as_json()
    draft = store_roster(ward, plan, tried["rows"], Origin(tried["status"]), who, order=order)
    seat_nurses(draft, who)
    return redirect(draft)
