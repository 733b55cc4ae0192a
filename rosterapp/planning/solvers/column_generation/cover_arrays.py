"""The sums that several nurses share, each as a convex cost."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rosterapp.planning.primitives import Tally
from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.column_generation.arrays import Covers, Floats, Ints
from rosterapp.planning.solvers.column_generation.parts import PricedParts

UNREACHABLE = 1e100

_Group = tuple[tuple[int, ...], tuple[int, ...]]
"""Some nurses, and what each cell of theirs adds to a sum."""


@dataclass(frozen=True)
class LinkingSums:
    entries: tuple[Ints, Ints, Ints, Floats]
    """The first fields of `Covers`, which say who adds what."""
    terms: int
    costs: list[Floats]
    """By cover, sum and term. One more term, the last, is how far the sum is from what a must allows."""

    @cached_property
    def table(self) -> Floats:
        """`costs` as one array. Sums that cannot be reached cost more than any that can."""
        table = np.full((len(self.costs), max(map(len, self.costs), default=1), self.terms + 1), UNREACHABLE)
        for part, cost in zip(table, self.costs, strict=True):
            part[: len(cost)] = cost
        return table

    def weighed(self, weights: Floats, breach: float) -> Covers:
        """`breach` is what each nurse short of a must, or over it, costs."""
        return Covers(*self.entries, *_curves([cost @ np.append(weights, breach) for cost in self.costs]))


def linking_sums(parts: PricedParts) -> LinkingSums:
    merged: dict[tuple[int, tuple[_Group, ...]], Floats] = {}
    for rule, tally in parts.shared:
        groups, cost = _as_a_plain_sum(parts, rule, tally)
        key = tally.spans[0][0], groups
        merged[key] = merged.get(key, 0) + _softened(cost)
    counted = {nurses: frozenset(nurses) for _, groups in merged for nurses, _ in groups}
    teams: dict[tuple[bool, ...], int] = {}
    team = [
        teams.setdefault(tuple(nurse in each for each in counted.values()), len(teams))
        for nurse in parts.problem.everyone
    ]
    first = np.zeros((len(teams), parts.problem.days, len(parts.cells) + 1), np.int32)
    teams_of = {nurses: {team[nurse] for nurse in nurses} for nurses in counted}
    entries = sorted(
        (number, day, cell, cover, value)
        for cover, (day, groups) in enumerate(merged)
        for nurses, values in groups
        for number in teams_of[nurses]
        for cell, value in enumerate(values)
        if value
    )
    for number, day, cell, _, _ in entries:
        first[number, day, cell] += 1
    first = (np.cumsum(first) - first.ravel()).reshape(first.shape).astype(np.int32)
    cover, amount = np.array([e[3] for e in entries], np.int32), np.array([e[4] for e in entries], np.float64)
    return LinkingSums((np.array(team, np.int32), first, cover, amount), parts.cost_of.terms, list(merged.values()))


def _as_a_plain_sum(parts: PricedParts, rule: int, tally: Tally) -> tuple[tuple[_Group, ...], Floats]:
    """Who adds what, and the cost of each sum.

    The kernels' sums are never negative, so a companion adds 1 for being elsewhere, instead of -1 for being there.
    """
    values, step = parts.values(tally.bounds)
    added, largest = tally.added, max(values)
    cost = parts.table(rule, tally.bounds, step, largest * len(added))
    if not tally.subtracted:
        return ((added, values),), cost
    groups = (added, values), (tally.subtracted, tuple(largest - value for value in values))
    return groups, np.pad(cost, [(largest * len(tally.subtracted), 0), (0, 0)])


def _softened(cost: Floats) -> Floats:
    allowed = np.flatnonzero(np.isfinite(cost[:, 0]))
    if not len(allowed):
        raise TooLarge
    totals = np.arange(len(cost))
    nearest = np.clip(totals, allowed[0], allowed[-1])
    return np.column_stack([cost[nearest], np.abs(totals - nearest)])


def _curves(costs: Sequence[Floats]) -> Iterable[np.ndarray]:
    slopes = [np.diff(cost) if len(cost) > 1 else np.zeros(1) for cost in costs]
    bends = [np.flatnonzero(np.diff(slope) > 1e-9) + 1 for slope in slopes]
    most = max(map(len, bends), default=0) + 1
    bend_at, slope_of = np.zeros((len(costs), most)), np.zeros((len(costs), most))
    table = np.full((len(costs), max(map(len, costs), default=1)), np.inf)
    for number, (cost, slope, at) in enumerate(zip(costs, slopes, bends, strict=True)):
        bend_at[number, : len(at)], slope_of[number, : len(at) + 1] = at, slope[[0, *at]]
        table[number, : len(cost)] = cost
    return np.array([len(at) for at in bends], np.int32), bend_at, slope_of, table
