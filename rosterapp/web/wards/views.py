from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from rosterapp.models import Access, Ward
from rosterapp.services.history import display_name
from rosterapp.services.problems import own_spec
from rosterapp.services.rosters.attention import published_findings
from rosterapp.services.runs import generating
from rosterapp.services.wards import checklist
from rosterapp.services.wards.today import Today
from rosterapp.web.access import Request, ward_view
from rosterapp.web.wards.waiting import Waiting


@ward_view(Access.VIEWER)
@require_safe
@never_cache
def overview(request: Request, ward: Ward) -> HttpResponse:
    today, steps = Today(ward), checklist.steps(ward)
    context = {
        "today": today,
        "waiting": Waiting(today, steps) if request.can_edit else None,
        "steps": steps,
        "next_step": next((step for step in steps if not step.done), None),
        "findings": published_findings(ward),
        "run": ward.runs.listed().first(),
    }
    return render(request, "wards/today/page.html", context)


@ward_view()
@require_POST
def generate(request: Request, ward: Ward) -> HttpResponse:
    return redirect(generating.generate(ward, own_spec(ward), display_name(request.user)))
