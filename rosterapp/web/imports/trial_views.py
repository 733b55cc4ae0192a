"""Her own month beside one that was generated for the same dates."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from rosterapp.models import RosterStatus, Ward
from rosterapp.services.history import display_name
from rosterapp.services.imports.figures import side_by_side
from rosterapp.services.imports.trial import latest_trial, start_trial
from rosterapp.services.problems import own_spec
from rosterapp.services.runs.generating import generate
from rosterapp.web.access import Request, ward_view


@ward_view()
@require_http_methods(["GET", "POST"])
@never_cache
def trial(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    hers = get_object_or_404(ward.rosters.dated(), pk=roster_id, status=RosterStatus.HISTORY)
    if "go_on" in request.POST:
        return redirect(generate(ward, own_spec(ward), display_name(request.user)))
    if request.method == "POST":
        start_trial(hers, display_name(request.user))
        return redirect(request.path)
    run = latest_trial(hers)
    ours = run.roster if run and not run.is_active else None
    figures = side_by_side(hers, ours) if ours else []
    groups = [
        ("success", _("Better for the nurses"), [one for one in figures if one.ours < one.hers]),
        ("warning", _("Worse for the nurses"), [one for one in figures if one.ours > one.hers]),
        ("", _("The same"), [one for one in figures if one.ours == one.hers]),
    ]
    return render(request, "imports/trial.html", {"hers": hers, "ours": ours, "run": run, "groups": groups})
