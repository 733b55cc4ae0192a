"""The list of rules and goals, and the changes that are made in the list itself."""

from collections.abc import Callable

from django import forms
from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from rosterapp.models import Method, RuleSetting, Ward
from rosterapp.services.rules import add_starter_rules, add_working_time_rules
from rosterapp.services.rules.changing import add_rule_set, choose_method, switch_rule
from rosterapp.services.rules.ranking import MOVES, move_goal, place_goal
from rosterapp.web.access import Request, ward_view
from rosterapp.web.replies import announce, last_recorded
from rosterapp.web.rules.listing import list_context


@ward_view()
@require_safe
def index(request: Request, ward: Ward) -> HttpResponse:
    return render(request, "rules/list.html", list_context(ward))


@ward_view()
@require_POST
def set_method(request: Request, ward: Ward) -> HttpResponse:
    if request.POST.get("method") not in Method.values:
        raise BadRequest("no such method")
    choose_method(ward, Method(request.POST["method"]))
    return _changed(request)


@ward_view()
@require_POST
def switch(request: Request, ward: Ward, rule_id: int) -> HttpResponse:
    switch_rule(get_object_or_404(ward.rules, pk=rule_id), on=request.POST.get("to") == "on")
    return _changed(request)


@ward_view()
@require_POST
def move(request: Request, ward: Ward, rule_id: int) -> HttpResponse:
    """`to` is one of MOVES from a button, or the place where the goal was dropped."""
    goal, to = get_object_or_404(ward.rules, pk=rule_id, is_goal=True), request.POST.get("to", "")
    try:
        if to in MOVES:
            move_goal(goal, to)
        else:
            place_goal(goal, forms.FloatField().clean(to))
    except forms.ValidationError:
        raise BadRequest("no such place") from None
    return _changed(request)


@ward_view()
@require_POST
def add_starter(request: Request, ward: Ward) -> HttpResponse:
    return _add(request, add_starter_rules)


@ward_view()
@require_POST
def add_working_time(request: Request, ward: Ward) -> HttpResponse:
    return _add(request, add_working_time_rules)


def _add(request: Request, preset: Callable[[Ward], list[RuleSetting]]) -> HttpResponse:
    if add_rule_set(request.ward, preset):
        announce(request)
    else:
        messages.info(request, _("The ward already has these rules."))
    return redirect("rules:list", request.ward.pk)


def _changed(request: Request) -> HttpResponse:
    """With htmx the list is swapped in place, which keeps the keyboard focus and the scroll position."""
    if not request.htmx:
        announce(request)
        return redirect("rules:list", request.ward.pk)
    return render(request, "rules/changed.html", {**list_context(request.ward), "said": last_recorded()})
