from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from rosterapp.models import LeaveType, Ward
from rosterapp.services.requests.leave.types import delete_leave_type, need_deletable, save_leave_type
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce, ask_first
from rosterapp.web.requests.leave.type_form import LeaveTypeForm


@ward_view()
@require_http_methods(["GET", "POST"])
def index(request: Request, ward: Ward) -> HttpResponse:
    form = LeaveTypeForm(posted(request), instance=LeaveType(ward=ward))
    if form.is_valid():
        return _saved(request, form)
    return render(request, "requests/leave/types.html", {"form": form, "types": ward.leave_types.all()})


@ward_view()
@require_http_methods(["GET", "POST"])
def edit(request: Request, ward: Ward, type_id: int) -> HttpResponse:
    form = LeaveTypeForm(posted(request), instance=get_object_or_404(ward.leave_types, pk=type_id))
    if form.is_valid():
        return _saved(request, form)
    context = {"form": form, "title": _("Change a type of leave"), "back": reverse("leave:types", args=[ward.pk])}
    return render(request, "form_page.html", context)


@ward_view()
@require_http_methods(["GET", "POST"])
def delete(request: Request, ward: Ward, type_id: int) -> HttpResponse:
    kind, back = get_object_or_404(ward.leave_types, pk=type_id), reverse("leave:types", args=[ward.pk])
    need_deletable(kind)
    if request.method == "GET":
        return ask_first(
            request,
            _("Delete “%(name)s”?") % {"name": kind.name},
            _("No leave is booked as this."),
            _("Yes, delete"),
            back,
        )
    delete_leave_type(kind)
    announce(request)
    return redirect(back)


def _saved(request: Request, form: LeaveTypeForm) -> HttpResponse:
    save_leave_type(form.instance)
    announce(request)
    return redirect("leave:types", request.ward.pk)
