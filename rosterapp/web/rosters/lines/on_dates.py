"""A master plan laid on a year's dates: the rotation table, and each nurse's calendar."""

from collections import Counter
from datetime import date
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from rosterapp.models import Access, Roster, RosterStatus, Ward
from rosterapp.planning.holders import lines_text
from rosterapp.planning.rotation import Rotation, dates_between
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.duties.master_plan import holders_of, last_day_of
from rosterapp.web.access import Request, ward_view
from rosterapp.web.duties.calendars import months_of
from rosterapp.web.rosters.lines.showing import DatedLook
from rosterapp.web.rosters.opening import roster_to_show

MOST_YEARS = 50


@ward_view(Access.VIEWER)
@require_safe
def rotation(request: Request, ward: Ward, roster_id: int) -> HttpResponse:
    roster = roster_to_show(ward.rosters.masters(), roster_id)
    holders = holders_of(roster)
    last = _last_day(roster)
    year = _year_asked(request, holders.rotation, last)
    periods = [period for period in holders.rotation.periods(year) if period.first <= last]
    leading = {str(line.nurses[0] + 1) for line in roster.problem.lines if len(line.nurses) > 1}
    tracks = holders.tracks(dates_between(periods[0].first, periods[-1].last))
    context = {
        "roster": roster,
        "rotation": holders.rotation,
        "periods": periods,
        "leading": leading,
        "lines": [(track, [lines_text(holders.lines_in(track, period)) for period in periods]) for track in tracks],
        "has_changes": holders.exchanges or holders.vacancies,
        **_years(year, holders.rotation, last),
    }
    return render(request, "rosters/lines/rotation.html", context)


@ward_view(Access.VIEWER)
@require_safe
def calendar(request: Request, ward: Ward, roster_id: int, nurse_id: int | None = None) -> HttpResponse:
    roster = roster_to_show(ward.rosters.masters(), roster_id)
    holders = holders_of(roster)
    last = _last_day(roster)
    year = _year_asked(request, holders.rotation, last)
    dates = [when for month in holders.rotation.months(year) for when in month if when <= last]
    nurses = [track for track in holders.tracks(dates) if track.key]
    key = nurse_id if nurse_id is not None else next((track.key for track in nurses), None)
    if nurse_id is not None and nurse_id not in holders.people:
        raise Http404
    look = DatedLook(roster.problem, holidays_between(ward, dates[0], dates[-1]))
    planned = next((holders.cells_of(track, look.holidays) for track in nurses if track.key == key), {})
    cells = {when: look.on(when, planned.get(when)) for when in dates} if key else {}
    counts = Counter(cell.code for cell in cells.values())
    context = {
        "roster": roster,
        "nurses": nurses,
        "key": key,
        "name": holders.people[key].name if key else _("Nobody holds a line"),
        "look": look,
        "months": months_of(cells),
        "first": dates[0],
        "last": dates[-1],
        "counts": [(shift, counts[code]) for code, shift in roster.problem.shifts.items() if counts[code]],
        "days_without": counts[""],
        **_years(year, holders.rotation, last),
    }
    return render(request, "rosters/lines/calendar.html", context)


def _last_day(plan: Roster) -> date:
    return last_day_of(plan) if plan.status == RosterStatus.PUBLISHED else date.max


def _year_asked(request: Request, plan: Rotation, last: date) -> int:
    """The plan's year in the address, as an index from 0. By default, the year that holds today."""
    years = {str(year + 1): year for year in range(MOST_YEARS)}
    return min(years.get(request.GET.get("year", ""), plan.year_of(request.ward.today())), plan.year_of(last))


def _years(year: int, plan: Rotation, last: date) -> dict[str, Any]:
    has_next = year + 1 < MOST_YEARS and year < plan.year_of(last)
    return {"year": year + 1, "year_before": year, "year_after": year + 2 if has_next else None}
