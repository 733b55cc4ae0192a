"""The home page: the user's wards, and the ways to start one."""

from django import forms
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from rosterapp.models import Access, Membership
from rosterapp.models.wards import next_monday
from rosterapp.services.wards.checklist import next_step
from rosterapp.services.wards.examples import EXAMPLES, start_example
from rosterapp.services.wards.running_example import start_running_example
from rosterapp.services.wards.summary import COMING_DAYS, summary_of
from rosterapp.web.access import Request
from rosterapp.web.forms import DateField
from rosterapp.web.wards.details.forms import time_zones


class ExampleForm(forms.Form):
    start = DateField(label=_("First day of the plan"), initial=next_monday, required=False)


@require_safe
def home(request: Request) -> HttpResponse:
    mine = Membership.objects.filter(user=request.user).select_related("ward").order_by("ward__name", "ward_id")
    context = {
        "wards": [
            (one.ward, one.access >= Access.EDITOR, next_step(one.ward), summary_of(one.ward))
            for one in mine
            if not one.ward.archived_at
        ],
        "archived": [one.ward for one in mine if one.ward.archived_at],
        "coming_days": COMING_DAYS,
        "examples": [(example, example.problem, ExampleForm(auto_id=f"{key}-%s")) for key, example in EXAMPLES.items()],
    }
    return render(request, "wards/home/home.html", context)


@require_http_methods(["GET", "POST"])
def example(request: Request, key: str) -> HttpResponse:
    if key not in EXAMPLES:
        raise Http404
    form = ExampleForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        context = {"form": form, "title": EXAMPLES[key].title, "button": _("Start from this example")}
        return render(request, "form_page.html", context)
    ward = start_example(key, request.user, form.cleaned_data["start"])
    messages.success(request, _("This example is now your own ward. Generate it as it is, or change anything first."))
    return redirect(ward)


@require_POST
def running_example(request: Request) -> HttpResponse:
    zone = request.POST.get("time_zone", "")
    ward = start_running_example(request.user, zone if zone in dict(time_zones()) else "UTC")
    messages.success(request, _("This ward is made up, and yours to try. Answer a request, or report someone sick."))
    return redirect(ward)


urlpatterns = [
    path("", home, name="home"),
    path("examples/running/", running_example, name="running_example"),
    path("examples/<slug:key>/", example, name="example"),
]
