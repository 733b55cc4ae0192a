"""The sums of cover against staff beside the set-up forms. They are updated as a form is typed in."""

from django import forms
from django.db import transaction
from django.http import HttpResponse, QueryDict
from django.shortcuts import render
from django.views.decorators.http import require_POST

from rosterapp.models import Ward
from rosterapp.services.wards.sums import remarks_on
from rosterapp.web.access import Request, ward_view
from rosterapp.web.cover.forms import CoverForm
from rosterapp.web.wards.plan.forms import PlanForm

FORMS = {"cover": CoverForm, "plan": PlanForm}


@ward_view()
@require_POST
def panel(request: Request, ward: Ward) -> HttpResponse:
    """Save the form, do the sums and roll back, so that the sums come from the code that builds real problems."""
    form = _unsaved_form(ward, request.POST)
    if form is None or not form.is_valid():
        return HttpResponse(status=204)
    with transaction.atomic():
        form.save()  # type: ignore[attr-defined]
        remarks = remarks_on(ward)
        transaction.set_rollback(True)
    return render(request, "wards/plan/remarks.html", {"remarks": remarks})


def _unsaved_form(ward: Ward, data: QueryDict) -> forms.BaseForm | None:
    form = FORMS.get(data.get("follows", ""))
    return form(ward, data) if form else None
