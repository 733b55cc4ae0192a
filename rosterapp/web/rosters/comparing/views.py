from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from rosterapp.models import Access, Roster, Ward
from rosterapp.services.rosters.comparing import compare
from rosterapp.web.access import Request, ward_view


@ward_view(Access.VIEWER)
@require_safe
def choose(request: Request, ward: Ward) -> HttpResponse:
    rosters = {str(roster.pk): roster for roster in ward.rosters.listed()}
    left = rosters.get(request.GET.get("left", "")) or next(iter(rosters.values()), None)
    right = rosters.get(request.GET.get("right", "")) or next(
        (other for other in rosters.values() if left and other != left and _span(other) == _span(left)), None
    )
    comparison = compare(left, right) if left and right else None
    context = {"rosters": rosters.values(), "left": left, "right": right, "comparison": comparison}
    return render(request, "rosters/comparing/page.html", context)


def _span(roster: Roster) -> object:
    return roster.is_master or (roster.first_day, roster.last_day)
