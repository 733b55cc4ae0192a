"""The list of nurses, and each nurse's details."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from rosterapp.models import Nurse, Ward
from rosterapp.services.errors import Refusal
from rosterapp.services.staff import nurses as service
from rosterapp.services.staff.contracts import Contract
from rosterapp.services.staff.fixed_weeks import reserve_own_shifts
from rosterapp.services.wards.guide import page_for
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce, ask_first
from rosterapp.web.staff.forms import AddNursesForm, NurseForm
from rosterapp.web.staff.wording import announce_added, names_of, remarks


@ward_view()
def nurse_list(request: Request, ward: Ward) -> HttpResponse:
    form = AddNursesForm(ward, posted(request))
    if added := form.save():
        announce_added(request, added)
        return redirect("nurses:list", ward.pk)
    return _list_page(request, ward, form=form)


@require_POST
@ward_view()
def change_ticked(request: Request, ward: Ward) -> HttpResponse:
    nurses = _ticked(ward, request.POST)
    action, _colon, chosen_id = request.POST.get("action", "").partition(":")
    group = next((group for group in ward.groups.all() if str(group.pk) == chosen_id), None)
    shift = next((shift for shift in ward.shifts.all() if str(shift.pk) == chosen_id), None)
    if not nurses:
        raise Refusal(_("Tick at least one nurse first."))
    if action == "remove":
        query = urlencode([("nurse", nurse.pk) for nurse in nurses])
        return redirect(f"{reverse('nurses:remove', args=[ward.pk])}?{query}")
    if action == "role" and group and group.is_role:
        service.set_role(ward, nurses, group)
    elif action == "no-role":
        service.set_role(ward, nurses, None)
    elif action == "skill" and group and not group.is_role:
        service.give_skill(nurses, group)
    elif action == "no-skill" and group and not group.is_role:
        service.take_skill(nurses, group)
    elif action == "never" and shift:
        service.keep_off_shift(nurses, shift)
    elif action in ("top", "bottom"):
        service.move_to_edge(ward, nurses, top=action == "top")
    else:
        messages.error(request, _("Choose what to do with the ticked nurses."))
        return _list_page(request, ward, ticked=nurses)
    announce(request)
    return redirect("nurses:list", ward.pk)


@require_POST
@ward_view()
def move(request: Request, ward: Ward, nurse_id: int) -> HttpResponse:
    nurse = get_object_or_404(ward.nurses.current(), pk=nurse_id)
    service.move_nurse(nurse, -1 if request.POST.get("way") == "up" else 1)
    if request.htmx:
        return render(request, "staff/table.html", _table(ward) | {"ticked": _ticked(ward, request.POST)})
    return _back_to(nurse)


@require_POST
@ward_view()
def sort(request: Request, ward: Ward) -> HttpResponse:
    by_role = request.POST.get("by") == "role"
    service.sort_nurses(ward, by_role=by_role)
    announce(request)
    return redirect("nurses:list", ward.pk)


@ward_view()
def edit(request: Request, ward: Ward, nurse_id: int) -> HttpResponse:
    nurse = get_object_or_404(ward.nurses.current(), pk=nurse_id)
    nurses = list(ward.nurses.current())
    following = next(iter(nurses[nurses.index(nurse) + 1 :]), None)
    name = nurse.name
    form = NurseForm(nurse, posted(request))
    if not form.is_valid():
        return render(request, "staff/edit.html", {"form": form, "name": name, "following": following})
    service.save_nurse(form.save(commit=False))
    form.save_m2m()
    if (reserved := form.cleaned_data["is_own_shift"]) or "is_own_shift" in form.changed_data:
        reserve_own_shifts(nurse, reserved=reserved)
    announce(request)
    if following and "next" in request.POST:
        return redirect("nurses:edit", ward.pk, following.pk)
    return redirect(page_for(ward, "nurses"))


@ward_view()
def remove(request: Request, ward: Ward) -> HttpResponse:
    nurses, back = _ticked(ward, request.GET), reverse("nurses:list", args=[ward.pk])
    if not nurses:
        return redirect(back)
    if request.method == "POST":
        service.remove_nurses(nurses)
        announce(request)
        return redirect(back)
    consequence = ngettext(
        "They will be left out of new rosters. Rosters already made stay as they are, and you can restore them later. "
        "If they leave on a date still to come, set their last day on the ward instead.",
        "They will be left out of new rosters. Rosters already made stay as they are, and you can restore them later.",
        len(nurses),
    )
    return ask_first(
        request, _("Remove %(names)s from the ward?") % {"names": names_of(nurses)}, consequence, _("Yes, remove"), back
    )


@require_POST
@ward_view()
def restore(request: Request, ward: Ward, nurse_id: int) -> HttpResponse:
    nurse = get_object_or_404(ward.nurses, pk=nurse_id, anonymised_at=None)
    if nurse.removed_at:
        service.restore_nurse(nurse)
        announce(request)
    return redirect("nurses:list", ward.pk)


def _back_to(nurse: Nurse) -> HttpResponse:
    return redirect(f"{reverse('nurses:list', args=[nurse.ward_id])}#nurse-{nurse.pk}")


def _ticked(ward: Ward, given: QueryDict) -> list[Nurse]:
    wanted = set(given.getlist("nurse"))
    return [nurse for nurse in ward.nurses.current() if str(nurse.pk) in wanted]


def _table(ward: Ward) -> dict[str, Any]:
    shift_names = {shift.code: shift.name for shift in ward.shifts.all()}
    nurses, today = list(ward.nurses.current().in_full()), ward.today()
    return {
        "rows": [(nurse, Contract.on(nurse, today).words(ward), remarks(nurse, shift_names)) for nurse in nurses],
        "full_time": sum(nurse.share_on(today) for nurse in nurses),
    }


def _list_page(request: Request, ward: Ward, **extra: Any) -> HttpResponse:
    groups = list(ward.groups.all())
    context = {
        "form": AddNursesForm(ward),
        "roles": [group for group in groups if group.is_role],
        "skills": [group for group in groups if not group.is_role],
        "shifts": ward.shifts.filter(fixed_only=False),
        "removed": ward.nurses.exclude(removed_at=None).filter(anonymised_at=None).order_by("-removed_at", "position"),
    }
    return render(request, "staff/list.html", context | _table(ward) | extra)
