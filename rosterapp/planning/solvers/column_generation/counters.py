"""A nurse's totals as the resources of the pricing problem, and which of them its table has room for."""

from dataclasses import dataclass, replace
from math import gcd, inf

import numpy as np

from rosterapp.planning.solvers.column_generation.arrays import Floats
from rosterapp.planning.solvers.column_generation.parts import PricedParts

CORRIDOR_SHIFTS = 16
ROOM_FOR_SPANS = 8
"""How many times larger the table may be to hold a count of weekends, which a price steers poorly."""


@dataclass
class Counter:
    values: tuple[int, ...]
    """By cell: what it adds."""
    spans: tuple[tuple[int, ...], ...]
    """The days that count. Those of one span, such as a weekend, count once together."""
    cost: Floats
    """By total and term."""

    @property
    def by_span(self) -> bool:
        return any(len(span) > 1 for span in self.spans)

    @property
    def range(self) -> int:
        """How many totals the table holds for each node, if this is its outermost dimension."""
        return min(len(self.cost), CORRIDOR_SHIFTS * max(self.values) + 1)

    @property
    def room(self) -> int:
        """With room to overflow into, so that a cell always moves by the same offset in a flat table."""
        return len(self.cost) + max(self.values)


@dataclass(frozen=True)
class Layout:
    counters: list[Counter]
    """Those in the table come first. The very first is its outermost dimension."""
    strides: list[int]
    """For each counter in the table."""
    final_cost: Floats
    """By place in the table, and term: what the tabled totals cost at the end of the row."""


def counters_of(parts: PricedParts, nurse: int) -> list[Counter]:
    """Totals over the same cells and days share one. One that forbids outright becomes forbidden cells."""
    parts.budget.check()
    cell_cost = parts.cell_cost[nurse]
    merged: dict[tuple[object, ...], Counter] = {}
    for rule, tally in parts.totals[nurse]:
        values, step = parts.values(tally.bounds)
        cost = parts.table(rule, tally.bounds, step, max(values) * len(tally.spans))
        if np.isinf(cost[1:]).all():
            days = np.array([day for span in tally.spans for day in span])
            cell_cost[np.ix_(days, np.flatnonzero(values))] = inf
        counter = merged.setdefault((values, tally.spans), Counter(values, tally.spans, np.zeros(cost.shape)))
        counter.cost = counter.cost + cost
    possible = np.isfinite(cell_cost[..., 0])
    found = [counter for counter in merged.values() if _trim(counter, possible)]
    return found or [Counter((0,) * len(parts.cells), (), np.zeros((1, parts.cost_of.terms)))]


def _trim(counter: Counter, possible: np.ndarray) -> bool:
    """Cut the counter to the free days and the totals within reach, in the largest steps. False if it never matters."""
    values, is_fixed = np.array(counter.values), possible.sum(axis=1) == 1
    fixed = [span[0] for span in counter.spans if len(span) == 1 and is_fixed[span[0]]]
    counter.spans = tuple(span for span in counter.spans if len(span) > 1 or not is_fixed[span[0]])
    least = int((possible[fixed] * values).sum())
    values *= possible[[day for span in counter.spans for day in span]].any(axis=0)
    by_day = (possible * values).max(axis=1)
    reach = sum(max(by_day[day] for day in span) for span in counter.spans)
    step = gcd(*values) or 1
    cost = counter.cost[least : least + reach + 1 : step]
    if not cost.any():
        return False
    counter.values = tuple(int(value) for value in values // step)
    counter.cost = cost[: max(np.flatnonzero(np.isfinite(cost[:, 0])), default=0) + 1]
    return True


def lay_out(counters: list[Counter], room: float) -> Layout:
    """Put as many counters in the table as fit, if each node of the automaton has `room` for so many totals."""
    first, *others = sorted(counters, key=_need_for_the_table)
    others.sort(key=lambda counter: not counter.by_span)
    outer, step, pivot, factor = _change_of_basis(first, others)
    if pivot and (size := outer.range * pivot.room) <= max(room, 2 * first.range):
        inner = [pivot]
    else:
        outer, step, pivot, inner, size = first, 1, None, [], first.range
    for counter in others:
        if counter is not pivot and size * counter.room <= room * (ROOM_FOR_SPANS if counter.by_span else 1):
            inner.append(counter)
            size *= counter.room
    outermost, *totals = np.indices([len(outer.cost), *(counter.room for counter in inner)]).reshape(1 + len(inner), -1)
    final_cost = _cost_at(first, step * outermost + (factor * totals[0] if pivot else 0))
    for counter, total in zip(inner, totals, strict=True):
        final_cost += _cost_at(counter, total)
    strides = [1]
    for counter in reversed(inner):
        strides.insert(0, strides[0] * counter.room)
    priced = [counter for counter in others if not any(counter is each for each in inner)]
    return Layout([outer, *inner, *priced], strides, final_cost)


def _need_for_the_table(counter: Counter) -> tuple[int, int]:
    """A price steers poorly toward a least total, above all a finely graded one; and toward whole spans."""
    if counter.cost[0].any():
        return 0, -len(counter.cost)
    return 1 if counter.by_span else 2, len(counter.cost)


def _change_of_basis(first: Counter, others: list[Counter]) -> tuple[Counter, int, Counter | None, int]:
    """A coarser counter, a step, another counter and a factor, such that `first` = step × coarser + factor × other.

    With days of 7 hours and nights of 10, hours = 7 × shifts + 3 × nights. A table of shifts and nights is no larger
    than one of hours, and holds the count of nights as well. Where nothing like that works, `first` stays.
    """
    values = np.array(first.values)
    for other in others:
        counted = np.array(other.values)
        if other.spans != first.spans or first.by_span or counted.max() != 1:
            continue
        for length in set(values[counted == 0].tolist()) - {0}:
            factor = int(values[counted == 1].min()) - length
            rest = values - factor * counted
            if (step := gcd(*rest)) > 1:
                top = (len(first.cost) - 1 + max(-factor, 0) * (len(other.cost) - 1)) // step
                coarser = replace(first, values=tuple((rest // step).tolist()), cost=np.zeros((top + 1, 1)))
                return coarser, step, other, factor
    return first, 1, None, 0


def _cost_at(counter: Counter, totals: np.ndarray) -> Floats:
    is_allowed = (totals >= 0) & (totals < len(counter.cost))
    return np.where(is_allowed[:, None], counter.cost[totals * is_allowed], inf)
