"""The preview of the starter rules that a ward lacks."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from rosterapp.models import Ward
from rosterapp.services.rules.changing import add_rule_set
from rosterapp.services.rules.starter import shortfalls
from rosterapp.services.wards.rule_offer import offers_for, take_offers
from rosterapp.web.access import Request, ward_view
from rosterapp.web.replies import announce


@ward_view()
@require_http_methods(["GET", "POST"])
def suggested(request: Request, ward: Ward) -> HttpResponse:
    if request.method == "GET":
        offers, roster = offers_for(ward)
        context = {"offers": offers, "roster": roster, "shortfalls": shortfalls(ward)}
        return render(request, "rules/suggested.html", context)
    if add_rule_set(ward, lambda ward: take_offers(ward, request.POST.getlist("rules"))):
        announce(request)
    else:
        messages.info(request, _("No rule was added."))
    return redirect("rules:list", ward.pk)
