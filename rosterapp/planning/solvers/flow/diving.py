"""A diving heuristic: fix a row of the master problem's solution, solve again, and repeat until every row is whole.

A ring only takes rows that share a node with those it has, so that it stays in one piece.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import inf
from random import Random

import numpy as np

from rosterapp.planning.solvers.flow.graph import Path
from rosterapp.planning.solvers.flow.master import TINY, Column, RestrictedMaster
from rosterapp.planning.solvers.flow.objective import Cost
from rosterapp.planning.solvers.flow.tours import Loop, Node, arcs_of, loops_of, nodes_of

ROWS_TRIED = 4
FEWEST_FREED, MOST_FREED = 3, 14
FRESH_START_EVERY = 12
PULL_TOWARDS_THE_SOLUTION = 1e-3


class Diver:
    def __init__(self, master: RestrictedMaster, random: Random) -> None:
        self.master, self._random = master, random
        self._days = len(master.graphs[0].layers)
        self._sizes = [len(graph.commodity.nurses) for graph in master.graphs]
        self._targets: Cost | None = None
        self._rows: list[list[Path]] = []
        """Each commodity's rows in the best dive so far."""
        self._cost = inf
        self._failures = 0
        self._interrupted = False

    def dive(self, targets: Cost) -> list[list[Loop]] | None:
        """The loops of each commodity, which may fall short of a demand. Most dives but the first redo only a part."""
        master = self.master
        if not (self._interrupted and master.fixed and targets == self._targets):
            self._begin(targets)
        self._interrupted = True
        cost = master.cost(0, self._cost + TINY)
        while any(master.open_places()) and cost <= self._cost + TINY:
            cost = self._step(self._connect(cost))
        self._interrupted = False
        if cost > self._cost + TINY:
            return None
        if cost < self._cost - TINY:
            self._failures = 0
        self._cost, self._rows = cost, [self._fixed(commodity) for commodity in range(len(master.graphs))]
        if not all(map(_is_balanced, self._rows)):
            return None
        return [loops_of(arcs_of(paths), self._days, self._random) for paths in self._rows]

    def start_afresh(self) -> None:
        """The next dive keeps no row of the earlier ones, and may cost more than they did."""
        self._failures, self._cost, self._interrupted = FRESH_START_EVERY - 1, inf, False

    def _begin(self, targets: Cost) -> None:
        self._interrupted = False
        self.master.aim_at(targets)
        if self._cost < inf and targets != self._targets:
            self._fix((commodity, path) for commodity, paths in enumerate(self._rows) for path in paths)
            self._cost = self.master.cost(0)
            self.master.release()
        self._targets = targets
        self._failures += 1
        if self._rows and self._failures % FRESH_START_EVERY:
            self._keep_most()

    def _keep_most(self) -> None:
        """Large neighbourhood search: free a few of the best dive's rows, and any that this cuts off from the ring."""
        rows = [
            (commodity, path) for commodity in range(len(self._rows)) for path in self._recut(self._rows[commodity])
        ]
        self._random.shuffle(rows)
        kept = rows[self._random.randint(FEWEST_FREED, MOST_FREED) :]
        for commodity, graph in enumerate(self.master.graphs):
            paths = [path for owner, path in kept if owner == commodity]
            if not _is_balanced(self._rows[commodity]):
                paths = paths[MOST_FREED // 2 :]
            if graph.commodity.is_ring and paths:
                reached = max((_spread(nodes_of(path), paths) for path in paths[:3]), key=len)
                paths = [path for path in paths if (0, path.nodes[0]) in reached]
            self._fix((commodity, path) for path in paths)

    def _recut(self, paths: list[Path]) -> list[Path]:
        """The same flow as other rows: where two rows meet, they may exchange their ends."""
        if not _is_balanced(paths):
            return paths
        return [path for loop in loops_of(arcs_of(paths), self._days, self._random) for path in loop]

    def _connect(self, cost: float) -> float:
        """Add subtour cuts while they cost nothing, so that no row is fixed that leaves a ring no way to close."""
        if (row := self.master.cut_subtours(cost)) is None:
            return cost
        self.master.drop_cut(row)
        return self.master.cost(cost)

    def _step(self, cost: float) -> float:
        """Fix more rows of the smallest commodity that has room: the larger ones can better make up for it."""
        master, places = self.master, self.master.open_places()
        commodity = min((commodity for commodity, count in enumerate(places) if count), key=self._sizes.__getitem__)
        shares = {path: share for (owner, path), share in master.shares().items() if owner == commodity}
        fixed = self._fixed(commodity) if master.graphs[commodity].commodity.is_ring else []
        touched = set().union(*map(nodes_of, set(fixed)))
        ranked = sorted(shares, key=lambda path: -shares[path] * self._random.uniform(0.8, 1))
        near = [path for path in ranked if not touched or not touched.isdisjoint(nodes_of(path))]
        # Rows that lead to a part of the solution that is cut off from the ring are best tried while there is room.
        apart = {(0, path.nodes[0]) for path in shares} - _spread(touched, shares) if touched else set()
        bridges = self._priced(commodity, touched, apart, shares) if apart and places[commodity] > 1 else []
        if not bridges and (whole := [path for path in near if shares[path] > 1 - TINY]):
            for path in whole if touched else whole[:1]:
                master.fix((commodity, path), int(shares[path] + TINY))
            return master.cost(cost)
        choices = bridges[:ROWS_TRIED] + near[:ROWS_TRIED]
        if not choices and touched:
            joins = sorted(node for node in touched if node[0] == 0)
            for join in self._random.sample(joins, min(len(joins), ROWS_TRIED)):
                choices += self._priced(commodity, {join}, {join}, shares)
        return self._fix_the_best(
            [(commodity, path) for path in choices or self._priced(commodity, touched, set(), shares)], cost
        )

    def _fix_the_best(self, choices: Sequence[Column], cost: float) -> float:
        costs: list[float] = []
        # Once the first dive has missed its targets, a roster soon is worth more than a careful choice.
        if not self._rows and cost > TINY:
            choices = choices[:1]
        for column in choices:
            self.master.fix(column)
            costs.append(self.master.cost(cost, hopeless=min([self._cost + TINY, *costs])))
            if costs[-1] <= cost + TINY or len(choices) == 1:
                return costs[-1]
            self.master.fix(column, -1)
        self.master.fix(choices[costs.index(min(costs))])
        return self.master.cost(min(costs))

    def _priced(self, commodity: int, starts: set[Node], ends: set[Node], shares: dict[Path, float]) -> list[Path]:
        """The cheapest rows between these nodes, where none stands for any."""
        graph, (cells, levels, joins) = self.master.graphs[commodity], self.master.prices(commodity)
        usage = np.array([[self._random.uniform(0.01, 0.3) for _ in row] for row in cells])
        for path, share in shares.items():
            usage[np.arange(self._days), path.cells] += share
        cells = cells + PULL_TOWARDS_THE_SOLUTION / usage

        def barred(nodes: set[Node]) -> list[float]:
            return [0 if not nodes or (0, join) in nodes else inf for join in range(graph.joins)]

        onward = graph.cheapest(cells, levels, joins + barred(ends))
        prices = onward[0][:-1] - joins + barred(starts)
        cheapest = np.argsort(prices)[:ROWS_TRIED]
        return graph.follow(cheapest[prices[cheapest] < inf], onward, cells, levels)

    def _fixed(self, commodity: int) -> list[Path]:
        return [path for owner, path in self.master.fixed.elements() if owner == commodity]

    def _fix(self, columns: Iterable[Column]) -> None:
        for column, count in Counter(columns).items():
            self.master.fix(column, count)


def _is_balanced(paths: Sequence[Path]) -> bool:
    return sorted(path.nodes[0] for path in paths) == sorted(path.nodes[-1] for path in paths)


def _spread(nodes: Iterable[Node], paths: Iterable[Path]) -> set[Node]:
    """These nodes, and those of all the paths that are linked to them."""
    reached, apart = set(nodes), [nodes_of(path) for path in paths]
    while linked := [each for each in apart if not reached.isdisjoint(each)]:
        apart = [each for each in apart if reached.isdisjoint(each)]
        reached.update(*linked)
    return reached
