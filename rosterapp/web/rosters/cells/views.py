from datetime import date
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from rosterapp.models import CellDetail, Nurse, Roster, Ward
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.rest import rest_warnings
from rosterapp.services.duties.stored import nurse_ids
from rosterapp.services.errors import Refusal
from rosterapp.services.requests.filling.giving import exchange, live_roster_of
from rosterapp.services.requests.filling.reasons import CellReasons
from rosterapp.services.rosters.charge import set_who_takes_charge
from rosterapp.services.rosters.overlays import save_cell
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import date_asked, posted
from rosterapp.web.links import address_of
from rosterapp.web.replies import announce
from rosterapp.web.rosters.cells.forms import CellForm, ChargeForm
from rosterapp.web.rosters.opening import live_roster_on


@ward_view()
@require_safe
def choose(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    """The way to a cell for somebody who has no mouse."""
    roster = get_object_or_404(ward.rosters.dated(), pk=roster_id)
    nurse_id = {str(row): key for row, key in enumerate(nurse_ids(roster))}.get(request.GET.get("row", ""))
    when = date_asked(request.GET.get("day"))
    if nurse_id is None or when not in roster.dates:
        raise Refusal(_("Choose a nurse and a date of this roster."))
    return redirect("cells:edit", ward.pk, roster.pk, nurse_id, str(when))


@ward_view()
@require_http_methods(["GET", "POST"])
def edit(request: Request, ward: Ward, roster_id: int, nurse_id: int, day: str) -> HttpResponse:
    roster, when = live_roster_on(ward, roster_id, day)
    nurse, duties = get_object_or_404(ward.nurses, pk=nurse_id), Duties.of_roster(roster)
    if (duty := duties.of(nurse).get(when)) is None:
        raise Http404
    back = _back(request, roster)
    form = CellForm(duties, nurse, duty, posted(request))
    if not form.is_valid():
        lent = CellDetail.objects.filter(nurse__ward=ward).exclude(lent_to="").order_by("lent_to")
        context = {"form": form, "roster": roster, "nurse": nurse, "duty": duty, "back": back}
        context |= {"lent_before": lent.values_list("lent_to", flat=True).distinct()}
        return render(request, "rosters/cells/edit.html", context | _why(roster, nurse, when))
    short_before = sum(cover.short for cover in duties.cover_on(when))
    save_cell(roster, form.detail, form.second_duty, form.shift, in_charge=form.charge_change)
    announce(request)
    after = Duties(ward, when, when, rosters=[roster])
    for warning in rest_warnings(roster, after):
        if warning.nurse == nurse:
            messages.warning(request, warning.sentence)
    if when >= ward.today() and sum(cover.short for cover in after.cover_on(when)) > short_before:
        return redirect("filling:shift", ward.pk, roster.pk, when.isoformat())
    return redirect(back)


@ward_view()
@require_POST
def swap(request: Request, ward: Ward, roster_id: int, nurse_id: int, day: str) -> HttpResponse:
    roster, when = live_roster_on(ward, roster_id, day)
    nurses = {str(nurse.pk): nurse for nurse in ward.nurses.current()}
    if (colleague := nurses.get(request.POST.get("colleague", ""))) is None:
        raise Refusal(_("Choose someone from the list."))
    messages.success(
        request, exchange(roster, when, get_object_or_404(ward.nurses, pk=nurse_id), colleague, request.user)
    )
    return redirect(_back(request, roster))


@ward_view()
@require_http_methods(["GET", "POST"])
def charge(request: Request, ward: Ward) -> HttpResponse:
    form, back = ChargeForm(ward, posted(request)), reverse("nurses:groups", args=[ward.pk])
    if not form.is_valid():
        lead = _("One of these is marked on each shift, shared evenly. To choose by hand, click a cell of the roster.")
        context = {"form": form, "title": _("In charge of a shift"), "lead": lead, "back": back}
        return render(request, "form_page.html", context)
    set_who_takes_charge(ward, form.cleaned_data["groups"])
    announce(request)
    return redirect(back)


def _back(request: Request, roster: Roster) -> str:
    in_editor = request.GET.get("back") == "editor"
    return reverse("editing:edit", args=[roster.ward_id, roster.pk]) if in_editor else roster.get_absolute_url()


def _why(roster: Roster, nurse: Nurse, when: date) -> dict[str, Any]:
    try:
        why = CellReasons.of(live_roster_of(roster), nurse, when)
    except Refusal as refusal:  # Today's set-up cannot be built, but the times and the note can still be changed.
        return {"why_not": str(refusal)}
    reasons = [(reason.sentence, address_of(roster.ward_id, reason.ref)) for reason in (why.reasons if why else ())]
    return {"why": why, "reasons": reasons}
