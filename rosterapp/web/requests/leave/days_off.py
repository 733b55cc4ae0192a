"""The ward's own codes for days off. They are listed with the types of leave."""

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from rosterapp.models import DayOffCode, ShownOn, Ward
from rosterapp.services.requests.leave.own_codes import (
    check_code,
    check_shown_on,
    delete_day_off_code,
    save_day_off_code,
)
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import Guarded, NameField, as_field_error, posted
from rosterapp.web.replies import announce, ask_first


class DayOffCodeForm(Guarded, forms.ModelForm):
    name = NameField(label=_("Name"), max_length=100, help_text=_("Such as “Sleep day”. It is shown in the legend."))
    shown_on = forms.ChoiceField(
        label=_("Shown on"),
        help_text=_("You can also type it on any day off in the editor."),
        choices=ShownOn.choices,
        widget=forms.RadioSelect,
    )

    class Meta:
        model = DayOffCode
        fields = ["code", "name", "shown_on"]
        help_texts = {"code": _("Up to four letters, such as SD. Everyone who sees the roster sees it.")}

    def clean_code(self) -> str:
        with as_field_error():
            check_code(self.cleaned_data["code"], self.instance)
        return self.cleaned_data["code"]

    def clean_shown_on(self) -> str:
        with as_field_error():
            check_shown_on(self.cleaned_data["shown_on"], self.instance)
        return self.cleaned_data["shown_on"]


@ward_view()
@require_http_methods(["GET", "POST"])
def edit(request: Request, ward: Ward, code_id: int | None = None) -> HttpResponse:
    code = DayOffCode(ward=ward) if code_id is None else get_object_or_404(ward.day_off_codes, pk=code_id)
    form, back = DayOffCodeForm(posted(request), instance=code), reverse("leave:types", args=[ward.pk])
    if form.is_valid():
        save_day_off_code(code)
        announce(request)
        return redirect(back)
    return render(request, "form_page.html", {"form": form, "title": _("A code for days off"), "back": back})


@ward_view()
@require_http_methods(["GET", "POST"])
def delete(request: Request, ward: Ward, code_id: int) -> HttpResponse:
    code, back = get_object_or_404(ward.day_off_codes, pk=code_id), reverse("leave:types", args=[ward.pk])
    if request.method == "GET":
        consequence = _("The days that show it stay days off, in every roster.")
        return ask_first(
            request, _("Delete “%(name)s”?") % {"name": code.name}, str(consequence), str(_("Yes, delete")), back
        )
    delete_day_off_code(code)
    announce(request)
    return redirect(back)
