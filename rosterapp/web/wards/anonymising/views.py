from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from rosterapp.models import Access, Ward
from rosterapp.services.wards import anonymising
from rosterapp.services.wards.anonymising.records import anonymise_outside_worker
from rosterapp.web.access import Request, ward_view
from rosterapp.web.replies import announce, ask_first


@ward_view(Access.OWNER)
@require_safe
def index(request: Request, ward: Ward) -> HttpResponse:
    return render(request, "wards/anonymising/list.html", {"nurses": anonymising.who_have_left(ward)})


@ward_view(Access.OWNER, archived=True)
def anonymise(request: Request, ward: Ward, nurse_id: int) -> HttpResponse:
    nurse, back = get_object_or_404(ward.nurses, pk=nurse_id), reverse("privacy:list", args=[ward.pk])
    anonymising.need_to_have_left(nurse)
    if request.method == "POST":
        anonymising.anonymise(nurse)
        announce(request)
        return redirect(back)
    consequence = _(
        "Their name, staff number, email, phone, notes and reasons for leave go from every roster and from the "
        "history, and their private link stops working. Their shifts stay, under a name such as “Former nurse 1”. "
        "Spreadsheets that are uploaded but not yet imported are discarded. This cannot be undone."
    )
    return ask_first(request, _("Anonymise %(nurse)s?") % {"nurse": nurse.name}, consequence, _("Yes, anonymise"), back)


@ward_view(Access.OWNER)
def outside_worker(request: Request, ward: Ward, worker_id: int) -> HttpResponse:
    worker = get_object_or_404(ward.outside_workers, pk=worker_id, anonymised_at=None)
    back = reverse("filling:workers", args=[ward.pk])
    if request.method != "POST":
        consequence = _("Their name and phone number will be gone for good. The shifts that they worked still count.")
        return ask_first(request, _("Anonymise %(name)s?") % {"name": worker}, consequence, _("Anonymise"), back)
    anonymise_outside_worker(worker)
    announce(request)
    return redirect(back)
