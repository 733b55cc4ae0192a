"""Each nurse's own rules as an automaton and counters."""

from collections import defaultdict
from math import inf

import numpy as np

from rosterapp.planning.solvers.automaton import Phase, TooLarge, compile_automaton
from rosterapp.planning.solvers.column_generation.arrays import Floats, Nurses
from rosterapp.planning.solvers.column_generation.counters import Counter, lay_out
from rosterapp.planning.solvers.column_generation.parts import PricedParts

MOST_STATES = 6000
MOST_COUNTERS = 96
MOST_ENTRIES = 20_000_000
TABLE_SIZE = 600_000
TABLE_SIZE_OF_A_SMALL_WARD = 3_000_000
CELLS_OF_A_SMALL_WARD = 1_300
COSTS = ("cell_cost", "end_cost", "move_cost", "final_cost", "total_cost")


def nurse_arrays(parts: PricedParts, counters: list[list[Counter]]) -> Nurses:
    """Every cost has one more index than the kernels expect, for its term. `weighed` adds those up."""
    (count, days), terms = parts.shape, parts.cost_of.terms
    phase, start, end_cost, states, following, move_cost = _automata(parts)
    most = max(1, *map(len, counters))
    longest = max(len(each.cost) for own in counters for each in own)
    if most > MOST_COUNTERS or count * most * longest > MOST_ENTRIES:
        raise TooLarge
    size = TABLE_SIZE_OF_A_SMALL_WARD if count * days <= CELLS_OF_A_SMALL_WARD else TABLE_SIZE
    layouts = [lay_out(own, size / max(states[phase[nurse, 1:]].sum(), 1)) for nurse, own in enumerate(counters)]
    value = np.zeros((count, most, len(parts.cells)), np.int32)
    counted = np.zeros((count, most, days), np.int32)
    top, stride = np.zeros((count, most), np.int32), np.zeros((count, most), np.int32)
    total_cost = np.full((count, most, longest, terms), inf)
    final_cost = np.full((count, max(len(layout.final_cost) for layout in layouts), terms), inf)
    within_span, marks_span = np.zeros(days + 1, np.int32), np.zeros((days, len(parts.cells)), np.int32)
    for nurse, layout in enumerate(layouts):
        stride[nurse, : len(layout.strides)] = layout.strides
        final_cost[nurse, : len(layout.final_cost)] = layout.final_cost
        for number, counter in enumerate(layout.counters):
            value[nurse, number], top[nurse, number] = counter.values, len(counter.cost) - 1
            if number >= len(layout.strides):
                total_cost[nurse, number, : len(counter.cost)] = counter.cost
            counted[nurse, number, [day for span in counter.spans for day in span]] = 1 + counter.by_span
            for span in counter.spans if counter.by_span else ():
                within_span[span[0] + 1 : span[-1] + 1] = 1
                marks_span[list(span)] |= np.array(counter.values, np.int32)
    sizes = np.array([len(own) for own in counters], np.int32)
    tabled = np.array([len(layout.strides) for layout in layouts], np.int32)
    moves = phase, start, end_cost, states, following, move_cost
    totals = sizes, tabled, value, counted, np.maximum(value.max(axis=2), 1), top, stride, final_cost, total_cost
    return Nurses._make((parts.cell_cost, *moves, *totals, within_span, marks_span))


def weighed(nurses: Nurses, weights: Floats) -> Nurses:
    """With the terms of each cost added up. A weight must be above 0, so that what is forbidden stays so."""
    costs = {name: getattr(nurses, name) for name in COSTS}
    return nurses._replace(
        **{name: (cost.reshape(-1, len(weights)) @ weights).reshape(cost.shape[:-1]) for name, cost in costs.items()}
    )


def _automata(parts: PricedParts) -> tuple[np.ndarray, ...]:
    """Nurses with the same rules on consecutive days share an automaton. Its phases are laid end to end."""
    count, days = parts.shape
    alike: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for nurse, stretches in enumerate(parts.lines):
        alike[tuple(id(stretch) for _, stretch in stretches)].append(nurse)
    phase_of, start = np.zeros((count, days + 1), np.int32), np.zeros(count, np.int32)
    phases: list[Phase] = []
    endings = {}
    for nurses in alike.values():
        lines = parts.problem.lines_of(nurses)
        automaton = compile_automaton(parts.lines[nurses[0]], lines, parts.cells, parts.cost, parts.budget)
        phase_of[nurses], start[nurses] = len(phases) + np.array(automaton.phase_of_day), automaton.starts
        phases += automaton.phases
        for nurse, future in zip(nurses, automaton.future_of_line, strict=True):
            endings[nurse] = automaton.phases[automaton.phase_of_day[-1]].endings[:, future]
    states = np.array([len(phase.heads) for phase in phases], np.int32)
    if states.max() > MOST_STATES or len(phases) * int(states.max()) * len(parts.cells) > MOST_ENTRIES:
        raise TooLarge
    following = np.full((len(phases), states.max(), len(parts.cells)), -1, np.int32)
    terms = parts.cost_of.terms
    move_cost, end_cost = np.zeros((*following.shape, terms)), np.full((count, states.max(), terms), inf)
    for number, phase in enumerate(phases):
        following[number, : states[number]], move_cost[number, : states[number]] = phase.heads, phase.costs
    for nurse, costs in endings.items():
        end_cost[nurse, : len(costs)] = costs
    return phase_of, start, end_cost, states, following, move_cost
