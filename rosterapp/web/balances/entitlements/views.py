"""Leave against entitlement: for the ward, for one nurse, and how the ward counts it."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from rosterapp.models import LeavePurpose, Ward
from rosterapp.services.balances import adjusting
from rosterapp.services.balances.earned_days import holidays_worked
from rosterapp.services.balances.entitlements import Entitlements
from rosterapp.services.dates.leave_year import LeaveYear
from rosterapp.services.history import display_name
from rosterapp.web.access import Request, ward_view
from rosterapp.web.balances.entitlements.forms import LeaveAdjustmentForm, LeaveSettingsForm
from rosterapp.web.forms import date_asked, posted
from rosterapp.web.replies import announce


@ward_view()
@require_safe
def index(request: Request, ward: Ward) -> HttpResponse:
    year = _year_asked(request, ward)
    entitlements, nurses = Entitlements(ward, year), list(ward.nurses.employed(year.first, year.last))
    context = {
        "tables": [(kind, [entitlements.allowance(nurse, kind) for nurse in nurses]) for kind in entitlements.types],
        "annual": ward.leave_types.filter(purpose=LeavePurpose.ANNUAL).first(),
    }
    return render(request, "balances/entitlements/list.html", context | _years(ward, year))


@ward_view()
@require_http_methods(["GET", "POST"])
def of_nurse(request: Request, ward: Ward, nurse_id: int) -> HttpResponse:
    nurse, year = get_object_or_404(ward.nurses, pk=nurse_id), _year_asked(request, ward)
    entitlements = Entitlements(ward, year, nurse)
    form = LeaveAdjustmentForm(nurse, year, entitlements.types, posted(request))
    if form.is_valid():
        adjusting.adjust(form.instance, display_name(request.user))
        announce(request)
        return redirect(f"{reverse('entitlements:nurse', args=[ward.pk, nurse.pk])}?year={year.first.year}")
    entries = nurse.adjustments.exclude(leave_type=None).select_related("leave_type")
    context = {
        "nurse": nurse,
        "allowances": entitlements.of(nurse),
        "entries": [(entry, LeaveYear.of(ward, entry.day)) for entry in entries],
        "holidays": [when for when in holidays_worked(ward, year.last).get(nurse.pk, ()) if when in year],
        "form": form,
    }
    return render(request, "balances/entitlements/nurse.html", context | _years(ward, year))


@ward_view()
@require_http_methods(["GET", "POST"])
def settings(request: Request, ward: Ward) -> HttpResponse:
    form, back = LeaveSettingsForm(posted(request), instance=ward), reverse("entitlements:list", args=[ward.pk])
    if not form.is_valid():
        context = {"form": form, "title": _("Leave year, weekly range and public holidays"), "back": back}
        return render(request, "form_page.html", context)
    adjusting.save_leave_settings(ward)
    announce(request)
    return redirect(back)


def _year_asked(request: Request, ward: Ward) -> LeaveYear:
    if asked := date_asked(f"{request.GET.get('year')}-01-01"):
        return LeaveYear.starting_in(ward, asked.year)
    return LeaveYear.of(ward, max(ward.today(), ward.plan_start))


def _years(ward: Ward, year: LeaveYear) -> dict[str, Any]:
    before, after = (LeaveYear.starting_in(ward, year.first.year + step) for step in (-1, 1))
    return {"leave_year": year, "before": before, "after": after}
