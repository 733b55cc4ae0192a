"""What a matron needs to know of a ward, in a fixed number of queries."""

from dataclasses import dataclass
from datetime import date, timedelta

from rosterapp.models import LeaveRequest, Roster, RosterStatus, Swap, SwapStatus, Ward
from rosterapp.services.duties.reader import Duties
from rosterapp.services.problems.giving_way import is_open_shift
from rosterapp.services.rosters.attention import Finding, published_findings
from rosterapp.services.rosters.open_shifts import OpenShifts

COMING_DAYS = 14


@dataclass(frozen=True)
class Gap:
    when: date
    shift: str
    short: int
    roster: Roster


@dataclass(frozen=True)
class WardSummary:
    latest: Roster | None
    """The published roster that ends last, unless it has ended."""
    unpublished_days: int
    """How many of the coming days have no published roster."""
    gaps: list[Gap]
    open_shifts: int
    """In the coming days. A need that two shifts can meet is among the gaps of both, and counts here once."""
    broken: list[tuple[Roster, int]]
    """Each published roster that has not ended and breaks must-rules, with how many."""
    findings: list[Finding]
    requests: int
    swaps: int


def summary_of(ward: Ward) -> WardSummary:
    today = ward.today()
    last = today + timedelta(COMING_DAYS - 1)
    rosters = list(ward.rosters.dated().filter(status=RosterStatus.PUBLISHED, last_day__gte=today).order_by("last_day"))
    coming = [roster for roster in rosters if roster.first_day <= last]
    duties = Duties(ward, today, last, rosters=coming)
    requests = LeaveRequest.objects.filter(nurse__ward=ward)
    swaps = Swap.objects.of(ward).filter(status=SwapStatus.ACCEPTED, asker_day__gte=today, colleague_day__gte=today)
    return WardSummary(
        latest=rosters[-1] if rosters else None,
        unpublished_days=COMING_DAYS - sum(today <= when <= last for roster in coming for when in roster.dates),
        gaps=_gaps(duties),
        open_shifts=len(OpenShifts.among(duties, duties.shortfalls())),
        broken=[(roster, count) for roster in rosters if not roster.valid and (count := _rules_broken(roster))],
        findings=published_findings(ward),
        requests=requests.waiting().filter(nurse__removed_at=None).count(),
        swaps=swaps.count(),
    )


def _gaps(duties: Duties) -> list[Gap]:
    return [
        Gap(when, team.shift.name, short, roster)
        for when in duties.dates
        if (roster := duties.roster_on(when))
        for team in duties.teams_on(when)
        if (short := len(OpenShifts.among(duties, team.cover)))
    ]


def _rules_broken(roster: Roster) -> int:
    """Open shifts are counted on their own."""
    problem, verdict = roster.problem, roster.verdict()
    names = {problem.rules[miss.rule].name for miss in verdict.broken if not is_open_shift(problem, miss)}
    return len(names) + bool(verdict.forbidden)
