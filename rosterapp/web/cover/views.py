"""The cover page: the weekly grid, the skill mix and single dates."""

from datetime import date
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from rosterapp.models import CoverNeed, RuleSetting, Ward
from rosterapp.planning.words import listing, span_of_dates
from rosterapp.services.cover import needs as cover
from rosterapp.services.errors import Refusal
from rosterapp.services.rules.kind import nurses_named
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.role_cover import rules_in_table
from rosterapp.services.rules.sentences import has_own_name, sentence
from rosterapp.services.rules.skill_mix import is_plain_mix, mix_rules, remove_mix_rule
from rosterapp.web.access import Request, ward_view
from rosterapp.web.cover.forms import CoverForm, DateCoverForm
from rosterapp.web.cover.mix import SkillMixForm
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce, ask_first


@ward_view()
def edit(request: Request, ward: Ward) -> HttpResponse:
    form = CoverForm(ward, posted(request))
    if form.is_valid():
        form.save()
        announce(request)
        return redirect("cover:edit", ward.pk)
    not_counted = ward.groups.filter(is_role=True, counts_toward_cover=False)
    mix = _mix_rows(ward)
    context = {
        "form": form,
        "mix": [row for row in mix if not row["in_table"]],
        "in_table": [row for row in mix if row["in_table"]],
        "mix_form": SkillMixForm(_new_mix(ward)),
        "has_groups": ward.groups.exists(),
        "dates": cover.needs_by_date(form.shifts),
        "date_form": DateCoverForm(ward),
        "not_counted": listing([f"“{role}”" for role in not_counted], either=True),
    }
    return render(request, "cover/edit.html", context)


@ward_view()
def edit_date(request: Request, ward: Ward, day: str = "") -> HttpResponse:
    title = _("Cover on %(date)s") % {"date": _stored_date(ward, day)} if day else _("Cover on a single date")
    form = DateCoverForm(ward, posted(request), day)
    if not form.is_valid():
        return render(request, "cover/change.html", {"form": form, "title": title, "part": "cover/date_form.html"})
    form.save()
    announce(request)
    return redirect("cover:edit", ward.pk)


@ward_view()
def remove_date(request: Request, ward: Ward, day: str) -> HttpResponse:
    when, back = _stored_date(ward, day), reverse("cover:edit", args=[ward.pk])
    if request.method != "POST":
        question = _("Go back to the usual cover on %(date)s?") % {"date": when}
        return ask_first(request, question, _("Rosters already made stay as they are."), _("Yes, remove"), back)
    cover.remove_date_cover(ward, date.fromisoformat(day))
    announce(request)
    return redirect(back)


@ward_view()
def edit_mix(request: Request, ward: Ward, rule_id: int | None = None) -> HttpResponse:
    rule = _new_mix(ward) if rule_id is None else get_object_or_404(mix_rules(ward), pk=rule_id)
    if rule.pk and not is_plain_mix(rule, ward.shifts.all()):
        raise Refusal(
            _("“%(rule)s” is about more than roles, shifts and weekdays, so it cannot be changed here.")
            % {"rule": rule}
        )
    form = SkillMixForm(rule, posted(request))
    if not form.is_valid():
        title = _("Change the skill mix") if rule.pk else _("Add to the skill mix")
        return render(request, "cover/change.html", {"form": form, "title": title, "part": "cover/mix_form.html"})
    form.save()
    announce(request)
    return redirect("cover:edit", ward.pk)


@ward_view()
def remove_mix(request: Request, ward: Ward, rule_id: int) -> HttpResponse:
    rule, back = get_object_or_404(mix_rules(ward), pk=rule_id), reverse("cover:edit", args=[ward.pk])
    if request.method != "POST":
        consequence = _("New rosters will not keep to it. Rosters already made stay as they are.")
        return ask_first(request, _("Remove “%(rule)s”?") % {"rule": rule}, consequence, _("Yes, remove"), back)
    remove_mix_rule(rule)
    announce(request)
    return redirect(back)


def _new_mix(ward: Ward) -> RuleSetting:
    return CoverKind().as_setting(ward=ward, everyone=False)


def _stored_date(ward: Ward, day: str) -> str:
    if not CoverNeed.objects.filter(shift__ward=ward, day=day).exists():
        raise Http404
    return span_of_dates(date.fromisoformat(day), date.fromisoformat(day))


def _mix_rows(ward: Ward) -> list[dict[str, Any]]:
    shifts, nurses = list(ward.shifts.all()), list(ward.nurses.current().in_full())
    rows, in_table = [], set(rules_in_table(ward).values())
    for rule, mix in of_kind(CoverKind, mix_rules(ward)):
        able = len(nurses if rule.everyone else nurses_named(rule, nurses))
        rows.append(
            {
                "rule": rule,
                "own_name": has_own_name(rule, shifts),
                "sentence": sentence(rule, shifts),
                "plain": is_plain_mix(rule, shifts),
                "in_table": rule in in_table and able >= (mix.min or 0),
                "able": able,
                "too_few": able < (mix.min or 0),
            }
        )
    return rows
