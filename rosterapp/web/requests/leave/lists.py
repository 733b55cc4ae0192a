"""The ward calendar, and the list by nurse and year."""

from datetime import date

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from rosterapp.models import LeaveRequest, Ward
from rosterapp.services.balances.away import away_by_week
from rosterapp.services.balances.entitlements import counted_types
from rosterapp.services.dates.periods import end_of_month
from rosterapp.services.requests.leave import what_is_asked
from rosterapp.services.requests.leave.taken import days_taken
from rosterapp.services.rosters.attention import published_findings
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import date_asked
from rosterapp.web.requests.leave.month import Month

WAITING_IN_VIEW = 3


def calendar_at(ward: Ward, when: date) -> str:
    return f"{reverse('leave:list', args=[ward.pk])}?month={when:%Y-%m}"


@ward_view()
@require_safe
def calendar(request: Request, ward: Ward) -> HttpResponse:
    first = date_asked(f"{request.GET.get('month')}-01") or _usual_day(ward).replace(day=1)
    asked = LeaveRequest.objects.of(ward).waiting().filter(nurse__removed_at=None)
    waiting = [(one, what_is_asked(one, with_reason=True)) for one in asked]
    context = {
        "month": Month(ward, first),
        "away": list(away_by_week(ward, first, end_of_month(first)).items()),
        "briefs_are_long": ward.away_most is not None or bool(counted_types(ward)),
        "today": ward.today(),
        "waiting": waiting[:WAITING_IN_VIEW],
        "more_waiting": waiting[WAITING_IN_VIEW:],
        "waiting_count": len(waiting),
        "findings": [finding for finding in published_findings(ward) if finding.request],
    }
    return render(request, "requests/leave/calendar.html", context)


@ward_view()
@require_safe
def by_nurse(request: Request, ward: Ward) -> HttpResponse:
    year = (date_asked(f"{request.GET.get('year')}-01-01") or _usual_day(ward)).year
    everyone, types = days_taken(ward, year), list(ward.leave_types.all())
    chosen = [taken for taken in everyone if str(taken.nurse.pk) == request.GET.get("nurse")]
    shown = chosen or everyone
    booked = LeaveRequest.objects.of(ward).touching(date(year, 1, 1), date(year, 12, 31))
    booked = booked.filter(nurse__in=[taken.nurse for taken in shown]).order_by("-first_day", "-pk")
    page = Paginator(booked, 100).get_page(request.GET.get("page"))
    context = {
        "year": year,
        "nurses": [taken.nurse for taken in everyone],
        "nurse": chosen[0].nurse if chosen else None,
        "types": types,
        "totals": [(taken, [taken.by_type[kind.pk] for kind in types]) for taken in shown],
        "page": page,
        "rows": [(asked, what_is_asked(asked, with_reason=True)) for asked in page],
    }
    return render(request, "requests/leave/list.html", context)


def _usual_day(ward: Ward) -> date:
    """The day that the calendar opens on: today, or the ward's first day if that is later."""
    return max(ward.today(), ward.plan_start)
