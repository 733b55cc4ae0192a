"""What a matron needs to know of a ward, in a fixed number of queries."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta

from rosterapp.models import LeaveRequest, RequestKind, Roster, RosterStatus, Swap, SwapStatus, Ward
from rosterapp.planning.fields import LEAVE, Rows
from rosterapp.planning.totals import day_totals
from rosterapp.services.duties.stored import nurse_ids

COMING_DAYS = 14


@dataclass(frozen=True)
class Gap:
    when: date
    shift: str
    short: int
    roster: Roster


@dataclass(frozen=True)
class Glance:
    latest: Roster | None
    """The published roster that ends last, unless it has ended."""
    unpublished_days: int
    """Of the coming days."""
    gaps: list[Gap]
    broken: list[tuple[Roster, int]]
    """Each published roster that has not ended and breaks must-rules, with how many."""
    requests: int
    swaps: int

    @property
    def nurses_short(self) -> int:
        return sum(gap.short for gap in self.gaps)


def glance_at(ward: Ward) -> Glance:
    today = ward.today()
    last = today + timedelta(COMING_DAYS - 1)
    rosters = list(ward.rosters.dated().filter(status=RosterStatus.PUBLISHED, last_day__gte=today).order_by("last_day"))
    coming = [roster for roster in rosters if roster.first_day <= last]
    requests = LeaveRequest.objects.filter(nurse__ward=ward)
    leave = list(requests.approved().filter(kind=RequestKind.LEAVE).touching(today, last))
    swaps = Swap.objects.of(ward).filter(status=SwapStatus.ACCEPTED, asker_day__gte=today, colleague_day__gte=today)
    return Glance(
        latest=rosters[-1] if rosters else None,
        unpublished_days=COMING_DAYS - sum(today <= when <= last for roster in coming for when in roster.dates),
        gaps=[gap for roster in coming for gap in _gaps(roster, leave) if today <= gap.when <= last],
        broken=[(roster, _rules_broken(roster)) for roster in rosters if not roster.valid],
        requests=requests.waiting().filter(nurse__removed_at=None).count(),
        swaps=swaps.count(),
    )


def _gaps(roster: Roster, leave: Iterable[LeaveRequest]) -> list[Gap]:
    totals = day_totals(roster.problem, _with_leave(roster, leave))
    return [
        Gap(when, roster.problem.shifts[code].name, days[day].short, roster)
        for day, when in enumerate(roster.dates)
        for code, days in totals.items()
        if days[day].short
    ]


def _with_leave(roster: Roster, leave: Iterable[LeaveRequest]) -> Rows:
    """A nurse who has been given leave since it was published will not come."""
    rows = {name: list(row) for name, row in roster.rows.items()}
    names = dict(zip(nurse_ids(roster), roster.problem.names, strict=True))
    for request in leave:
        for when in request.dates(roster.first_day, roster.last_day) if request.nurse_id in names else ():
            rows[names[request.nurse_id]][(when - roster.first_day).days] = LEAVE
    return rows


def _rules_broken(roster: Roster) -> int:
    verdict = roster.verdict()
    return len({roster.problem.rules[miss.rule].name for miss in verdict.broken}) + bool(verdict.forbidden)
