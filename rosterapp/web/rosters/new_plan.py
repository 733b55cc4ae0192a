"""Asks from which date a new master plan is to take over."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods

from rosterapp.models import Ward
from rosterapp.services.duties.master_plan import published_plans
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.new_plan import plan_spec, suggested_start
from rosterapp.services.runs.generating import generate
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import DateField, posted


class NewPlanForm(forms.Form):
    first = DateField(
        label=gettext_lazy("The new plan starts on"),
        help_text=gettext_lazy("Days before this keep the plan that you have now."),
    )
    spec: ProblemSpec

    def __init__(self, ward: Ward, data: Any = None) -> None:
        super().__init__(data, initial={"first": suggested_start(ward)})
        self.ward = ward

    def clean(self) -> None:
        if first := self.cleaned_data.get("first"):
            try:
                self.spec = plan_spec(self.ward, first)
            except Refusal as refusal:
                self.add_error("first", str(refusal))


@ward_view()
@require_http_methods(["GET", "POST"])
def new_plan(request: Request, ward: Ward) -> HttpResponse:
    if not ward.has_master_plan:
        return redirect("plan:edit", ward.pk)
    form = NewPlanForm(ward, posted(request))
    if form.is_valid():
        parent = published_plans(ward).filter(first_day=form.cleaned_data["first"]).first()
        return redirect(generate(ward, form.spec, display_name(request.user), parent=parent))
    context = {
        "form": form,
        "title": _("Generate a new master plan"),
        "lead": _(
            "It is made for the nurses who work here on that date, and a newcomer keeps any line that is promised to "
            "them. You get a draft, and nothing changes until you publish it."
        ),
        "button": _("Generate the plan"),
        "back": reverse("rosters:list", args=[ward.pk]),
    }
    return render(request, "form_page.html", context)
