from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from rosterapp.models import Access, Ward
from rosterapp.services.wards import archive
from rosterapp.sheets.names import name_key
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce


class EraseForm(forms.Form):
    name = forms.CharField(label=_("Type the ward's name to confirm"))


@ward_view(Access.OWNER)
@require_safe
def index(request: Request, ward: Ward) -> HttpResponse:
    return render(request, "wards/archive/index.html")


@ward_view(Access.OWNER)
@require_POST
def put_away(request: Request, ward: Ward) -> HttpResponse:
    archive.archive(ward)
    announce(request)
    return redirect("archive:index", ward.pk)


@ward_view(Access.OWNER, archived=True)
@require_POST
def bring_back(request: Request, ward: Ward) -> HttpResponse:
    if ward.archived_at:
        archive.bring_back(ward)
        announce(request)
    return redirect(ward)


@ward_view(Access.OWNER, archived=True)
def erase(request: Request, ward: Ward) -> HttpResponse:
    archive.need_archived(ward)
    form = EraseForm(posted(request))
    if form.is_valid():
        if name_key(form.cleaned_data["name"]) == name_key(ward.name):
            archive.erase(ward)
            messages.success(request, _("%(ward)s is erased.") % {"ward": ward.name})
            return redirect("home")
        form.add_error("name", _("That is not this ward's name, so nothing was erased."))
    context = {
        "form": form,
        "question": _("Erase %(ward)s for good?") % {"ward": ward.name},
        "consequence": _("Its nurses, leave, rules, rosters and history all go. This cannot be undone."),
        "button": _("Erase this ward"),
        "back": reverse("archive:index", args=[ward.pk]),
    }
    return render(request, "confirm.html", context)
