"""Where a master plan's lines go against leave, duties and wishes."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from rosterapp.models import LeaveRequest, RequestKind, RequestStatus
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.holders import Holders
from rosterapp.planning.rotation import year_from
from rosterapp.services.duties.master_plan import Staffing
from rosterapp.services.staff.availability import Bookings, barred_before_leave


@dataclass(frozen=True)
class WantedCell:
    """What one nurse's cell should be on one date."""

    key: int
    when: date
    suits: frozenset[str]
    """In the plan's own letters."""
    is_wish: bool


@dataclass
class Clashes:
    """In days."""

    booked: int = 0
    wishes: int = 0

    def add(self, want: WantedCell, cell: str | None) -> None:
        if cell is not None and cell not in want.suits:
            self.wishes += want.is_wish
            self.booked += not want.is_wish


def wanted_in_year(staffing: Staffing, first: date, *, waiting: bool = False) -> list[WantedCell]:
    """Leave comes before a duty, and either before a wish, as in a month's roster."""
    last, problem = year_from(first)[-1], staffing.plan.problem
    statuses = [RequestStatus.APPROVED, *[RequestStatus.PENDING] * waiting]
    requests = list(LeaveRequest.objects.of(staffing.ward).filter(status__in=statuses).touching(first, last))
    bookings = Bookings(requests, first, last)
    wanted: dict[WantedCell, None] = {}
    for request in requests:
        key, suits, booked = request.nurse_id, _suits(staffing, request), bookings.of(request.nurse_id)
        # A wish counts on dates with no booking, and a booking where no other overrides it.
        dates = (when for when in request.dates(first, last) if booked.get(when, request) is request)
        wanted |= dict.fromkeys(WantedCell(key, when, suits, request.is_wish) for when in dates)
        eve, barred = barred_before_leave(staffing.ward, request, problem.shifts.values())
        if barred and eve >= first and eve not in booked:
            wanted[WantedCell(key, eve, frozenset(problem.cells).difference(barred), is_wish=False)] = None
    return [want for want in wanted if staffing.holders.people[want.key].present(want.when)]


def clashes_by_nurse(holders: Holders, wanted: Iterable[WantedCell]) -> dict[int, Clashes]:
    found: dict[int, Clashes] = defaultdict(Clashes)
    for want in wanted:
        found[want.key].add(want, holders.cell_of(want.key, want.when))
    return found


def in_all(clashes: dict[int, Clashes]) -> Clashes:
    return Clashes(sum(each.booked for each in clashes.values()), sum(each.wishes for each in clashes.values()))


def _suits(staffing: Staffing, request: LeaveRequest) -> frozenset[str]:
    cells, resting = frozenset(staffing.codes), frozenset([OFF, LEAVE])
    if request.kind == RequestKind.LEAVE or (request.kind == RequestKind.DUTY and not request.shift):
        return resting
    shift = request.shift
    named = frozenset(cell for cell in cells if staffing.codes[cell] == shift.code) if shift else cells - resting
    if request.kind == RequestKind.DUTY and shift and shift.fixed_only:
        # No line holds a course, so it is in the way where it takes the nurse off a shift.
        return named | resting
    return named if request.kind in (RequestKind.DUTY, RequestKind.SHIFT) else cells - named
