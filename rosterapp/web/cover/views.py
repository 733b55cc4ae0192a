from django.http import HttpResponse
from django.shortcuts import render

from rosterapp.models import Ward
from rosterapp.web.access import Request, ward_view


@ward_view()
def edit(request: Request, ward: Ward) -> HttpResponse:
    return render(request, "cover/edit.html")
