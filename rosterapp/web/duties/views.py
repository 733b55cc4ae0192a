from datetime import timedelta

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from rosterapp.models import Access, Ward
from rosterapp.services.duties.reader import Duties
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import date_asked


@ward_view(Access.VIEWER)
@require_safe
def who_is_on(request: Request, ward: Ward) -> HttpResponse:
    when = date_asked(request.GET.get("date")) or ward.today()
    before = when - timedelta(1)
    duties = Duties(ward, before, when)
    still_on = [team for team in duties.teams_on(before) if team.shift.overnight]
    context = {
        "when": when,
        "before": before,
        "after": when + timedelta(1),
        "roster": duties.roster_on(when),
        "teams": [*still_on, *duties.teams_on(when)],
        "on_call": [person for person in duties.people_on(when) if person.duty.on_call],
        "has_nurses": ward.nurses.current().exists(),
    }
    return render(request, "duties/who_is_on.html", context)
