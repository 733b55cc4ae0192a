"""The list of bank and agency staff."""

from django.db.models import Count, Max
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from rosterapp.models import OutsideShift, Ward
from rosterapp.services.requests.filling import outside
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce, go_back
from rosterapp.web.requests.filling.forms import WorkerForm


@ward_view()
@require_safe
def index(request: Request, ward: Ward) -> HttpResponse:
    workers = ward.outside_workers.filter(anonymised_at=None).select_related("role").order_by("name")
    counted = workers.annotate(shift_count=Count("booked"), last_day=Max("booked__date"))
    return render(request, "requests/filling/workers.html", {"workers": counted})


@ward_view()
@require_http_methods(["GET", "POST"])
def edit(request: Request, ward: Ward, worker_id: int) -> HttpResponse:
    worker = get_object_or_404(ward.outside_workers, pk=worker_id, anonymised_at=None)
    title, back = worker.name, reverse("filling:workers", args=[ward.pk])
    form = WorkerForm(worker, posted(request))
    if not form.is_valid():
        return render(request, "form_page.html", {"form": form, "title": title, "back": back})
    outside.worker_saved(form.save())
    announce(request)
    return redirect(back)


@ward_view()
@require_POST
def cancel(request: Request, ward: Ward, booking_id: int) -> HttpResponse:
    outside.cancel(get_object_or_404(OutsideShift, worker__ward=ward, pk=booking_id))
    announce(request)
    return go_back(request, reverse("filling:workers", args=[ward.pk]))
