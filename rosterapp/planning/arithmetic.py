"""What counting alone can say about cover against staff. It is quick, and it never says that a roster exists."""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor

from rosterapp.planning.fields import OFF
from rosterapp.planning.primitives import (
    Bounds,
    Pattern,
    Primitive,
    RestWindow,
    SlidingTally,
    Tally,
    holds_on_every_day,
)
from rosterapp.planning.problem import Problem
from rosterapp.planning.totals import counted_nurses, day_totals


@dataclass(frozen=True)
class Balance:
    """Shifts of some kinds: how many cover needs, against how many the must-rules let the nurses give."""

    codes: frozenset[str]
    needed: int
    room: int | None
    """The most that the must-rules on cover allow."""
    least: int
    most: int
    most_of_one: int

    @property
    def fewest_nurses(self) -> int | None:
        """If each gave as much as the one who can give most."""
        return ceil(self.needed / self.most_of_one) if self.most_of_one else None


@dataclass(frozen=True)
class Arithmetic:
    nurses: tuple[int, ...]
    """Those who count toward cover."""
    overall: Balance
    by_shift: dict[str, Balance]
    hours_needed: Fraction
    busiest_day: int

    @property
    def fewest_nurses(self) -> int:
        return max(self.busiest_day, *(part.fewest_nurses or 0 for part in (self.overall, *self.by_shift.values())))


def reckon(problem: Problem) -> Arithmetic:
    nobody = {name: [OFF] * problem.days for name in problem.names}
    cover, musts = day_totals(problem, nobody), day_totals(problem, nobody, musts_only=True)
    nurses = tuple(sorted({nurse for counted in counted_nurses(problem).values() for nurse in counted}))
    nurses = nurses or problem.everyone
    limits = _Limits(problem)

    def balance(codes: frozenset[str]) -> Balance:
        mosts = [day.most for code in codes for day in musts[code]]
        ranges = [limits.days_on(nurse, codes) for nurse in nurses]
        return Balance(
            codes,
            needed=sum(day.least or 0 for code in codes for day in cover[code]),
            room=None if None in mosts else sum(most or 0 for most in mosts),
            least=sum(low for low, _ in ranges),
            most=sum(high for _, high in ranges),
            most_of_one=max(high for _, high in ranges),
        )

    codes = [code for code in problem.shifts if code in problem.free_cells or any(day.least for day in cover[code])]
    by_shift = {code: balance(frozenset([code])) for code in codes}
    return Arithmetic(
        nurses,
        balance(frozenset(codes)),
        by_shift,
        hours_needed=Fraction(sum(part.needed * problem.minutes(code) for code, part in by_shift.items()), 60),
        busiest_day=max(sum(cover[code][day].least or 0 for code in codes) for day in range(problem.days)),
    )


class _Limits:
    """Each nurse's own must-rules."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.of: list[list[Primitive]] = [[] for _ in problem.names]
        for index, primitive in problem.primitives:
            if not problem.rules[index].goal and self._bears_on_whole_rows(primitive):
                for nurse in primitive.nurses:
                    self.of[nurse].append(primitive)

    def _bears_on_whole_rows(self, primitive: Primitive) -> bool:
        if isinstance(primitive, Tally):
            return len(primitive.nurses) == 1 and len(primitive.spans) == self.problem.days
        return holds_on_every_day(primitive) and (not isinstance(primitive, Pattern) or len(set(primitive.steps)) == 1)

    def days_on(self, nurse: int, codes: frozenset[str]) -> tuple[int, int]:
        """In a rotating plan, the limits on consecutive days hold on average over a ring, so they round up."""
        problem = self.problem
        barred = {
            cell
            for limit in self.of[nurse]
            if isinstance(limit, Tally) and limit.bounds.high == 0
            for cell in limit.bounds.values
        }
        options = [problem.allowed((nurse, day)) - barred for day in range(problem.days)]
        inside = frozenset().union(*options) & codes
        outside = frozenset().union(*options) - codes
        low, high = sum(bool(day) and day <= codes for day in options), sum(bool(day & codes) for day in options)
        for limit in self.of[nurse] if inside else ():
            if isinstance(limit, Tally):
                low = max(low, _fewest(limit.bounds, inside, outside))
                high = min(high, _most(limit.bounds, inside, problem.days))
            elif isinstance(limit, SlidingTally):
                high = min(high, self._spread(_most(limit.bounds, inside, limit.width), limit.width))
            elif inside <= (limit.work if isinstance(limit, RestWindow) else limit.steps[0]):
                high = min(high, self._spread(limit.width - 1, limit.width))
        return min(low, high), high

    def _spread(self, most: int, width: int) -> int:
        """The most days in the plan, given the most in any `width` days."""
        days = self.problem.days
        if self.problem.cyclic:
            return ceil(Fraction(days * most, width))
        return days if width > days else days // width * most + min(days % width, most)


def _most(bounds: Bounds, cells: frozenset[str], days: int) -> int:
    smallest = min(bounds.values.get(cell, 0) for cell in cells)
    return min(days, floor(bounds.high / smallest)) if smallest and bounds.high is not None else days


def _fewest(bounds: Bounds, inside: frozenset[str], outside: frozenset[str]) -> int:
    largest = max(bounds.values.get(cell, 0) for cell in inside)
    if not bounds.low or not largest or outside & bounds.values.keys():
        return 0
    return ceil(bounds.low / largest)
