"""Each nurse's own rules as an automaton and counters."""

from collections import defaultdict
from dataclasses import dataclass, field
from math import gcd, inf

import numpy as np

from rosterapp.planning.solvers.automaton import Automaton, Reader, TooLarge, compile_automaton
from rosterapp.planning.solvers.rows.arrays import Floats, Nurses
from rosterapp.planning.solvers.rows.parts import Parts

MOST_STATES = 6000
MOST_COUNTERS = 48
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


def nurse_arrays(parts: Parts) -> Nurses:
    count, days = parts.shape
    counters = [_counters(parts, nurse) for nurse in range(count)]
    automaton, start, end_cost, states, following, move_cost = _automata(parts)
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
        strides = _arrange(hers, days * int(states[automaton[nurse]]))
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
        *(parts.cell_cost, automaton, start, end_cost, states, following, move_cost),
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


def _counters(parts: Parts, nurse: int) -> list[_Counter]:
    """Totals over the same cells and days share one. One that forbids outright becomes forbidden cells."""
    parts.budget.check()
    cell_cost = parts.cell_cost[nurse]
    merged: dict[tuple[object, ...], _Counter] = {}
    for rule, tally in parts.totals[nurse]:
        values, step = parts.values(tally.bounds)
        cost = parts.table(rule, tally.bounds, step, max(values) * len(tally.spans))
        if np.isinf(cost[1:]).all():
            days = np.array([day for span in tally.spans for day in span])
            cell_cost[np.ix_(days, np.flatnonzero(values))] = inf
        counter = merged.setdefault((values, tally.spans), _Counter(values, tally.spans, np.zeros(len(cost))))
        counter.cost = counter.cost + cost
    possible = np.isfinite(cell_cost)
    found = [counter for counter in merged.values() if _trim(counter, possible)]
    return found or [_Counter((0,) * len(parts.cells), (), np.zeros(1))]


def _automata(parts: Parts) -> tuple[np.ndarray, ...]:
    problem, cells = parts.problem, parts.cells
    alike: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for nurse, primitives in enumerate(parts.lines):
        alike[tuple(id(primitive) for _, primitive in primitives)].append(nurse)
    which, start = np.zeros(len(problem.names), np.int32), np.zeros(len(problem.names), np.int32)
    automata: list[Automaton[float]] = []
    endings = {}
    for nurses in alike.values():
        reader, lines = Reader(parts.lines[nurses[0]], problem.cells), problem.lines_of(nurses)
        futures = list({line.after for line in lines if line.after})
        starts = [reader.after(line.before) for line in lines]
        automaton = compile_automaton(reader, cells, starts, parts.cost, parts.budget, MOST_STATES, futures)
        which[nurses], start[nurses] = len(automata), automaton.starts
        automata.append(automaton)
        for nurse, line in zip(nurses, lines, strict=True):
            costs = (parts.cost(reader.leading_into(memory, line.after)) for memory in automaton.memories)
            endings[nurse] = [inf if cost is None else cost for cost in costs]
    states = np.array([len(automaton.moves) for automaton in automata], np.int32)
    if len(automata) * int(states.max()) * len(cells) > MOST_ENTRIES:
        raise TooLarge
    following = np.full((len(automata), states.max(), len(cells)), -1, np.int32)
    move_cost, end_cost = np.zeros(following.shape), np.full((len(problem.names), states.max()), inf)
    for number, automaton in enumerate(automata):
        following[number, : states[number]] = [[m[0] if m else -1 for m in row] for row in automaton.moves]
        move_cost[number, : states[number]] = [[m[1] if m else 0 for m in row] for row in automaton.moves]
    for nurse, costs_of_states in endings.items():
        end_cost[nurse, : len(costs_of_states)] = costs_of_states
    return which, start, end_cost, states, following, move_cost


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
