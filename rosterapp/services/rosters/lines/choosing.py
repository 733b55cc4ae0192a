"""Chooses who takes which line so that the fewest days clash with what is booked and wished."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta

from rosterapp.planning.assignment import cheapest_seats
from rosterapp.planning.holders import Exchange
from rosterapp.planning.joins import Joins
from rosterapp.services.duties.master_plan import Staffing
from rosterapp.services.rosters.lines.cautions import days_before, never_worked
from rosterapp.services.rosters.lines.clashes import Clashes, WantedCell
from rosterapp.services.rosters.lines.following_on import cells_before_start


def choose_lines(staffing: Staffing, first: date, wanted: Sequence[WantedCell]) -> Exchange:
    """Exact: fewest clashes with leave and duties, then with wishes, then fewest nurses moved.

    Nobody leaves her ring, breaks a must-rule as she changes line, or gets a line that she never works.
    A newcomer who is to take a leaver's line moves with it, so her leave counts too.
    """
    moves, named = _Moves(staffing, first, wanted), staffing.holders.named(first)
    takes: dict[int, int] = {}
    for ring in staffing.rings:
        if len(seats := [seat for seat in ring if seat not in moves.pinned]) > 1:
            costs = {(old, new): moves.cost(old, new) for old in seats for new in seats if moves.allowed(old, new)}
            takes |= {named[old].key: named[new].key for old, new in cheapest_seats(costs).items() if old != new}
    return Exchange(first, takes)


class _Moves:
    def __init__(self, staffing: Staffing, first: date, wanted: Sequence[WantedCell]) -> None:
        self.staffing, self.first = staffing, first
        holders, rotation = staffing.holders, staffing.rotation
        self.wanted: dict[int | None, list[WantedCell]] = defaultdict(list)
        for want in wanted:
            self.wanted[holders.seat_of(want.key, want.when)].append(want)
        turns = {first, *(exchange.first for exchange in holders.exchanges if exchange.first > first)}
        people = [
            {person.key for when in turns if (person := holders.named(when)[seat]).last >= when and not person.removed}
            for seat in range(len(holders.starters))
        ]
        self.nurses = [[staffing.nurses[key] for key in keys] for keys in people]
        # A later swap was checked for the lines as they are, and a fixed week goes with no other line.
        self.pinned = {
            seat
            for seat, keys in enumerate(people)
            if any(keys & others for other, others in enumerate(people) if other != seat)
            or any(nurse.weekly_pattern for nurse in self.nurses[seat])
        }
        joins = self.joins = Joins(staffing.plan.problem, goals=False)
        named = list(enumerate(holders.named(first)))
        earlier = cells_before_start(staffing, joins.reach) if (first - rotation.start).days < joins.reach else {}
        self.before = [
            days_before(joins, holders, person.key, seat, first, earlier.get(person.key)) for seat, person in named
        ]
        day = (first - rotation.start).days
        self.after = [joins.after(seat, rotation.cells(seat, first, joins.reach), day) for seat, _person in named]
        self.was_working = [person.present(first - timedelta(1)) and person.present(first) for _seat, person in named]

    def allowed(self, old: int, new: int) -> bool:
        if old == new:
            return True
        if self.was_working[old] and any(self.joins.broken(self.before[old], self.after[new])):
            return False
        return all(
            set(never_worked(self.staffing, nurse, new, self.first))
            <= set(never_worked(self.staffing, nurse, old, self.first))
            for nurse in self.nurses[old]
        )

    def cost(self, old: int, new: int) -> tuple[int, ...]:
        clashes = Clashes()
        for want in self.wanted[old]:
            clashes.add(want, self.staffing.rotation.cell_on(new, want.when))
        # Even an empty line moves only where that makes room for someone.
        return clashes.booked, clashes.wishes, (old != new) * len(self.nurses[old]), old != new
