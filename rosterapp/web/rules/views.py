from django.http import HttpResponse
from django.shortcuts import redirect, render

from rosterapp.models import Ward
from rosterapp.web.access import Request, ward_view


@ward_view()
def index(request: Request, ward: Ward) -> HttpResponse:
    return render(request, "rules/list.html", {"rules": ward.rules.all()})


@ward_view()
def edit(request: Request, ward: Ward, rule_id: int) -> HttpResponse:
    return redirect("rules:list", ward.pk)
