"""Turns the mix into whole rows, one at a time. A ring only takes rows that touch those it has, so it stays whole."""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import inf
from random import Random

import numpy as np

from rosterapp.planning.solvers.flow.graph import Path
from rosterapp.planning.solvers.flow.mix import TINY, Column, Mix
from rosterapp.planning.solvers.flow.tariff import Cost
from rosterapp.planning.solvers.flow.tours import Loop, Node, arcs_of, loops_of, nodes_of

ROWS_TRIED = 4
FEWEST_FREED, MOST_FREED = 3, 14
FRESH_START_EVERY = 12
PULL_TOWARDS_THE_MIX = 1e-3


class Diver:
    def __init__(self, mix: Mix, random: Random) -> None:
        self.mix, self._random = mix, random
        self._days = len(mix.graphs[0].layers)
        self._targets: Cost | None = None
        self._rows: list[list[Path]] = []
        """Each crew's rows in the best dive so far."""
        self._cost = inf
        self._failures = 0
        self._interrupted = False

    def dive(self, targets: Cost) -> list[list[Loop]] | None:
        """Each crew's loops, which may still fall short of a demand. After the first dive, most redo only a part."""
        mix = self.mix
        if not (self._interrupted and mix.fixed and targets == self._targets):
            self._begin(targets)
        self._interrupted = True
        cost = mix.cost(0, self._cost + TINY)
        while any(mix.open_places()) and cost <= self._cost + TINY:
            cost = self._step(cost)
        self._interrupted = False
        if cost > self._cost + TINY:
            return None
        if cost < self._cost - TINY:
            self._failures = 0
        self._cost, self._rows = cost, [self._fixed(crew) for crew in range(len(mix.graphs))]
        if not all(map(_is_balanced, self._rows)):
            return None
        return [loops_of(arcs_of(paths), self._days, self._random) for paths in self._rows]

    def _begin(self, targets: Cost) -> None:
        self._interrupted = False
        self.mix.aim_at(targets)
        if self._rows and targets != self._targets:
            self._fix((crew, path) for crew, paths in enumerate(self._rows) for path in paths)
            self._cost = self.mix.cost(0)
            self.mix.release()
        self._targets = targets
        self._failures += 1
        if self._rows and self._failures % FRESH_START_EVERY:
            self._keep_most()

    def _keep_most(self) -> None:
        """Free some rows at random, and any that this cuts off from the rest of their ring."""
        rows = [(crew, path) for crew in range(len(self._rows)) for path in self._recut(self._rows[crew])]
        self._random.shuffle(rows)
        kept = rows[self._random.randint(FEWEST_FREED, MOST_FREED) :]
        for crew, graph in enumerate(self.mix.graphs):
            paths = [path for owner, path in kept if owner == crew]
            if graph.crew.is_ring and paths:
                reached = max((_spread(nodes_of(path), paths) for path in paths[:3]), key=len)
                paths = [path for path in paths if (0, path.nodes[0]) in reached]
            self._fix((crew, path) for path in paths)

    def _recut(self, paths: list[Path]) -> list[Path]:
        """The same flow as other rows: where two rows meet, they may exchange their ends."""
        if not _is_balanced(paths):
            return paths
        return [path for loop in loops_of(arcs_of(paths), self._days, self._random) for path in loop]

    def _step(self, cost: float) -> float:
        mix, shares = self.mix, self.mix.shares()
        touched = [set().union(*map(nodes_of, set(self._fixed(crew)))) for crew in range(len(mix.graphs))]
        places = mix.open_places()
        choices = [column for crew, nodes in enumerate(touched) for column in self._bridges(crew, nodes, shares)]
        near = [
            (crew, path)
            for crew, path in sorted(shares, key=lambda column: -shares[column] * self._random.uniform(0.8, 1))
            if not (mix.graphs[crew].crew.is_ring and touched[crew] and touched[crew].isdisjoint(nodes_of(path)))
        ]
        if not choices and (whole := [column for column in near if shares[column] > 1 - TINY]):
            for column in whole:
                if touched[column[0]] or column == whole[0] or not mix.graphs[column[0]].crew.is_ring:
                    mix.fix(column, int(shares[column] + TINY))
            return mix.cost(cost)
        choices = choices[:ROWS_TRIED] + near[:ROWS_TRIED]
        if not choices:
            crew = next(crew for crew, count in enumerate(places) if count)
            choices = self._priced(crew, touched[crew], set(), shares)
        return self._fix_the_best(choices, cost)

    def _fix_the_best(self, choices: Sequence[Column], cost: float) -> float:
        costs: list[float] = []
        for column in choices:
            self.mix.fix(column)
            costs.append(self.mix.cost(cost, hopeless=min([self._cost + TINY, *costs])))
            if costs[-1] <= cost + TINY or len(choices) == 1:
                return costs[-1]
            self.mix.fix(column, -1)
        self.mix.fix(choices[costs.index(min(costs))])
        return self.mix.cost(min(costs))

    def _bridges(self, crew: int, touched: set[Node], shares: dict[Column, float]) -> list[Column]:
        """Where part of the mix is cut off from the ring: rows that lead there, best tried while there is room."""
        if not (touched and self.mix.graphs[crew].crew.is_ring):
            return []
        paths = [path for owner, path in shares if owner == crew]
        apart = {(0, path.nodes[0]) for path in paths} - _spread(touched, paths)
        return self._priced(crew, touched, apart, shares) if apart else []

    def _priced(self, crew: int, starts: set[Node], ends: set[Node], shares: dict[Column, float]) -> list[Column]:
        """The cheapest rows between these nodes, where none stands for any."""
        graph, (cells, levels, joins) = self.mix.graphs[crew], self.mix.prices(crew)
        usage = np.array([[self._random.uniform(0.01, 0.3) for _ in row] for row in cells])
        for (owner, path), share in shares.items():
            if owner == crew:
                usage[np.arange(self._days), path.cells] += share
        cells = cells + PULL_TOWARDS_THE_MIX / usage

        def barred(nodes: set[Node]) -> list[float]:
            return [0 if not nodes or (0, join) in nodes else inf for join in range(graph.joins)]

        onward = graph.cheapest(cells, levels, joins + barred(ends))
        prices = onward[0][:-1] - joins + barred(starts if graph.crew.is_ring else set())
        cheapest = np.argsort(prices)[:ROWS_TRIED]
        return [(crew, path) for path in graph.follow(cheapest[prices[cheapest] < inf], onward, cells, levels)]

    def _fixed(self, crew: int) -> list[Path]:
        return [path for owner, path in self.mix.fixed.elements() if owner == crew]

    def _fix(self, columns: Iterable[Column]) -> None:
        for column, count in Counter(columns).items():
            self.mix.fix(column, count)


def _is_balanced(paths: Sequence[Path]) -> bool:
    return sorted(path.nodes[0] for path in paths) == sorted(path.nodes[-1] for path in paths)


def _spread(nodes: Iterable[Node], paths: Iterable[Path]) -> set[Node]:
    """These nodes, and those of all the paths that are linked to them."""
    reached, apart = set(nodes), [nodes_of(path) for path in paths]
    while linked := [each for each in apart if not reached.isdisjoint(each)]:
        apart = [each for each in apart if reached.isdisjoint(each)]
        reached.update(*linked)
    return reached
