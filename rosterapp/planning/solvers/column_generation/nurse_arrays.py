"""Each nurse's own rules as an automaton and counters."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import partial
from math import gcd, inf

import numpy as np

from rosterapp.planning.solvers.automaton import Phase, TooLarge, compile_automaton
from rosterapp.planning.solvers.column_generation.arrays import Floats, Nurses
from rosterapp.planning.solvers.column_generation.parts import PricedParts

MOST_STATES = 6000
MOST_COUNTERS = 96
MOST_ENTRIES = 20_000_000
TABLE_SIZE = 600_000
CORRIDOR_SHIFTS = 16


@dataclass
class _Counter:
    values: tuple[int, ...]
    spans: tuple[tuple[int, ...], ...]
    cost: Floats = field(default_factory=lambda: np.zeros(0))

    @property
    def by_span(self) -> bool:
        return any(len(span) > 1 for span in self.spans)


def nurse_arrays(parts: PricedParts) -> Nurses:
    count, days = parts.shape
    counters = [_counters(parts, nurse) for nurse in range(count)]
    phase, start, end_cost, states, following, move_cost = _automata(parts)
    most = max(1, *map(len, counters))
    longest = max(len(each.cost) for hers in counters for each in hers)
    if most > MOST_COUNTERS or count * most * longest > MOST_ENTRIES:
        raise TooLarge
    value = np.zeros((count, most, len(parts.cells)), np.int32)
    counted = np.zeros((count, most, days), np.int32)
    top, stride = np.zeros((count, most), np.int32), np.zeros((count, most), np.int32)
    total_cost = np.full((count, most, longest), inf)
    within_span, marks_span = np.zeros(days + 1, np.int32), np.zeros((days, len(parts.cells)), np.int32)
    tabled = np.zeros(count, np.int32)
    for nurse, hers in enumerate(counters):
        strides = _arrange(hers, int(states[phase[nurse, 1:]].sum()))
        tabled[nurse], stride[nurse, : len(strides)] = len(strides), strides
        for number, counter in enumerate(hers):
            value[nurse, number], top[nurse, number] = counter.values, len(counter.cost) - 1
            total_cost[nurse, number, : len(counter.cost)] = counter.cost
            counted[nurse, number, [day for span in counter.spans for day in span]] = 1 + counter.by_span
            for span in counter.spans if counter.by_span else ():
                within_span[span[0] + 1 : span[-1] + 1] = 1
                marks_span[list(span)] |= np.array(counter.values, np.int32)
    sizes = np.array([len(hers) for hers in counters], np.int32)
    return Nurses(
        *(parts.cell_cost, phase, start, end_cost, states, following, move_cost),
        *(
            sizes,
            tabled,
            value,
            counted,
            np.maximum(value.max(axis=2), 1),
            top,
            stride,
            total_cost,
            within_span,
            marks_span,
        ),
    )


def _counters(parts: PricedParts, nurse: int) -> list[_Counter]:
    """Totals over the same cells and days share one. One that forbids outright becomes forbidden cells."""
    parts.budget.check()
    cell_cost = parts.cell_cost[nurse]
    merged: dict[tuple[object, ...], _Counter] = {}
    for rule, tally in parts.totals[nurse]:
        values, step = parts.values(tally.bounds)
        cost = parts.table(rule, tally.bounds, step, max(values) * len(tally.spans))
        if rule in parts.cost_of.kept[nurse]:
            cost = np.where(cost > 0, inf, 0)
        if np.isinf(cost[1:]).all():
            days = np.array([day for span in tally.spans for day in span])
            cell_cost[np.ix_(days, np.flatnonzero(values))] = inf
        counter = merged.setdefault((values, tally.spans), _Counter(values, tally.spans, np.zeros(len(cost))))
        counter.cost = counter.cost + cost
    possible = np.isfinite(cell_cost)
    found = [counter for counter in merged.values() if _trim(counter, possible)]
    return found or [_Counter((0,) * len(parts.cells), (), np.zeros(1))]


def _automata(parts: PricedParts) -> tuple[np.ndarray, ...]:
    """Nurses with the same rules on consecutive days share an automaton. Its phases are laid end to end."""
    count, days = parts.shape
    alike: dict[tuple[frozenset[int], tuple[int, ...]], list[int]] = defaultdict(list)
    for nurse, stretches in enumerate(parts.lines):
        kept = parts.cost_of.kept[nurse].intersection(rule for rule, _ in stretches)
        alike[kept, tuple(id(stretch) for _, stretch in stretches)].append(nurse)
    phase_of, start = np.zeros((count, days + 1), np.int32), np.zeros(count, np.int32)
    phases: list[Phase] = []
    endings = {}
    for (kept, _), nurses in alike.items():
        lines, cost_of = parts.problem.lines_of(nurses), partial(parts.cost, kept)
        automaton = compile_automaton(parts.lines[nurses[0]], lines, parts.cells, cost_of, parts.budget)
        phase_of[nurses], start[nurses] = len(phases) + np.array(automaton.phase_of_day), automaton.starts
        phases += automaton.phases
        for nurse, future in zip(nurses, automaton.future_of_line, strict=True):
            endings[nurse] = automaton.phases[automaton.phase_of_day[-1]].endings[:, future, 0]
    states = np.array([len(phase.heads) for phase in phases], np.int32)
    if states.max() > MOST_STATES or len(phases) * int(states.max()) * len(parts.cells) > MOST_ENTRIES:
        raise TooLarge
    following = np.full((len(phases), states.max(), len(parts.cells)), -1, np.int32)
    move_cost, end_cost = np.zeros(following.shape), np.full((count, states.max()), inf)
    for number, phase in enumerate(phases):
        following[number, : states[number]], move_cost[number, : states[number]] = phase.heads, phase.costs[:, :, 0]
    for nurse, costs in endings.items():
        end_cost[nurse, : len(costs)] = costs
    return phase_of, start, end_cost, states, following, move_cost


def _trim(counter: _Counter, possible: np.ndarray) -> bool:
    """Cut the counter to the totals that she can reach, in the largest steps. False where it then never matters."""
    values = np.array(counter.values) * possible[[day for span in counter.spans for day in span]].any(axis=0)
    by_day = (possible * values).max(axis=1)
    reach = sum(max(by_day[day] for day in span) for span in counter.spans)
    step = gcd(*values) or 1
    cost = counter.cost[: reach + 1 : step]
    if not cost.any():
        return False
    counter.values = tuple(int(value) for value in values // step)
    counter.cost = cost[: max(np.flatnonzero(np.isfinite(cost)), default=0) + 1]
    return True


def _need_for_the_table(counter: _Counter) -> tuple[int, int]:
    """A price steers poorly toward a least total, above all a finely graded one; and toward whole spans."""
    if counter.cost[0]:
        return 0, -len(counter.cost)
    return 1 if counter.by_span else 2, len(counter.cost)


def _arrange(counters: list[_Counter], nodes: int) -> list[int]:
    """Order the counters, those that fit in the table first, and return the strides of those."""
    counters.sort(key=_need_for_the_table)
    outer = counters[0]
    size = nodes * min(len(outer.cost), CORRIDOR_SHIFTS * max(outer.values) + 1)
    inner: list[_Counter] = []
    for counter in sorted(counters[1:], key=lambda counter: not counter.by_span):
        # Each has room to overflow into, so that a step is always the same offset in a flat table.
        room = len(counter.cost) + max(counter.values)
        if size * room <= TABLE_SIZE * (8 if counter.by_span else 1):
            inner.append(counter)
            size *= room
    counters[1:] = [*inner, *(counter for counter in counters[1:] if not any(counter is each for each in inner))]
    strides = [1]
    for counter in reversed(inner):
        strides.insert(0, strides[0] * (len(counter.cost) + max(counter.values)))
    return strides
