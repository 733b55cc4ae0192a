"""The head nurse's pages for rounds of wishes."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from rosterapp.models import Ward, WishRound
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.errors import Refusal
from rosterapp.services.requests.wishes import marking, rounds
from rosterapp.services.requests.wishes.sheet import DAY_OFF, WishSheet, wished
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import posted
from rosterapp.web.replies import announce, ask_first
from rosterapp.web.requests.wishes.forms import PaintForm, RoundForm
from rosterapp.web.requests.wishes.looks import WishCell, choices_in, day_classes


@ward_view()
@require_safe
def current(request: Request, ward: Ward) -> HttpResponse:
    """The first round that still waits for its roster, or else the latest."""
    coming = (one for one in ward.wish_rounds.filter(last_day__gte=ward.today()) if not rounds.is_rostered(one))
    if found := next(coming, None) or ward.wish_rounds.last():
        return redirect("wishes:sheet", ward.pk, found.pk)
    return redirect("wishes:open", ward.pk)


@ward_view()
@require_http_methods(["GET", "POST"])
def edit(request: Request, ward: Ward, round_id: int | None = None) -> HttpResponse:
    wish_round = rounds.next_round(ward) if round_id is None else get_object_or_404(ward.wish_rounds, pk=round_id)
    form = RoundForm(posted(request), instance=wish_round)
    if form.is_valid():
        rounds.save_round(wish_round)
        announce(request)
        return redirect("wishes:sheet", ward.pk, wish_round.pk)
    return render(request, "requests/wishes/edit.html", {"form": form, "round": wish_round})


@ward_view()
@require_http_methods(["GET", "POST"])
def sheet(request: Request, ward: Ward, round_id: int) -> HttpResponse:
    wish_round = get_object_or_404(ward.wish_rounds, pk=round_id)
    form = PaintForm(wish_round, posted(request))
    if form.is_valid():
        try:
            marking.paint(wish_round, form.cleaned_data["painted"])
        except Refusal as refusal:
            form.add_error(None, str(refusal))
        else:
            announce(request)
            return redirect("wishes:sheet", ward.pk, wish_round.pk)
    return render(request, "requests/wishes/sheet.html", {"form": form, **_sheet_of(wish_round)})


@ward_view()
@require_http_methods(["GET", "POST"])
def delete(request: Request, ward: Ward, round_id: int) -> HttpResponse:
    wish_round = get_object_or_404(ward.wish_rounds, pk=round_id)
    if request.method == "GET":
        consequence = _("Nurses can no longer mark wishes for %(dates)s. The wishes that they have made stay.")
        back = reverse("wishes:sheet", args=[ward.pk, wish_round.pk])
        return ask_first(request, _("Delete this round?"), consequence % {"dates": wish_round}, _("Yes, delete"), back)
    rounds.delete_round(wish_round)
    announce(request)
    return redirect("leave:list", ward.pk)


def _sheet_of(wish_round: WishRound) -> dict[str, Any]:
    ward, first, last = wish_round.ward, wish_round.first_day, wish_round.last_day
    found, choices, holidays = WishSheet(wish_round), choices_in(ward), holidays_between(ward, first, last)
    shades = {when: day_classes(ward, when, holidays) + " week-end" * (when.weekday() == 6) for when in found.dates}
    days = {nurse: found.of(nurse) for nurse in ward.nurses.employed(first, last)}
    counted = [day for its in days.values() for day in wished(its)]
    return {
        "round": wish_round,
        "is_open": rounds.is_open(wish_round),
        "earlier": ward.wish_rounds.filter(last_day__lt=first).last(),
        "later": ward.wish_rounds.filter(first_day__gt=last).first(),
        "brushes": [choice for choice in choices.values() if choice.is_on_offer],
        "columns": [
            (when, shade, holidays.get(when, ""), sum(day.when == when and day.choice == DAY_OFF for day in counted))
            for when, shade in shades.items()
        ],
        "rows": [
            {
                "nurse": nurse,
                "cells": [WishCell.of(day, choices, shades[when]) for when, day in its.items()],
                "count": len(wished(its)),
                "comes_first": found.claims[nurse.pk] > 0,
            }
            for nurse, its in days.items()
        ],
        "have_wished": sum(bool(wished(its)) for its in days.values()),
        "judged": sum(day.granted is not None for day in counted),
        "granted": sum(day.granted is True for day in counted),
        "has_links": ward.nurses.current().filter(link__token__isnull=False).exists(),
    }
