import json

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from rosterapp.models import Ward
from rosterapp.services.problems import build_own_plan
from rosterapp.services.wards.copying import copy_ward
from rosterapp.services.wards.details import save_details
from rosterapp.sheets.document import safe_file_name
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce, download
from rosterapp.web.wards.details.forms import CopyForm, WardForm


@ward_view()
@require_http_methods(["GET", "POST"])
def edit(request: Request, ward: Ward) -> HttpResponse:
    # A copy, so that a rejected name does not show in the page's header.
    form = WardForm(posted(request), instance=Ward.objects.get(pk=ward.pk))
    if not form.is_valid():
        return render(request, "wards/details/edit.html", {"form": form})
    save_details(form.instance)
    announce(request)
    return redirect("details:edit", ward.pk)


@ward_view(archived=True)
@require_http_methods(["GET", "POST"])
def copy(request: Request, ward: Ward) -> HttpResponse:
    form = CopyForm(posted(request), initial={"name": _("Copy of %(ward)s") % {"ward": ward.name}})
    if form.is_valid():
        messages.success(
            request, _("This is the copy. Nothing that you change here touches %(ward)s.") % {"ward": ward.name}
        )
        return redirect(copy_ward(ward, request.user, form.cleaned_data["name"]))
    context = {
        "form": form,
        "title": _("Copy this ward"),
        "lead": _("The copy gets the shifts, nurses, cover, rules and leave, but no rosters."),
        "button": _("Make the copy"),
        "back": reverse("details:edit", args=[ward.pk]),
    }
    return render(request, "form_page.html", context)


@ward_view()
@require_safe
def ward_file(request: Request, ward: Ward) -> HttpResponse:
    text = json.dumps(build_own_plan(ward).ward.as_json(), indent=1, ensure_ascii=False)
    return download(text.encode(), safe_file_name(ward.name, "json"))
