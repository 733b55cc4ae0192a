"""Starting a ward from nothing, or from a ward file."""

from secrets import token_hex

from django import forms
from django.contrib import messages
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
from rosterapp.services.dates.holidays import usual_weekend
from rosterapp.services.errors import Refusal
from rosterapp.services.wards.from_file import ward_from_file
from rosterapp.services.wards.guide import begin_ward, page_for, unfinished_wards
from rosterapp.web.access import Request
from rosterapp.web.forms import posted
from rosterapp.web.wards.details.forms import StartForm, region_choices

BEGUN = "ward_begun"
"""In the session: the key of the last form that made a ward, and the id of that ward."""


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
    key = request.POST.get("key") or request.GET.get("key") or token_hex(8)
    last_key, ward_id = request.session.get(BEGUN, ("", None))
    begun = unfinished_wards(request.user).filter(pk=ward_id).first() if key == last_key else None
    form = StartForm(posted(request), instance=begun or Ward(), initial={"key": key})
    if form.is_valid():
        ward = begin_ward(request.user, {name: form.cleaned_data[name] for name in form.Meta.fields}, begun)
        request.session[BEGUN] = key, ward.pk
        return redirect(page_for(ward, ward.setup_step))
    context = {
        "form": form,
        "title": _("Set up a new ward"),
        "lead": _("Four short steps follow: shifts, nurses, cover and rules. You can change everything later."),
        "button": _("Continue"),
        "back": reverse("home"),
    }
    return render(request, "wards/guide/start.html", context)


@require_safe
def regions(request: Request) -> HttpResponse:
    country = request.GET.get("country", "")
    options = ((code, " ".join(usual_weekend(country, code)), name) for code, name in region_choices(country))
    return HttpResponse(format_html_join("", '<option value="{}" data-weekend="{}">{}</option>', options))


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
