"""Starting a ward from nothing, or from a ward file."""

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_safe

from rosterapp.models import Ward
from rosterapp.planning.fields import WardFileError
from rosterapp.planning.limits import MAX_FILE_BYTES
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import decode_json, parse_problem
from rosterapp.services.errors import Refusal
from rosterapp.services.wards.from_file import ward_from_file
from rosterapp.services.wards.guide import STEPS, page_for
from rosterapp.services.wards.starting import create_ward
from rosterapp.web.access import Request
from rosterapp.web.forms import posted
from rosterapp.web.wards.details.forms import NewWardForm, region_choices


class UploadForm(forms.Form):
    file = forms.FileField(label=_("Ward file"), widget=forms.FileInput({"accept": ".json"}))

    def clean_file(self) -> Problem:
        content = self.cleaned_data["file"].read(MAX_FILE_BYTES + 1)
        try:
            return parse_problem(decode_json(content))
        except WardFileError as error:
            raise forms.ValidationError(_("This is not a usable ward file: %(why)s."), params={"why": error}) from None


@require_http_methods(["GET", "POST"])
def start(request: Request) -> HttpResponse:
    form = NewWardForm(posted(request), instance=Ward())
    if form.is_valid():
        first = next(iter(STEPS))
        with transaction.atomic():
            return redirect(page_for(create_ward(request.user, setup_step=first, **form.cleaned_data), first))
    context = {
        "form": form,
        "title": _("Set up a new ward"),
        "lead": _("Four short steps follow: shifts, nurses, cover and rules. You can change everything later."),
        "button": _("Continue"),
        "back": reverse("home"),
    }
    return render(request, "form_page.html", context)


@require_safe
def regions(request: Request) -> HttpResponse:
    choices = region_choices(request.GET.get("country", ""))
    return HttpResponse(format_html_join("", '<option value="{}">{}</option>', choices))


@require_http_methods(["GET", "POST"])
def upload(request: Request) -> HttpResponse:
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        try:
            ward = ward_from_file(form.cleaned_data["file"], request.user)
        except Refusal as refusal:
            form.add_error("file", str(refusal))
        else:
            done = _("The ward is set up from the file. Its time zone is under Set-up, Ward details.")
            messages.success(request, done)
            return redirect(ward)
    context = {
        "form": form,
        "title": _("Upload a ward file"),
        "lead": _("A ward file is downloaded under Set-up, Ward details. It becomes a new ward of your own."),
        "button": _("Upload"),
        "back": reverse("home"),
    }
    return render(request, "form_page.html", context)
