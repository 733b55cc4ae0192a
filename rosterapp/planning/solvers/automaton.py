"""Compiles the rules on consecutive days into a minimal weighted automaton that reads a line cell by cell.

Each reader becomes a small automaton. Their product is taken one at a time and minimised after each, so that states
which the other rules make pointless never multiply. A state belongs to one phase: a day of the week if some rule names
weekdays, or a day of the plan if one names dates. Where none does either, there is only one phase.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from rosterapp.planning.layout import Line
from rosterapp.planning.primitives import Stretch
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.readers import Misses, Opening, Reader, readers_of

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
CostOfMisses = Callable[[Misses], Sequence[float] | None]
"""What some misses cost at each level, or None if one of them may not happen."""

MOST_MEMORIES = 12_000
MOST_STATES_A_PHASE = 40_000
MOST_STATES = 400_000


class TooLarge(Exception):
    """This method does not suit the ward, so another must solve it."""


@dataclass(frozen=True)
class Automaton:
    phases: Ints
    """By state."""
    heads: Ints
    """By state and cell: the next state, or -1 where the cell may not come."""
    costs: Floats
    """By state, cell and level."""
    endings: Floats
    """By state, future and level: the cost of ending a dated line here. Infinite where it may not end."""
    starts: Ints
    """By line: its state before the first day."""

    def only(self, states: Ints, numbers: Ints) -> "Automaton":
        """With these states alone. `numbers` gives each old state's new number, or -1 if it is dropped."""
        heads = np.append(numbers, -1)[self.heads[states]]
        costs = self.costs[states] * (heads >= 0)[:, :, None]
        return Automaton(self.phases[states], heads, costs, self.endings[states], numbers[self.starts])


@dataclass(frozen=True)
class Phase:
    """An automaton's states on one day, numbered from 0. `heads` uses the next day's numbers."""

    heads: Ints
    costs: Floats
    endings: Floats


@dataclass(frozen=True)
class DailyAutomaton:
    phases: list[Phase]
    phase_of_day: list[int]
    """For each day of the plan, and the day after it."""
    starts: Ints
    future_of_line: list[int]
    """Each line's place in `endings`."""


def compile_automaton(
    stretches: Sequence[tuple[int, Stretch]],
    lines: Sequence[Line],
    cells: Sequence[str],
    cost_of: CostOfMisses,
    budget: Budget,
) -> DailyAutomaton:
    """One automaton for lines that have the same rules. Raises TooLarge."""
    readers = readers_of(stretches)
    phase_of_day = _phase_of_day(readers, lines[0])
    futures = [] if lines[0].cyclic else list(dict.fromkeys(line.after for line in lines))
    whole = None
    for reader in readers:
        part = _minimal(_explore(reader, lines, futures, cells, phase_of_day, cost_of, budget), budget)
        whole = part if whole is None else _minimal(_product(whole, part, len(set(phase_of_day)), budget), budget)
    assert whole is not None
    if lines[0].cyclic:
        whole = _without_transient_states(whole)
    members = [np.flatnonzero(whole.phases == phase) for phase in range(max(phase_of_day) + 1)]
    numbers = np.full(len(whole.phases) + 1, -1)
    for states in members:
        numbers[states] = np.arange(len(states))
    phases = [Phase(numbers[whole.heads[states]], whole.costs[states], whole.endings[states]) for states in members]
    future_of_line = [futures.index(line.after) for line in lines if not line.cyclic]
    return DailyAutomaton(phases, phase_of_day, numbers[whole.starts], future_of_line)


def _phase_of_day(readers: Sequence[Reader], line: Line) -> list[int]:
    """Days share a phase if the same stretches begin on them, and on the days that follow them."""
    days = line.days
    openings = [[reader.opening(day) for reader in readers] for day in range(days)]
    for period in (1, 7):
        if period <= days and openings[period:] == openings[:-period] and not (line.cyclic and days % period):
            return [day % period for day in range(days + 1)]
    return [*range(days), 0 if line.cyclic else days]


def _explore(
    reader: Reader,
    lines: Sequence[Line],
    futures: Sequence[Sequence[str]],
    cells: Sequence[str],
    phase_of_day: Sequence[int],
    cost_of: CostOfMisses,
    budget: Budget,
) -> Automaton:
    """Every phase and memory that the reader can come to."""
    free = cost_of([])
    assert free is not None
    barred = [np.inf] * len(free)
    next_phase = dict(zip(phase_of_day, phase_of_day[1:], strict=False))
    openings = {phase: reader.opening(phase) for phase in next_phase}
    starts = [(0, reader.blank if line.cyclic else reader.after_history(line)) for line in lines]
    numbers = {state: number for number, state in enumerate(dict.fromkeys(starts))}
    states, heads, costs, endings = list(numbers), [], [], []
    known_moves: dict[tuple[Hashable, Opening], list[tuple[Hashable, Sequence[float] | None]]] = {}
    for phase, memory in states:  # The list grows as it is read.
        budget.check()
        if len(known_moves) > MOST_MEMORIES * len(set(openings.values())) or len(states) > MOST_STATES:
            raise TooLarge
        moves: list[tuple[Hashable, Sequence[float] | None]] = [(None, None)] * len(cells)
        if phase in next_phase:
            if (key := (memory, openings[phase])) not in known_moves:
                read = (reader.read(memory, cell, openings[phase]) for cell in cells)
                known_moves[key] = [(following, cost_of(misses) if misses else free) for following, misses in read]
            moves = known_moves[key]
        for following, cost in moves:
            if cost is not None and (state := (next_phase[phase], following)) not in numbers:
                numbers[state] = len(states)
                states.append(state)
            heads.append(-1 if cost is None else numbers[state])
            costs.append(cost or free)
        for future in futures:
            ending = cost_of(reader.into_future(memory, future)) if phase == phase_of_day[-1] else None
            endings.append(barred if ending is None else ending)
    return Automaton(
        np.array([phase for phase, _ in states], np.int64),
        np.array(heads, np.int64).reshape(len(states), len(cells)),
        np.array(costs, np.float64).reshape(len(states), len(cells), len(free)),
        np.array(endings, np.float64).reshape(len(states), len(futures), len(free)),
        np.array([numbers[state] for state in starts], np.int64),
    )


def _product(one: Automaton, other: Automaton, phases: int, budget: Budget) -> Automaton:
    """Runs both side by side. A pair of states is held as one number, and only pairs that can be reached are made."""
    base = len(other.phases)

    def following(pairs: Ints) -> Ints:
        left, right = one.heads[pairs // base], other.heads[pairs % base]
        return np.where((left >= 0) & (right >= 0), left * base + right, -1)

    starts = one.starts * base + other.starts
    seen, fresh = {-1}, set(starts.tolist())
    while fresh:
        budget.check()
        seen |= fresh
        if len(seen) > min(MOST_STATES_A_PHASE * phases, MOST_STATES):
            raise TooLarge
        fresh = set(following(np.fromiter(fresh, np.int64)).ravel().tolist()) - seen
    pairs = np.sort(np.fromiter(seen - {-1}, np.int64))
    left, right, heads = pairs // base, pairs % base, following(pairs)
    return Automaton(
        one.phases[left],
        np.where(heads >= 0, np.searchsorted(pairs, heads), -1),
        one.costs[left] + other.costs[right],
        one.endings[left] + other.endings[right],
        np.searchsorted(pairs, starts),
    )


def _minimal(automaton: Automaton, budget: Budget) -> Automaton:
    """Moore's algorithm: states are taken to be alike until some continuation tells them apart."""
    automaton = _without_dead_ends(automaton)
    count = len(automaton.phases)
    prices = np.hstack([automaton.costs.reshape(count, -1), automaton.endings.reshape(count, -1)])
    numbers: dict[bytes, int] = {}
    priced_alike = np.array([numbers.setdefault(row.tobytes(), len(numbers)) for row in prices], np.int64)
    chosen, classes = distinct([automaton.phases, priced_alike], count)
    while True:
        budget.check()
        before = len(chosen)
        chosen, classes = distinct([classes, *np.append(classes + 1, 0)[automaton.heads].T], count)
        if len(chosen) == before:
            return automaton.only(chosen, classes)


def _without_dead_ends(automaton: Automaton) -> Automaton:
    """Forbids each move to a state from which a line can neither go on nor end."""
    may_end = np.isfinite(automaton.endings.sum(axis=2)).any(axis=1)
    heads = automaton.heads
    while (hopeless := np.append(~may_end & (heads < 0).all(axis=1), False)[heads]).any():
        heads = np.where(hopeless, -1, heads)
    return replace(automaton, heads=heads, costs=automaton.costs * (heads >= 0)[:, :, None])


def _without_transient_states(automaton: Automaton) -> Automaton:
    """A cyclic line has no beginning, so it is never in a state that only the first few cells can lead to."""
    kept = np.ones(len(automaton.phases), bool)
    while True:
        entered = np.zeros(len(kept) + 1, bool)
        entered[automaton.heads[kept]] = True
        if not (kept & ~entered[:-1]).any():
            return automaton.only(np.flatnonzero(kept), np.where(kept, np.cumsum(kept) - 1, -1))
        kept &= entered[:-1]


def distinct(columns: Sequence[Ints], length: int) -> tuple[Ints, Ints]:
    """Groups the equal rows of a table of numbers from 0. Returns one row of each group, and each row's group."""
    keys, room = np.zeros(length, np.int64), 1
    for column in columns:
        if (size := int(column.max(initial=0)) + 1) > 1:
            if room * size >= 2**62:
                keys, room = np.unique(keys, return_inverse=True)[1], length
            keys, room = keys * size + column, room * size
    if room > 20 * length:
        _, firsts, groups = np.unique(keys, return_index=True, return_inverse=True)
        return firsts, groups
    # Few keys are possible, so a table of them all is quicker than sorting.
    table = np.full(room, -1, np.int64)
    table[keys] = np.arange(length)
    present = np.flatnonzero(table >= 0)
    firsts = table[present]
    table[present] = np.arange(len(present))
    return firsts, table[keys]
