from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from rosterapp.models import LeaveRequest, Ward
from rosterapp.services.leave import describe, what_is_asked
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.leave.forms import RequestForm
from rosterapp.web.replies import announce, ask_first


@ward_view()
@require_safe
def index(request: Request, ward: Ward) -> HttpResponse:
    booked = LeaveRequest.objects.of(ward).filter(nurse__removed_at=None).order_by("-first_day", "-pk")
    page = Paginator(booked, 100).get_page(request.GET.get("page"))
    rows = [(asked, what_is_asked(asked, with_reason=True)) for asked in page]
    return render(request, "leave/list.html", {"page": page, "rows": rows})


@ward_view()
@require_http_methods(["GET", "POST"])
def edit(request: Request, ward: Ward, request_id: int | None = None) -> HttpResponse:
    asked = None if request_id is None else get_object_or_404(LeaveRequest.objects.of(ward), pk=request_id)
    form = RequestForm(ward, posted(request), instance=asked)
    if not form.is_valid():
        return render(request, "leave/edit.html", {"form": form, "asked": asked})
    saved = form.save()
    announce(request, _("Saved for %(name)s: %(what)s.") % {"name": saved.nurse.name, "what": describe(saved)})
    return redirect("leave:add" if "another" in request.POST else "leave:list", ward.pk)


@ward_view()
@require_http_methods(["GET", "POST"])
def delete(request: Request, ward: Ward, request_id: int) -> HttpResponse:
    asked = get_object_or_404(LeaveRequest.objects.of(ward), pk=request_id)
    values, back = {"name": asked.nurse.name, "what": describe(asked)}, reverse("leave:list", args=[ward.pk])
    if request.method == "GET":
        consequence = _("%(name)s: %(what)s. Rosters already made stay as they are.") % values
        return ask_first(request, _("Delete this entry?"), consequence, _("Yes, delete"), back)
    asked.delete()
    announce(request, _("Deleted for %(name)s: %(what)s.") % values)
    return redirect(back)
