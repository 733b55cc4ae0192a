"""Turns a ward into the arrays of simulated annealing. Musts are costs too, at a level before the goals."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from rosterapp.planning.primitives import Bounds, Pattern, Stretch, Tally
from rosterapp.planning.solvers.annealing.arrays import Floats, Ints, Model
from rosterapp.planning.solvers.annealing.levels import Levels
from rosterapp.planning.solvers.automaton import TooLarge, compile_automaton
from rosterapp.planning.solvers.parts import Parts

MOST_TERMS = 20_000_000
MOST_ENTRIES = 4_000_000


@dataclass(frozen=True)
class CompiledWard:
    cells: list[str]
    model: Model
    costs: Floats
    """By entry and level. Entry 0 is free."""
    starts: Ints
    """By automaton and nurse: the state before the first day. In a cyclic plan, just some state of that day."""
    sum_sizes: Ints
    """How many entries each sum has. They are the last in the table, in order."""


def compile_ward(parts: Parts, levels: Levels) -> CompiledWard:
    """Raises TooLarge, or OutOfTime."""
    problem, (nurses, days) = parts.problem, parts.shape
    table = _Table(levels.count)
    table.add(np.zeros((len(parts.cells), levels.count)))
    automata, head, endings, starts = _automata(parts, levels, table)
    following, is_free, fillers = _positions(parts)
    wishes = table.add(_wishes(parts, levels))
    pieces = len(table.pieces)
    sums = _Sums(parts, levels, table)
    free = np.flatnonzero(is_free[: nurses * (days + 1)]).astype(np.int32)
    if not len(free):
        raise TooLarge
    positions = days, len(parts.cells), problem.cyclic, following, is_free, free, fillers
    model = Model._make((*positions, *_teams(parts), automata, head, endings, wishes, *sums.arrays()))
    sum_sizes = np.array([len(piece) for piece in table.pieces[pieces:]], np.int32)
    return CompiledWard(parts.cells, model, np.concatenate(table.pieces), starts, sum_sizes)


class _Table:
    def __init__(self, levels: int) -> None:
        self.pieces: list[Floats] = []
        self.size, self._levels = 0, levels

    def add(self, costs: Floats) -> int:
        """Returns the first of the new entries."""
        self.pieces.append(costs.reshape(-1, self._levels))
        first, self.size = self.size, self.size + len(self.pieces[-1])
        if self.size > MOST_ENTRIES:
            raise TooLarge
        return first


def _positions(parts: Parts) -> tuple[Ints, np.ndarray, Ints]:
    problem, (nurses, days) = parts.problem, parts.shape
    positions = np.arange((2 * nurses + len(parts.cells)) * (days + 1), dtype=np.int32).reshape(-1, days + 1)
    following, is_free = positions + 1, np.ones(positions.shape, bool)
    following[:, days], is_free[:, days] = -1, False
    following[2 * nurses :] = positions[2 * nurses :]
    for line in problem.lines if problem.cyclic else ():
        for rows in (np.array(line.nurses), np.array(line.nurses) + nurses):
            following[rows, days - 1] = positions[np.roll(rows, -1), 0]
    for place in problem.fixed:
        is_free[place] = False
    fillers = positions[2 * nurses :, 0][[cell in problem.free_cells for cell in parts.cells]]
    return following.ravel(), is_free.ravel(), fillers


def _teams(parts: Parts) -> tuple[Ints, Ints, Ints]:
    groups = [set(group) for group in {group for _, tally in parts.shared for group in (tally.added, tally.subtracted)}]
    marks = [tuple(nurse in group for group in groups) for nurse in parts.problem.everyone]
    numbers = {mark: number for number, mark in enumerate(dict.fromkeys(marks))}
    team = np.array([numbers[mark] for mark in marks], np.int32)
    return team, np.argsort(team).astype(np.int32), np.append(0, np.cumsum(np.bincount(team))).astype(np.int32)


def _wishes(parts: Parts, levels: Levels) -> Floats:
    nurses, days = parts.shape
    costs, known = np.zeros((nurses, days + 1, len(parts.cells), levels.count)), dict[Hashable, Floats]()
    for rule, wish in parts.wishes:
        if (key := (rule, id(wish.bounds))) not in known:
            amounts = np.array([wish.bounds.values.get(cell, 0) for cell in parts.cells])
            known[key] = levels.of_sums(rule, wish.bounds, amounts)
        costs[wish.nurses[0], wish.spans[0][0]] += known[key]
    return costs


def _readings(stretches: Sequence[tuple[int, Stretch]]) -> Iterator[list[tuple[int, Stretch]]]:
    """One automaton reads all the patterns, and one each other rule. Their product could be far larger."""
    yield [each for each in stretches if isinstance(each[1], Pattern)]
    yield from ([each] for each in stretches if not isinstance(each[1], Pattern))


def _automata(parts: Parts, levels: Levels, table: _Table) -> tuple[Ints, Ints, Ints, Ints]:
    problem, cells = parts.problem, len(parts.cells)
    counts = np.zeros(len(problem.names), np.int32)
    alike: dict[tuple[int, ...], list[tuple[int, int]]] = defaultdict(list)
    readings = {}
    for number, line in enumerate(problem.lines):
        for place, stretches in enumerate(_readings(parts.lines[line.nurses[0]])):
            readings[key := tuple(id(stretch) for _, stretch in stretches)] = stretches
            alike[key].append((number, place))
            counts[list(line.nurses)] = place + 1
    heads, endings = [np.zeros(cells, np.int64)], []
    starts, ending_at = np.zeros((2, counts.max(), len(counts)), np.int32)
    for key, users in alike.items():
        lines = [problem.lines[number] for number, _ in users]
        automaton = compile_automaton(readings[key], lines, parts.cells, levels.of_misses, parts.budget)
        firsts = [table.add(phase.costs) for phase in automaton.phases]
        next_phase = dict(zip(automaton.phase_of_day, automaton.phase_of_day[1:], strict=False))
        heads += [
            firsts[next_phase.get(n, 0)] + cells * phase.heads.ravel() for n, phase in enumerate(automaton.phases)
        ]
        last = automaton.phase_of_day[-1]
        for number, (line, (_, place)) in enumerate(zip(lines, users, strict=True)):
            starts[place, list(line.nurses)] = firsts[0] + (0 if line.cyclic else cells * automaton.starts[number])
            if not line.cyclic:
                costs = automaton.phases[last].endings[:, automaton.future_of_line[number]]
                endings.append((place, line.nurses[0], firsts[last] // cells, costs))
    for place, nurse, first_state, costs in endings:
        ending_at[place, nurse] = table.add(costs) - first_state
    return counts, np.concatenate(heads).astype(np.int32), ending_at, starts


class _Sums:
    """Covers and totals. Those over the same cells share one sum."""

    def __init__(self, parts: Parts, levels: Levels, table: _Table) -> None:
        self._parts, self._levels, self._table = parts, levels, table
        self._terms: list[Ints] = [np.zeros((3, 0), np.int32)]
        """Each holds the choices of a cell at a position, their sum, and what they add to it."""
        self._sums: list[tuple[int, int, int]] = []
        self._count = 0
        alike: dict[Hashable, list[tuple[int, Tally]]] = defaultdict(list)
        for rule, tally in (*parts.shared, *(each for own in parts.totals for each in own)):
            alike[tally.nurses, tally.subtracted, tally.spans, parts.values(tally.bounds)].append((rule, tally))
        for tallies in alike.values():
            parts.budget.check()
            self._add(tallies[0][1], [(rule, tally.bounds) for rule, tally in tallies])

    def arrays(self) -> tuple[Ints, ...]:
        (nurses, days), terms = self._parts.shape, np.concatenate(self._terms, axis=1)
        choices, sums, amounts = terms[:, np.argsort(terms[0], kind="stable")]
        first = np.searchsorted(choices, np.arange(nurses * (days + 1) * len(self._parts.cells) + 1))
        columns = first, sums, amounts, *np.array(self._sums).reshape(-1, 3).T
        return tuple(np.ascontiguousarray(column, np.int32) for column in columns)

    def _add(self, tally: Tally, limits: list[tuple[int, Bounds]]) -> None:
        values, step = self._parts.values(tally.bounds)
        least, most = (max(values) * len(tally.spans) * len(side) for side in (tally.subtracted, tally.added))
        if most + least > MOST_ENTRIES:
            raise TooLarge
        amounts = step * np.arange(-least, most + 1)
        costs = np.sum([self._levels.of_sums(rule, bounds, amounts) for rule, bounds in limits], axis=0)
        if not costs.any():
            return
        owner = tally.nurses[0] if len(tally.nurses) == 1 else self._parts.shape[0] + tally.spans[0][0]
        number = len(self._sums)
        self._sums.append((owner, -1, self._table.add(costs) + least))
        if all(len(span) == 1 for span in tally.spans):
            self._add_terms(number, tally, [day for (day,) in tally.spans], values)
            return
        for span in tally.spans:
            self._add_terms(len(self._sums), tally, span, values)
            self._sums.append((owner, number, self._table.add(np.zeros((len(span) + 1, self._levels.count)))))

    def _add_terms(self, number: int, tally: Tally, days: Sequence[int], values: Sequence[int]) -> None:
        counted, nurses = np.flatnonzero(values), np.array(tally.nurses)[:, None, None]
        choices = (nurses * (self._parts.problem.days + 1) + np.array(days, int)[:, None]) * len(values) + counted
        terms = np.empty((3, *choices.shape), np.int32)
        terms[0], terms[1], terms[2] = choices, number, np.array(values)[counted]
        if tally.subtracted:
            terms[2] *= np.where(np.isin(nurses, tally.subtracted), -1, 1)
        self._terms.append(terms.reshape(3, -1))
        self._count += choices.size
        if self._count > MOST_TERMS:
            raise TooLarge
