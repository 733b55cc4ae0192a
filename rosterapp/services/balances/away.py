"""How much of each role is on leave in each week."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from rosterapp.models import Group, LeaveRequest, Nurse, RequestKind, Ward
from rosterapp.planning.rotation import dates_between
from rosterapp.services.balances.leave_hours import LeaveHours
from rosterapp.services.staff.contracts import weekly_hours


@dataclass(frozen=True)
class AwayWeek:
    """In per cent of the role's contract hours."""

    monday: date
    away: int
    with_waiting: int


def away_by_week(ward: Ward, first: date, last: date) -> dict[Group | None, list[AwayWeek]]:
    """For each role that has nurses, the whole weeks that touch these dates."""
    first, last = _whole_weeks(first, last)
    leave = LeaveRequest.objects.of(ward).standing().filter(kind=RequestKind.LEAVE, first_day__lte=last)
    approved, asked = LeaveHours(ward, first, last), LeaveHours(ward, first, last, leave)
    by_role: dict[Group | None, list[Nurse]] = defaultdict(list)
    for nurse in ward.nurses.employed(first, last).select_related("role"):
        by_role[nurse.role].append(nurse)
    mondays = dates_between(first, last)[::7]
    return {
        role: [AwayWeek(monday, _away(approved, nurses, monday), _away(asked, nurses, monday)) for monday in mondays]
        for role, nurses in by_role.items()
    }


def most_crowded_week(request: LeaveRequest) -> AwayWeek | None:
    """The week in which this leave, saved or not, would take the nurse's role furthest over the ward's range."""
    nurse, ward = request.nurse, request.nurse.ward
    if ward.away_most is None or request.kind != RequestKind.LEAVE:
        return None
    first, last = _whole_weeks(request.first_day, request.last_day)
    others = LeaveRequest.objects.of(ward).approved().filter(kind=RequestKind.LEAVE, first_day__lte=last)
    leave = LeaveHours(ward, first, last, [*others.exclude(pk=request.pk), request])
    colleagues = list(ward.nurses.employed(first, last).filter(role=nurse.role))
    away, monday = max((_away(leave, colleagues, monday), monday) for monday in dates_between(first, last)[::7])
    return AwayWeek(monday, away, away) if away > ward.away_most else None


def _whole_weeks(first: date, last: date) -> tuple[date, date]:
    return first - timedelta(first.weekday()), last + timedelta(6 - last.weekday())


def _away(leave: LeaveHours, nurses: list[Nurse], monday: date) -> int:
    contracts = away = 0.0
    for nurse in nurses:
        dates, own = list(filter(nurse.employed_on, dates_between(monday, monday + timedelta(6)))), leave.of(nurse)
        contract = sum(weekly_hours(leave.ward, nurse, when) for when in dates) / 7
        contracts += contract
        away += min(sum(own[when].hours for when in dates if when in own), contract)
    return round(100 * away / contracts) if contracts else 0
