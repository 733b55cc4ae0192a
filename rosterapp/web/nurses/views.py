from django.http import HttpResponse
from django.shortcuts import render

from rosterapp.models import Ward
from rosterapp.web.access import Request, ward_view


@ward_view()
def nurse_list(request: Request, ward: Ward) -> HttpResponse:
    return render(request, "nurses/list.html")
