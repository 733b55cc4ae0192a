from datetime import timedelta

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from rosterapp.models import Roster, Ward
from rosterapp.planning.words import span_of_dates
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name
from rosterapp.services.requests.sick import repairs
from rosterapp.services.requests.sick.booking import behind_on_absences, book_absence, published_between
from rosterapp.services.requests.sick.live_roster import LiveRoster
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce, ask_first
from rosterapp.web.requests.sick.forms import SickCallForm
from rosterapp.web.requests.sick.page import page_context


@ward_view()
@require_http_methods(["GET", "POST"])
def start(request: Request, ward: Ward) -> HttpResponse:
    form = SickCallForm(ward, posted(request), request.GET)
    if not form.is_valid():
        return render(request, "requests/sick/start.html", {"form": form, "unfinished": behind_on_absences(ward)})
    nurse, first, last, leave_type = (form.cleaned_data[key] for key in ("nurse", "first", "last", "leave_type"))
    values = {"name": nurse.name, "dates": span_of_dates(first, last)}
    if book_absence(nurse, first, last, leave_type, display_name(request.user)):
        announce(request)
    # From the day before, whose night shift may run into her leave.
    touched = published_between(ward, first - timedelta(1), last)
    for published in touched:
        live = LiveRoster(published)
        if live.rows != live.published:
            return redirect("sick:roster", ward.pk, published.pk)
    if any(published.last_day >= first for published in touched):
        messages.info(request, _("The published roster already shows that %(name)s is away: %(dates)s.") % values)
    else:
        text = _(
            "No roster is published for %(dates)s, so there is nothing to repair. New rosters will keep this leave."
        )
        messages.info(request, text % values)
    return redirect("sick:start", ward.pk)


@ward_view()
@require_safe
@never_cache
def roster(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    context = page_context(_live_roster(ward, roster_id), request.GET.get("shift", ""))
    return render(request, "requests/sick/roster.html", context)


@ward_view()
@require_POST
def give(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    nurses = {str(nurse.pk): nurse for nurse in ward.nurses.current()}
    if (nurse := nurses.get(request.POST.get("nurse", ""))) is None:
        raise Refusal(_("Choose someone from the list."))
    live, who = _live_roster(ward, roster_id), display_name(request.user)
    draft, _gap = repairs.give_shift(live, request.POST.get("shift", ""), nurse.pk, who)
    announce(request)
    return redirect("sick:roster", ward.pk, draft.pk)


@ward_view()
@require_POST
def repair(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    mend = request.POST.get("mend", "")
    return redirect(repairs.repair(_live_roster(ward, roster_id), display_name(request.user), mend))


@ward_view()
@require_POST
def leave_open(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    draft = repairs.leave_open(_live_roster(ward, roster_id), display_name(request.user))
    announce(request)
    return redirect("sick:roster", ward.pk, draft.pk)


@ward_view()
@require_http_methods(["GET", "POST"])
def discard(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    published = _published(get_object_or_404(ward.rosters.dated(), pk=roster_id))
    page = redirect("sick:roster", ward.pk, published.pk)
    if request.method == "GET":
        consequence = _("The shifts that you have given out will be open again. The leave stays booked.")
        return ask_first(request, _("Discard these changes?"), consequence, _("Yes, discard"), page.url)
    repairs.discard_repair(published)
    announce(request)
    return page


def _published(roster: Roster) -> Roster:
    """The version now in force, since a page may have been left open while another was published."""
    for published in published_between(roster.ward, roster.first_day, roster.last_day):
        if (published.first_day, published.last_day) == (roster.first_day, roster.last_day):
            return published
    raise Refusal(_("No roster is published for those dates, so there is nothing to repair."))


def _live_roster(ward: Ward, roster_id: int) -> LiveRoster:
    asked = get_object_or_404(ward.rosters.dated(), pk=roster_id)
    published = _published(asked)
    drafts = repairs.repair_drafts(published)
    return LiveRoster(published, asked if asked in drafts else next(iter(drafts), None))
