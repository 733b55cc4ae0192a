"""The list of rules and goals, and the changes that are made in the list itself."""

from django import forms
from django.core.exceptions import BadRequest
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from rosterapp.models import Method, RuleSetting, Ward
from rosterapp.planning.words import listing
from rosterapp.services.history import display_name, record
from rosterapp.services.rules import add_starter_rules, add_working_time_rules
from rosterapp.services.rules.ranking import MOVES, move_goal, place_goal
from rosterapp.web.access import Request, ward_view
from rosterapp.web.replies import announce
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
    ward.method = request.POST["method"]
    ward.save(update_fields=["method"])
    return _changed(request, _("Goals are now balanced: %s.") % ward.get_method_display().lower())


@ward_view()
@require_POST
def switch(request: Request, ward: Ward, rule_id: int) -> HttpResponse:
    rule = get_object_or_404(ward.rules, pk=rule_id)
    rule.enabled = request.POST.get("to") == "on"
    rule.save(update_fields=["enabled"])
    return _changed(request, (_("Switched on “%s”.") if rule.enabled else _("Switched off “%s”.")) % rule)


@ward_view()
@require_POST
def move(request: Request, ward: Ward, rule_id: int) -> HttpResponse:
    """`to` is one of MOVES from a button, or the place where the goal was dropped."""
    goal, to = get_object_or_404(ward.rules, pk=rule_id, is_goal=True), request.POST.get("to", "")
    try:
        rank = move_goal(goal, to) if to in MOVES else place_goal(goal, forms.FloatField().clean(to))
    except forms.ValidationError:
        raise BadRequest("no such place") from None
    shared = ward.rules.filter(is_goal=True, priority=rank).count() > 1
    text = _("“%(goal)s” now shares rank %(rank)d.") if shared else _("“%(goal)s” now has rank %(rank)d.")
    return _changed(request, text % {"goal": goal, "rank": rank})


@ward_view()
@require_POST
def add_starter(request: Request, ward: Ward) -> HttpResponse:
    return _added(request, add_starter_rules(ward))


@ward_view()
@require_POST
def add_working_time(request: Request, ward: Ward) -> HttpResponse:
    return _added(request, add_working_time_rules(ward))


def _added(request: Request, rules: list[RuleSetting]) -> HttpResponse:
    names = listing([f"“{rule}”" for rule in rules])
    announce(request, _("Now in use: %s.") % names if rules else _("The ward already has these rules."))
    return redirect("rules:list", request.ward.pk)


def _changed(request: Request, text: str) -> HttpResponse:
    """With htmx the list is swapped in place, which keeps the keyboard focus and the scroll position."""
    if not request.htmx:
        announce(request, text)
        return redirect("rules:list", request.ward.pk)
    record(request.ward, display_name(request.user), text)
    return render(request, "rules/changed.html", {**list_context(request.ward), "said": text})
