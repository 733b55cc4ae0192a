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
        self._sizes = [len(graph.crew.nurses) for graph in mix.graphs]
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
            cost = self._step(self._connect(cost))
        self._interrupted = False
        if cost > self._cost + TINY:
            return None
        if cost < self._cost - TINY:
            self._failures = 0
        self._cost, self._rows = cost, [self._fixed(crew) for crew in range(len(mix.graphs))]
        if not all(map(_is_balanced, self._rows)):
            return None
        return [loops_of(arcs_of(paths), self._days, self._random) for paths in self._rows]

    def start_afresh(self) -> None:
        """The next dive keeps no row of the earlier ones, and may cost more than they did."""
        self._failures, self._cost, self._interrupted = FRESH_START_EVERY - 1, inf, False

    def _begin(self, targets: Cost) -> None:
        self._interrupted = False
        self.mix.aim_at(targets)
        if self._cost < inf and targets != self._targets:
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
            if not _is_balanced(self._rows[crew]):
                paths = paths[MOST_FREED // 2 :]
            if graph.crew.is_ring and paths:
                reached = max((_spread(nodes_of(path), paths) for path in paths[:3]), key=len)
                paths = [path for path in paths if (0, path.nodes[0]) in reached]
            self._fix((crew, path) for path in paths)

    def _recut(self, paths: list[Path]) -> list[Path]:
        """The same flow as other rows: where two rows meet, they may exchange their ends."""
        if not _is_balanced(paths):
            return paths
        return [path for loop in loops_of(arcs_of(paths), self._days, self._random) for path in loop]

    def _connect(self, cost: float) -> float:
        """Add subtour cuts while they cost nothing, so that no row is fixed that leaves a ring no way to close."""
        if (row := self.mix.cut_subtours(cost)) is None:
            return cost
        self.mix.drop_cut(row)
        return self.mix.cost(cost)

    def _step(self, cost: float) -> float:
        """Fix more rows of the smallest crew that has room: the larger ones can better make up for it."""
        mix, places = self.mix, self.mix.open_places()
        crew = min((crew for crew, count in enumerate(places) if count), key=self._sizes.__getitem__)
        shares = {path: share for (owner, path), share in mix.shares().items() if owner == crew}
        fixed = self._fixed(crew) if mix.graphs[crew].crew.is_ring else []
        touched = set().union(*map(nodes_of, set(fixed)))
        ranked = sorted(shares, key=lambda path: -shares[path] * self._random.uniform(0.8, 1))
        near = [path for path in ranked if not touched or not touched.isdisjoint(nodes_of(path))]
        # Rows that lead to a part of the mix that is cut off from the ring are best tried while there is room.
        apart = {(0, path.nodes[0]) for path in shares} - _spread(touched, shares) if touched else set()
        bridges = self._priced(crew, touched, apart, shares) if apart and places[crew] > 1 else []
        if not bridges and (whole := [path for path in near if shares[path] > 1 - TINY]):
            for path in whole if touched else whole[:1]:
                mix.fix((crew, path), int(shares[path] + TINY))
            return mix.cost(cost)
        choices = bridges[:ROWS_TRIED] + near[:ROWS_TRIED]
        if not choices and touched:
            joins = sorted(node for node in touched if node[0] == 0)
            for join in self._random.sample(joins, min(len(joins), ROWS_TRIED)):
                choices += self._priced(crew, {join}, {join}, shares)
        return self._fix_the_best(
            [(crew, path) for path in choices or self._priced(crew, touched, set(), shares)], cost
        )

    def _fix_the_best(self, choices: Sequence[Column], cost: float) -> float:
        costs: list[float] = []
        # Once the first dive has missed its targets, a roster soon is worth more than a careful choice.
        if not self._rows and cost > TINY:
            choices = choices[:1]
        for column in choices:
            self.mix.fix(column)
            costs.append(self.mix.cost(cost, hopeless=min([self._cost + TINY, *costs])))
            if costs[-1] <= cost + TINY or len(choices) == 1:
                return costs[-1]
            self.mix.fix(column, -1)
        self.mix.fix(choices[costs.index(min(costs))])
        return self.mix.cost(min(costs))

    def _priced(self, crew: int, starts: set[Node], ends: set[Node], shares: dict[Path, float]) -> list[Path]:
        """The cheapest rows between these nodes, where none stands for any."""
        graph, (cells, levels, joins) = self.mix.graphs[crew], self.mix.prices(crew)
        usage = np.array([[self._random.uniform(0.01, 0.3) for _ in row] for row in cells])
        for path, share in shares.items():
            usage[np.arange(self._days), path.cells] += share
        cells = cells + PULL_TOWARDS_THE_MIX / usage

        def barred(nodes: set[Node]) -> list[float]:
            return [0 if not nodes or (0, join) in nodes else inf for join in range(graph.joins)]

        onward = graph.cheapest(cells, levels, joins + barred(ends))
        prices = onward[0][:-1] - joins + barred(starts)
        cheapest = np.argsort(prices)[:ROWS_TRIED]
        return graph.follow(cheapest[prices[cheapest] < inf], onward, cells, levels)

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
