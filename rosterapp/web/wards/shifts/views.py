from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from rosterapp.models import ShiftType, Ward
from rosterapp.planning.words import listing
from rosterapp.services.history import display_name
from rosterapp.services.rosters.attention import published_findings
from rosterapp.services.staff.reserved_shifts import reservations
from rosterapp.services.wards.guide import page_for
from rosterapp.services.wards.shift_times import save_shift, use_present_times
from rosterapp.services.wards.shifts import PRESETS, add_preset, delete_shift, rules_lost_with
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce, ask_first
from rosterapp.web.wards.shifts.forms import ShiftForm


def shift_context(ward: Ward) -> dict[str, Any]:
    """The context for the table of shifts."""
    shifts, reserved = list(ward.shifts.all()), reservations(ward)
    return {
        "shifts": [
            (shift, shift.as_shift().minutes / 60, shift.dated().other_times, reserved.get(shift.code))
            for shift in shifts
        ],
        "colours": [shift.colour for shift in shifts],
        "presets": PRESETS,
    }


@ward_view()
@require_safe
def index(request: Request, ward: Ward) -> HttpResponse:
    return render(request, "wards/shifts/list.html", shift_context(ward))


@ward_view()
@require_POST
def preset(request: Request, ward: Ward) -> HttpResponse:
    if (key := request.POST.get("preset", "")) not in PRESETS:
        raise Http404
    add_preset(ward, key)
    announce(request)
    return redirect(page_for(ward, "shifts"))


@ward_view()
@require_http_methods(["GET", "POST"])
def edit(request: Request, ward: Ward, shift_id: int | None = None) -> HttpResponse:
    shift = ShiftType(ward=ward) if shift_id is None else get_object_or_404(ward.shifts, pk=shift_id)
    title = _("Change %(shift)s") % {"shift": shift.name} if shift.pk else _("Add a shift")
    form, back = ShiftForm(shift, posted(request)), page_for(ward, "shifts")
    if not form.is_valid():
        return render(request, "form_page.html", {"form": form, "title": title, "back": back})
    times_from = form.cleaned_data.get("times_from")
    save_shift(form.changed_shift(), display_name(request.user), times_from)
    form.save_who()
    announce(request)
    # The overview says what the new times have broken.
    return redirect(ward if times_from and published_findings(ward) else back)


@ward_view()
@require_POST
def retime(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    version = use_present_times(get_object_or_404(ward.rosters, pk=roster_id), display_name(request.user))
    announce(request)
    return redirect(version)


@ward_view()
@require_http_methods(["GET", "POST"])
def delete(request: Request, ward: Ward, shift_id: int) -> HttpResponse:
    shift, back = get_object_or_404(ward.shifts, pk=shift_id), page_for(ward, "shifts")
    if request.method == "POST":
        delete_shift(shift)
        announce(request)
        return redirect(back)
    losses = [_("Its cover goes with it.")]
    if rules := rules_lost_with(shift):
        losses.append(_("So do these rules: %(rules)s.") % {"rules": listing([f"“{rule.name}”" for rule in rules])})
    if count := shift.requests.count():
        losses.append(
            ngettext("So does %(count)d duty or wish.", "So do %(count)d duties and wishes.", count) % {"count": count}
        )
    losses.append(_("Rosters already made stay as they are."))
    return ask_first(
        request, _("Delete the shift %(shift)s?") % {"shift": shift.name}, " ".join(losses), _("Yes, delete"), back
    )
