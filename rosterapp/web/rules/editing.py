"""Choosing, writing and deleting one rule."""

from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from rosterapp.models import RuleSetting, Ward
from rosterapp.services.rules.catalogue import catalogue, find_entry
from rosterapp.services.rules.changing import delete_rule
from rosterapp.services.rules.sentences import sentence
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce, ask_first
from rosterapp.web.rules.form import RuleForm
from rosterapp.web.rules.kinds import KINDS, form_for


@ward_view()
@require_safe
def choose(request: Request, ward: Ward) -> HttpResponse:
    shifts = list(ward.shifts.all())
    topics = {
        heading: [(entry, sentence(entry.rule, shifts)) for entry in entries]
        for heading, entries in catalogue(ward).items()
    }
    return render(request, "rules/catalogue.html", {"topics": topics})


@ward_view()
def add(request: Request, ward: Ward, key: str) -> HttpResponse:
    entry = find_entry(ward, key)
    if entry is None:
        raise Http404
    return _write(request, entry.rule, entry.title)


@ward_view()
def edit(request: Request, ward: Ward, rule_id: int) -> HttpResponse:
    rule = get_object_or_404(ward.rules, pk=rule_id)
    if rule.kind not in KINDS:
        return redirect(_in_list(rule))
    return _write(request, rule, _("Change a goal") if rule.is_goal else _("Change a must"))


@ward_view()
def delete(request: Request, ward: Ward, rule_id: int) -> HttpResponse:
    rule = get_object_or_404(ward.rules, pk=rule_id)
    if request.method != "POST":
        consequence = _("Rosters already made stay as they are. To try without it, you can switch it off instead.")
        return ask_first(request, _("Delete “%(rule)s”?") % {"rule": rule}, consequence, _("Delete it"), _in_list(rule))
    delete_rule(rule)
    announce(request)
    return redirect("rules:list", ward.pk)


def _write(request: Request, rule: RuleSetting, title: str) -> HttpResponse:
    form = form_for(rule, posted(request))
    if form.is_bound and request.htmx:
        return _preview(request, form)
    if not form.is_valid():
        reading = None if form.is_bound else sentence(rule, form.ward_shifts)
        return render(request, "rules/edit.html", {"form": form, "title": title, "reading": reading})
    form.save()
    announce(request)
    return redirect("rules:list", rule.ward_id)


def _preview(request: Request, form: RuleForm) -> HttpResponse:
    """Show the rule's sentence and its effect on the staffing sums, by saving it and rolling that back."""
    with transaction.atomic():
        reading = sentence(form.save(), form.ward_shifts) if form.is_valid() else None
        reply = render(request, "rules/preview.html", {"reading": reading, "form": form})
        transaction.set_rollback(True)
    return reply


def _in_list(rule: RuleSetting) -> str:
    return f"{reverse('rules:list', args=[rule.ward_id])}#rule-{rule.pk}"
