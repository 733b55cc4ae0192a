"""Shift colours as a style sheet, because the content security policy allows no inline style."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control

from rosterapp.planning.palette import ink_on


def colour_class(colour: str) -> str:
    return f"c-{colour.lstrip('#').lower()}"


@login_not_required
@cache_control(public=True, max_age=86400)
def style_sheet(request: HttpRequest, colours: str) -> HttpResponse:
    rules = (f".c-{colour}{{--fill:#{colour};--ink:{ink_on('#' + colour)}}}" for colour in colours.split("-"))
    return HttpResponse("\n".join(rules), content_type="text/css")
