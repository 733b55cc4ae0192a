"""A commodity's rules as automata that read a row day by day: one for its patterns, and one for each total."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

import numpy as np

from rosterapp.planning.layout import Line
from rosterapp.planning.primitives import Tally
from rosterapp.planning.solvers.automaton import Floats, Ints, TooLarge, compile_automaton
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.flow.commodities import Commodity
from rosterapp.planning.solvers.flow.objective import Limits, Objective

MOST_SUMS = 5_000
NEVER = 2**60


@dataclass(frozen=True)
class Step:
    """One day of an automaton."""

    heads: Ints
    """By cell and state: the next state, or -1 where the cell may not come."""
    costs: Ints
    """By cell, state and level."""
    drift: Floats = field(default_factory=lambda: np.zeros(0))
    """For a total, by state: the square of how many shifts it is ahead of an even pace, or behind."""


def stretch_steps(commodity: Commodity, objective: Objective, limits: Limits, budget: Budget) -> list[Step]:
    """The rules on consecutive days, for each day of a row.

    A state depends only on the last so many cells, so a closed walk is charged exactly as the scorer would charge it.
    """
    line = Line(commodity.nurses, len(commodity.allowed), cyclic=True)
    automaton = compile_automaton(
        commodity.stretches, [line], commodity.cells, lambda misses: objective.cost(misses, limits), budget
    )
    steps = [Step(phase.heads.T, phase.costs.astype(np.int64).transpose(1, 0, 2)) for phase in automaton.phases]
    return [steps[phase] for phase in automaton.phase_of_day[:-1]]


def counters(commodity: Commodity, objective: Objective, limits: Limits, budget: Budget) -> list[list[Step]]:
    """Each begins in state 0. Totals over the same cells and days share one."""
    alike: dict[Hashable, list[tuple[int, Tally]]] = defaultdict(list)
    for rule, tally in commodity.totals:
        alike[tally.spans, tuple(tally.bounds.values.get(cell, 0) for cell in commodity.cells)].append((rule, tally))
    return [_counter(commodity, totals, objective, limits, budget) for totals in alike.values()]


def _counter(
    commodity: Commodity, totals: Sequence[tuple[int, Tally]], objective: Objective, limits: Limits, budget: Budget
) -> list[Step]:
    budget.check()
    heads, sums = _count(commodity, totals[0][1])
    endings = [
        objective.cost(
            [(rule, abs(off * each.bounds.unit)) for rule, each in totals if (off := each.bounds.beyond(amount))],
            limits,
        )
        for amount in sums[-1]
    ]
    states = np.array([-1 if cost is None else 0 for cost in endings], np.int64)
    due = np.array([cost or (0,) * objective.levels for cost in endings], np.int64)
    steps, pace = [], _even_pace([tally for _, tally in totals], len(heads))
    largest = max(totals[0][1].bounds.values.values(), default=1)
    # A cost is charged as soon as it is certain, after which states with the same prospects are one.
    for day in reversed(range(len(heads))):
        following = np.append(states, -1)[heads[day]]
        possible = (following >= 0)[:, :, None]
        costs = np.where(possible, due[heads[day]], NEVER)
        due = costs.min(axis=0) * (day > 0)
        costs = np.where(possible, costs - due, 0)
        prospects = np.vstack([following, *costs.transpose(2, 0, 1)]).T.tolist()
        numbers: dict[tuple[int, ...], int] = {}
        states = np.array([numbers.setdefault(tuple(each), len(numbers)) for each in prospects], np.int64)
        chosen, drift = np.unique(states, return_index=True)[1], np.full(len(numbers), np.inf)
        np.minimum.at(drift, states, ((np.array(sums[day]) - pace[day]) / largest) ** 2)
        steps.append(Step(following[:, chosen], costs[:, chosen], drift))
        states[~possible.any(axis=(0, 2))] = -1
    return steps[::-1]


def _even_pace(tallies: Sequence[Tally], days: int) -> list[float]:
    """The sum before each day that leads steadily to the middle of the range of these totals."""
    low = max((tally.bounds.low or 0 for tally in tallies), default=0)
    high = min((tally.bounds.high for tally in tallies if tally.bounds.high is not None), default=low)
    spans = tallies[0].spans
    return [float(low + high) / 2 * sum(span[-1] < day for span in spans) / (len(spans) or 1) for day in range(days)]


def _count(commodity: Commodity, tally: Tally) -> tuple[list[Ints], list[list[int]]]:
    """Each day's moves between states, and each state's sum before each day and at the end.

    A state is the sum of the spans that have ended, and the largest value in the span under way.
    """
    days = [day for span in tally.spans for day in span]
    if days != sorted(set(days)):
        raise TooLarge
    last_days = {span[-1] for span in tally.spans}
    states, heads, sums = [(0, 0)], [], [[0]]
    for day, allowed in enumerate(commodity.allowed):
        numbers: dict[tuple[int, int], int] = {}
        moves = np.full((len(commodity.cells), len(states)), -1, np.int64)
        for index, cell in enumerate(commodity.cells):
            if cell in allowed:
                value = tally.bounds.values.get(cell, 0) if day in days else 0
                reached = [(amount, max(largest, value)) for amount, largest in states]
                if day in last_days:
                    reached = [(amount + largest, 0) for amount, largest in reached]
                moves[index] = [numbers.setdefault(state, len(numbers)) for state in reached]
        if len(states := list(numbers)) > MOST_SUMS:
            raise TooLarge
        heads.append(moves)
        sums.append([amount for amount, _ in states])
    return heads, sums
