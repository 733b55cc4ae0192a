from dataclasses import replace

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from rosterapp.models import LeaveRequest, RequestStatus, RosterStatus, Ward
from rosterapp.services.duties.master_plan import master_plan_in_use
from rosterapp.services.history import display_name
from rosterapp.services.problems import spec_of
from rosterapp.services.requests.leave.owed_days import book_days_owed
from rosterapp.services.rosters.months import month_spec
from rosterapp.services.runs.generating import generate
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce
from rosterapp.web.rosters.months.forms import MonthForm


@ward_view()
@require_http_methods(["GET", "POST"])
def new(request: Request, ward: Ward) -> HttpResponse:
    form = MonthForm(ward, posted(request))
    if form.is_valid():
        given = form.cleaned_data
        spec = month_spec(ward, given["first"], given["last"], from_plan=given.get("source") == "plan")
        if given.get("give_owed"):
            plan = ward.rosters.filter(pk=spec.follows or 0).first()
            if book_days_owed(ward, given["first"], given["last"], plan, display_name(request.user)):
                announce(request)
            else:
                messages.warning(request, _("No date could spare the days off that are owed, so they stay owed."))
        return redirect(generate(ward, spec, display_name(request.user)))
    waiting = LeaveRequest.objects.of(ward).filter(status=RequestStatus.PENDING, last_day__gte=ward.today()).count()
    return render(request, "rosters/months/new.html", {"form": form, "waiting": waiting})


@ward_view()
@require_POST
def again(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    """Generate the same dates again from today's settings. A month that followed a plan follows the one now in use."""
    roster = get_object_or_404(ward.rosters, pk=roster_id)
    spec = replace(spec_of(roster), into_plan=True)
    if spec.repair and roster.status != RosterStatus.DRAFT:
        spec = month_spec(ward, roster.first_day, roster.last_day, from_plan=bool(master_plan_in_use(ward)))
    elif spec.repair:
        return redirect("sick:roster", ward.pk, roster.pk)  # which days are past has to be worked out afresh
    if spec.follows and not ward.rosters.dated().filter(pk=spec.follows).exists():
        plan = master_plan_in_use(ward, roster.first_day)
        spec = replace(spec, follows=plan.pk if plan else None)
    parent = roster if roster.version else roster.parent
    unlike = roster if "different" in request.POST else None
    return redirect(generate(ward, spec, display_name(request.user), parent=parent, last=roster, unlike=unlike))
