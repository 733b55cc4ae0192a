from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from rosterapp.models import Access, LeaveRequest, RequestStatus, SwapStatus, Ward
from rosterapp.services.history import display_name
from rosterapp.services.problems import own_spec
from rosterapp.services.requests.filling.offers import with_volunteers
from rosterapp.services.requests.swaps import open_swaps
from rosterapp.services.rosters.attention import published_findings
from rosterapp.services.runs import generating
from rosterapp.services.wards import checklist
from rosterapp.web.access import Request, ward_view


@ward_view(Access.VIEWER)
@require_safe
def overview(request: Request, ward: Ward) -> HttpResponse:
    steps = checklist.steps(ward)
    context = {
        "volunteered": with_volunteers(ward) if request.can_edit else [],
        "steps": steps,
        "next_step": next((step for step in steps if not step.done), None),
        "findings": published_findings(ward),
        "waiting": LeaveRequest.objects.of(ward).filter(status=RequestStatus.PENDING, nurse__removed_at=None).count(),
        "swaps": sum(swap.status == SwapStatus.ACCEPTED for swap in open_swaps(ward)) if request.can_edit else 0,
        "run": ward.runs.listed().first(),
    }
    return render(request, "wards/overview.html", context)


@ward_view()
@require_POST
def generate(request: Request, ward: Ward) -> HttpResponse:
    return redirect(generating.generate(ward, own_spec(ward), display_name(request.user)))
