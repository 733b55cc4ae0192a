"""Changes of line. Each is shown on GET, and made on a POST to the same address."""

from dataclasses import replace
from datetime import date, timedelta
from hashlib import sha256
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from rosterapp.models import LineChangeKind, Ward
from rosterapp.planning.holders import Exchange
from rosterapp.planning.rotation import dates_between, year_from
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.duties.master_plan import Staffing, exchange_of
from rosterapp.services.errors import Refusal
from rosterapp.services.history import display_name
from rosterapp.services.rosters.lines.cautions import cautions, new_breaks, published_from
from rosterapp.services.rosters.lines.changing import make_change, swap_of, undo_change
from rosterapp.services.rosters.lines.choosing import choose_lines
from rosterapp.services.rosters.lines.clashes import WantedCell, clashes_by_nurse, in_all, wanted_in_year
from rosterapp.services.rosters.lines.vacancies import coming_vacancies, offers_for, take_line
from rosterapp.web.access import Request, ward_view
from rosterapp.web.replies import announce, ask_first
from rosterapp.web.rosters.lines.forms import ChooseForm, FromDateForm, SwapForm
from rosterapp.web.rosters.lines.showing import DatedLook, Strip, describe
from rosterapp.web.rosters.opening import roster_to_show

DAYS_BEFORE, DAYS_AFTER = 7, 14


@ward_view()
@require_http_methods(["GET", "POST"])
def swap(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    staffing = _staffing(ward, roster_id)
    form, title = SwapForm(staffing, request.GET or None), _("Swap two nurses")
    if not form.is_valid():
        return _page(request, form, title)
    exchange = swap_of(**form.cleaned_data)
    wanted = wanted_in_year(staffing, exchange.first)
    return _show_or_make(request, form, title, LineChangeKind.SWAP, exchange, wanted)


@ward_view()
@require_http_methods(["GET", "POST"])
def choose(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    staffing = _staffing(ward, roster_id)
    form, title = ChooseForm(staffing, request.GET or None), _("Choose lines around leave")
    if not form.is_valid():
        return _page(request, form, title)
    first = form.cleaned_data["first"]
    wanted = wanted_in_year(staffing, first, waiting=form.cleaned_data["waiting"])
    return _show_or_make(request, form, title, LineChangeKind.CHOSEN, choose_lines(staffing, first, wanted), wanted)


@ward_view()
@require_POST
def take(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    staffing = _staffing(ward, roster_id)
    offers = (offer for vacancy in coming_vacancies(staffing) for offer in offers_for(staffing, vacancy))
    offer = next((offer for offer in offers if offer.key == request.POST.get("offer")), None)
    if offer is None or request.POST.get("seen") != staffing.state:
        raise _out_of_date()
    take_line(staffing, offer, display_name(request.user))
    announce(request)
    return redirect(_list(staffing, offer.first))


@ward_view()
@require_http_methods(["GET", "POST"])
def undo(request: Request, ward: Ward, roster_id: int, change_id: int) -> HttpResponse:
    staffing = _staffing(ward, roster_id)
    change = get_object_or_404(staffing.plan.line_changes, pk=change_id)
    text = describe(staffing.holders, change.kind, exchange_of(change))
    if request.method == "GET":
        rest = [exchange_of(other) for other in staffing.changes if other != change]
        breaks = new_breaks(staffing, replace(staffing.holders, exchanges=rest))
        consequence = " ".join([text, _("Rosters that are already made stay as they are."), *breaks])
        return ask_first(request, _("Undo this change of line?"), consequence, _("Undo it"), _list(staffing))
    undo_change(change)
    announce(request)
    return redirect(_list(staffing, change.first_day))


def _show_or_make(
    request: Request, form: FromDateForm, title: str, kind: LineChangeKind, exchange: Exchange, wanted: list[WantedCell]
) -> HttpResponse:
    staffing = form.staffing
    seen = sha256(repr((staffing.state, sorted(exchange.takes.items()))).encode()).hexdigest()[:16]
    if request.method == "GET":
        preview = _clashes(staffing, exchange, wanted) | _around_the_join(staffing, exchange)
        summary = exchange.takes and describe(staffing.holders, kind, exchange)
        return _page(request, form, title, seen=seen, summary=summary, chosen=kind == LineChangeKind.CHOSEN, **preview)
    if request.POST.get("seen") != seen or not exchange.takes:
        raise _out_of_date()
    make_change(staffing.plan, kind, exchange, display_name(request.user))
    announce(request)
    return redirect(_list(staffing, exchange.first))


def _clashes(staffing: Staffing, exchange: Exchange, wanted: list[WantedCell]) -> dict[str, Any]:
    holders, first = staffing.holders, exchange.first
    before, after = clashes_by_nurse(holders, wanted), clashes_by_nurse(holders.after(exchange), wanted)
    rows = [
        {
            "name": person.name,
            "takes": holders.people[exchange.takes[key]].name if key in exchange.takes else "",
            "before": before[key],
            "after": after[key],
        }
        for key, person in holders.people.items()
        if (key in exchange.takes and not person.removed and person.last >= first) or before[key] != after[key]
    ]
    totals = {"before": in_all(before), "after": in_all(after)}
    return {"clashes": rows, "first": first, "last": year_from(first)[-1], "has_needs": bool(wanted), **totals}


def _around_the_join(staffing: Staffing, exchange: Exchange) -> dict[str, Any]:
    after, first, plan = staffing.holders.after(exchange), exchange.first, staffing.plan
    dates = dates_between(max(first - timedelta(DAYS_BEFORE), plan.first_day), first + timedelta(DAYS_AFTER - 1))
    look = DatedLook(plan.problem, holidays_between(staffing.ward, dates[0], dates[-1]))
    columns = look.columns(dates)
    strips = [
        Strip(track.name, [look.on(when, after.cell_of(track.key, when)) for when in dates])
        for track in after.tracks(dates)
        if track.key is not None and track.key in exchange.takes
    ]
    join = dates.index(first)
    columns[join].classes += " join"
    for strip in strips:
        strip.cells[join].classes.append("join")
    notes = {"cautions": cautions(staffing, exchange), "published": published_from(staffing, first)}
    return {"look": look, "columns": columns, "strips": strips, **notes}


def _page(request: Request, form: FromDateForm, title: str, **context: Any) -> HttpResponse:
    return render(
        request, "rosters/lines/preview.html", {"form": form, "title": title, "back": _list(form.staffing), **context}
    )


def _staffing(ward: Ward, roster_id: int) -> Staffing:
    return Staffing(roster_to_show(ward.rosters.masters(), roster_id))


def _list(staffing: Staffing, on: date | None = None) -> str:
    query = {"on": on.isoformat()} if on else None
    return reverse("lines:list", args=[staffing.ward.pk, staffing.plan.pk], query=query)


def _out_of_date() -> Refusal:
    return Refusal(_("Lines, nurses or leave have changed since you opened that page. Nothing was saved: look again."))
