"""Who takes which line."""

from datetime import date, timedelta

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from rosterapp.models import Access, Ward
from rosterapp.planning.rotation import dates_between
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.duties.master_plan import Staffing, exchange_of
from rosterapp.services.rosters.lines.changing import can_change, suggested_date
from rosterapp.services.rosters.lines.vacancies import coming_vacancies, offers_for, without_a_line
from rosterapp.web.access import Request, ward_view
from rosterapp.web.forms import date_asked
from rosterapp.web.rosters.lines.forms import ChooseForm, SwapForm
from rosterapp.web.rosters.lines.showing import DatedLook, Strip, describe
from rosterapp.web.rosters.opening import roster_to_show

DAYS_SHOWN = 21


@ward_view(Access.VIEWER)
@require_safe
def index(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = roster_to_show(ward.rosters.masters(), roster_id)
    staffing = Staffing(roster)
    holders = staffing.holders
    first = max(date_asked(request.GET.get("on")) or staffing.now, roster.first_day)
    dates = dates_between(first, first + timedelta(DAYS_SHOWN - 1))
    look = DatedLook(roster.problem, holidays_between(ward, first, dates[-1]))
    strips = []
    for track in holders.tracks(dates):
        cells = holders.cells_of(track, look.holidays)
        line = staffing.line_number(next(iter(track.seats.values())), first)
        strips.append(Strip(track.name, [look.on(at, cells.get(at)) for at in dates], line, track.key, not track.key))
    offers = {vacancy: offers_for(staffing, vacancy) for vacancy in coming_vacancies(staffing)}
    editing = request.can_edit and can_change(roster)
    offered = {offer.nurse for found in offers.values() for offer in found if editing}
    initial = {"first": suggested_date(staffing)}
    context = {
        "roster": roster,
        "first": first,
        "look": look,
        "columns": look.columns(dates),
        "strips": sorted(strips, key=lambda strip: (strip.line, not strip.cells[0].code)),
        "can_change": editing,
        "state": staffing.state,
        "vacancies": [
            {
                "vacancy": vacancy,
                "ends": vacancy.last < date.max,
                "line": staffing.line_number(vacancy.seat, vacancy.first),
                "offers": offers[vacancy],
            }
            for vacancy in offers
        ],
        "without": [nurse for nurse in without_a_line(staffing) if nurse not in offered],
        "changes": [(change, describe(holders, change.kind, exchange_of(change))) for change in staffing.changes],
        "swap_form": SwapForm(staffing, initial=initial, auto_id="swap_%s"),
        "choose_form": ChooseForm(staffing, initial=initial, auto_id="choose_%s"),
    }
    return render(request, "rosters/lines/list.html", context)
