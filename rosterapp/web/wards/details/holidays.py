from datetime import date

from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from rosterapp.models import Ward
from rosterapp.planning.words import span_of_dates
from rosterapp.services.dates.holidays import (
    countries,
    estimated_dates,
    holidays_between,
    left_out_between,
    region_matters,
    regions,
    remove_holiday,
    set_holiday,
)
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import date_asked, posted
from rosterapp.web.replies import announce, ask_first
from rosterapp.web.wards.details.forms import HolidayForm


@ward_view()
@require_http_methods(["GET", "POST"])
def index(request: Request, ward: Ward) -> HttpResponse:
    form = HolidayForm(posted(request))
    if form.is_valid():
        when = form.cleaned_data["date"]
        set_holiday(ward, when, form.cleaned_data["name"])
        announce(request)
        return _year_of(ward, when)
    year = (date_asked(request.GET.get("year", "") + "-01-01") or max(ward.today(), ward.plan_start)).year
    span = date(year, 1, 1), date(year, 12, 31)
    context = {
        "form": form,
        "year": year,
        "country": countries().get(ward.country),
        "region": regions(ward.country).get(ward.region),
        "lacks_region": not ward.region and region_matters(ward.country),
        "holidays": holidays_between(ward, *span),
        "estimated": estimated_dates(ward, *span),
        "left_out": left_out_between(ward, *span),
    }
    return render(request, "wards/details/holidays.html", context)


@ward_view()
def remove(request: Request, ward: Ward) -> HttpResponse:
    if not (when := date_asked(request.POST.get("date") or request.GET.get("date"))):
        raise Http404
    if request.method != "POST":
        question = _("Make %(dates)s an ordinary day?") % {"dates": span_of_dates(when, when)}
        consequence = _("It will no longer count as a public holiday. Rosters already made stay as they are.")
        return ask_first(request, question, consequence, _("Yes, remove"), _year_of(ward, when)["Location"])
    remove_holiday(ward, when)
    announce(request)
    return _year_of(ward, when)


def _year_of(ward: Ward, when: date) -> HttpResponse:
    return redirect(f"{reverse('details:holidays', args=[ward.pk])}?year={when.year}")
