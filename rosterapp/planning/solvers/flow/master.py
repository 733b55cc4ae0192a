"""The restricted master problem of column generation: a linear programme with a column for each path found so far.

It is a relaxation, since rows may come in fractions and a ring may fall into several loops. So it gives lower bounds.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import accumulate
from math import ceil, inf

import numpy as np
from pulp import LpAffineExpression, LpProblem, LpVariable

from rosterapp.planning.solvers.automaton import Floats, distinct
from rosterapp.planning.solvers.flow.demands import Demands
from rosterapp.planning.solvers.flow.graph import Flags, Graph, Path
from rosterapp.planning.solvers.flow.objective import Cost
from rosterapp.planning.solvers.flow.tours import loosely_joined
from rosterapp.planning.solvers.highs import GrowingLp
from rosterapp.planning.solvers.incumbent import Incumbent

DUAL_SMOOTHING = 0.7
ROUNDS_A_STEP = 40
TINY = 1e-6
SAFETY = 1e-3
"""Taken off a bound before it proves anything. It is far above the rounding errors of the simplex method."""
ROWS_A_ROUND = 12
COLUMNS_KEPT_FOR_EACH_ROW = 3
HOLDING_PRICE = 30
LEVEL_RATIO = 8
MOST_CUTS = 24

Column = tuple[int, Path]
"""A commodity and a row for it."""


class RestrictedMaster:
    def __init__(
        self, graphs: Sequence[Graph], demands: Demands, usual: Sequence[int], met: int, best: Incumbent
    ) -> None:
        self.graphs, self.demands, self._usual, self._best = graphs, demands, usual, best
        self._met = met
        self.columns: list[Column] = []
        self.fixed: Counter[Column] = Counter()
        self._artificial_cost = 1.0
        self._numbers: dict[Column, int] = {}
        model = LpProblem("master")
        # Artificial variables let any constraint be broken at a price, so that the programme is always feasible.
        self._artificials: list[LpVariable] = []

        def artificial() -> LpAffineExpression:
            self._artificials.append(model.add_variable(f"artificial_{len(self._artificials)}", 0))
            return LpAffineExpression(self._artificials[-1])

        covers, costs = demands.state(model, [-artificial() for _ in demands.each], "Continuous")
        self._excesses = [model.add_variable(f"excess_{level}", 0) for level in range(demands.levels)]
        targets = [cost - excess <= 0 for cost, excess in zip(costs, self._excesses, strict=True)]
        headcounts = [artificial() == len(graph.commodity.nurses) for graph in graphs]
        joins = [graph.joins * graph.commodity.is_ring for graph in graphs]
        balances = [artificial() - artificial() == 0 for _ in range(sum(joins))]
        cuts = [-artificial() <= 0 for _ in range(MOST_CUTS if any(joins) else 0)]
        self._lp = GrowingLp([*covers, *targets, *headcounts, *balances, *cuts], best.budget)
        self._first_level, self._first_commodity = len(covers), len(covers) + len(targets)
        self._first_join = list(accumulate(joins, initial=self._first_commodity + len(graphs)))
        self._prices = np.zeros(self._first_join[-1] + len(cuts))
        self._cuts: dict[int, tuple[int, Flags]] = {}
        """By row of the programme: a ring, and some of its joins that at least one row must lead out of."""
        self._proven_cuts: set[int] = set()

    def is_possible(self) -> bool:
        """Whether the relaxation is feasible. False proves that no roster uses these graphs."""
        self._aim((), [], 1)
        return self._generate_columns(lambda cost, least: least > SAFETY)[1] <= SAFETY

    def least(self, held: Cost) -> int:
        """A bound on the next sum, for rosters whose earlier sums are at most `held`."""
        holding = HOLDING_PRICE * self._usual[len(held)]
        self._aim((*held, 0), [*(holding / usual for usual in self._usual[: len(held)]), 1], holding)
        least = self._generate_columns(lambda cost, least: ceil(least - SAFETY) >= ceil(cost - SAFETY))[1]
        return max(ceil(least - SAFETY), 0)

    def usable_graphs(self) -> list[Graph]:
        """Reduced-cost fixing: the graphs without the arcs that no roster can use."""
        self._aim((), [], 1)
        for _ in range(ROUNDS_A_STEP):
            self._best.heartbeat()
            if (central := self._lp.central_prices()) is None:
                return list(self.graphs)
            prices = self._prices = central
            offers = [self._solve_pricing(commodity, prices, 0) for commodity in range(len(self.graphs))]
            if min(gain for gain, _ in offers) > -SAFETY / 100:
                break
            for commodity, (_, paths) in enumerate(offers):
                self._add(*self._improving_columns(commodity, paths))
        # Weak duality: at any duals, a valid roster's rows cost at most the demands' ceilings, valued at those duals.
        prices[: self._first_level] = np.minimum(prices[: self._first_level], 0)
        prices[self._first_level : self._first_commodity] = 0
        spare = -prices[: self._first_level] @ self.demands.ceilings
        for commodity, graph in enumerate(self.graphs):
            cells, levels, joins = self.prices(commodity)
            spare -= len(graph.commodity.nurses) * (graph.cheapest(cells, levels, joins)[0][:-1] - joins).min()
        return [graph.below(spare + SAFETY, *self.prices(commodity)) for commodity, graph in enumerate(self.graphs)]

    def aim_at(self, targets: Cost) -> None:
        """Set the objective to how far the levels exceed these targets, the earlier ones weighing more."""
        ranks = [LEVEL_RATIO ** min(len(targets) - level - 1, 5) for level in range(len(targets))]
        prices = [rank / usual for rank, usual in zip(ranks, self._usual, strict=True)]
        self._aim(targets, prices, HOLDING_PRICE * max(ranks[self._met :], default=1))

    def cost(self, good_enough: float, hopeless: float = inf) -> float:
        """The optimum with the fixed rows. It stops early at `good_enough`, or with a bound above `hopeless`."""
        return self._generate_columns(
            lambda cost, least: cost <= good_enough + TINY or least > min(0.9 * cost, hopeless), ROUNDS_A_STEP
        )[0]

    def fix(self, column: Column, count: int = 1) -> None:
        """Raise the lower bound of this column by `count`, or with a negative count, lower it."""
        if column not in self._numbers:
            self._add([column], self._entries(column[0], [column[1]]))
        self.fixed[column] += count
        self._lp.set_least(self._numbers[column], self.fixed[column])
        if not self.fixed[column]:
            del self.fixed[column]

    def cut_subtours(self, cost: float) -> int | None:
        """Add cuts until every ring hangs together, or one raises the cost above `cost`. Returns that one's row."""
        for commodity, graph in enumerate(self.graphs):
            while graph.commodity.is_ring and (joins := loosely_joined(self._traffic(commodity))) is not None:
                if (row := self._add_cut(commodity, joins)) is None:
                    return None
                if self.cost(cost, hopeless=cost + TINY) > cost + TINY:
                    return row
        return None

    def _add_cut(self, commodity: int, joins: Flags) -> int | None:
        """A subtour cut: at least one of the ring's rows begins in one of these joins and ends in none of them.

        It is wrong for a ring that keeps to one side, so it lasts only until the next aim unless `keep_cut` is called.
        Returns its row, if there was room.
        """
        row = next((row for row in range(self._first_join[-1], len(self._prices)) if row not in self._cuts), None)
        if row is not None:
            self._cuts[row] = commodity, joins
            leaving = [
                owner == commodity and joins[path.nodes[0]] and not joins[path.nodes[-1]]
                for owner, path in self.columns
            ]
            self._lp.set_entries(row, [-float(leaves) for leaves in leaving])
            self._lp.set_most(row, -1)
        return row

    def drop_cut(self, row: int) -> None:
        del self._cuts[row]
        self._lp.set_most(row, inf)

    def binding_cuts(self) -> dict[int, tuple[int, Flags]]:
        """The unproven cuts that raise the cost of the last solution."""
        rows = self._cuts.keys() - self._proven_cuts
        return {row: self._cuts[row] for row in sorted(rows) if self._prices[row] < -TINY}

    def keep_cut(self, row: int) -> None:
        """No ring can keep to one side of this cut, so it holds for bounds too."""
        self._proven_cuts.add(row)

    def _traffic(self, commodity: int) -> Floats:
        """By join and join: how many rows of the last solution lead from the one to the other, fixed rows included."""
        values, joins = self._lp.added_values(), self.graphs[commodity].joins
        traffic = np.zeros((joins, joins))
        for (owner, path), value in zip(self.columns, values, strict=True):
            if owner == commodity:
                traffic[path.nodes[0], path.nodes[-1]] += value + TINY
        return traffic

    def release(self) -> None:
        for column, count in list(self.fixed.items()):
            self.fix(column, -count)

    def shares(self) -> dict[Column, float]:
        """Each column's value in the last solution, less what is fixed of it."""
        values = self._lp.added_values()
        found = {self.columns[number]: values[number] for number in np.flatnonzero(values > TINY)}
        return {column: free for column, value in found.items() if (free := value - self.fixed[column]) > TINY}

    def prices(self, commodity: int, prices: Floats | None = None) -> tuple[Floats, Floats, Floats]:
        """The duals as arc costs: by day and cell, by level, and by join (paid to end there, earned to start there)."""
        graph, prices = self.graphs[commodity], self._prices if prices is None else prices
        joins = prices[self._first_join[commodity] : self._first_join[commodity + 1]]
        return (
            -(self.demands.supplies[commodity] @ prices[: self._first_level]),
            -prices[self._first_level : self._first_commodity],
            joins if graph.commodity.is_ring else np.zeros(graph.joins),
        )

    def open_places(self) -> list[int]:
        places = [len(graph.commodity.nurses) for graph in self.graphs]
        for (commodity, _), count in self.fixed.items():
            places[commodity] -= count
        return places

    def _aim(self, targets: Cost, prices: Sequence[float], artificial_cost: float) -> None:
        self.release()
        for row in self._cuts.keys() - self._proven_cuts:
            self.drop_cut(row)
        self._artificial_cost = artificial_cost
        self._lp.set_cost(self._artificials, artificial_cost)
        for level, excess in enumerate(self._excesses):
            self._lp.set_cost([excess], prices[level] if level < len(targets) else 0)
            self._lp.set_most(self._first_level + level, targets[level] if level < len(targets) else inf)

    def _generate_columns(self, is_enough: Callable[[float, float], bool], rounds: float = inf) -> tuple[float, float]:
        """Add columns until `is_enough` of the objective value and the Lagrangian bound. Returns those two."""
        places, penalties = self.open_places(), self._penalties()
        least, before, centre = -inf, inf, None
        while True:
            self._best.heartbeat()
            cost, self._prices = self._lp.solve()
            if cost < TINY or is_enough(cost, max(least, 0)) or (rounds := rounds - 1) < 0:
                return cost, max(least, 0)
            # Wentges smoothing: duals swing from round to round, so price first near those with the best bound.
            for pull in (DUAL_SMOOTHING, 0) if centre else (0,):
                worth, prices = centre or (cost, self._prices)
                worth, prices = pull * worth + (1 - pull) * cost, pull * prices + (1 - pull) * self._prices
                offers = {
                    commodity: self._solve_pricing(commodity, prices, penalties[commodity])
                    for commodity, count in enumerate(places)
                    if count
                }
                if (bound := worth + sum(places[commodity] * gain for commodity, (gain, _) in offers.items())) > least:
                    least, centre = bound, (worth, prices)
                fresh = [self._improving_columns(commodity, paths) for commodity, (_, paths) in offers.items()]
                if any(columns for columns, _ in fresh):
                    break
            if not any(columns for columns, _ in fresh) or is_enough(cost, max(least, 0)):
                return cost, max(least, 0)
            # Only after a gain, or the same rows could come and go for ever.
            if cost < before - TINY:
                self._drop_dear_columns()
            before = cost
            for columns, entries in fresh:
                self._add(columns, entries)

    def _penalties(self) -> list[Floats]:
        """By commodity, day and cell: keeps new rows off the cells for which the fixed rows leave no room."""
        supplies = self.demands.supplies
        if not self.fixed:
            return [np.zeros(supply.shape[:2]) for supply in supplies]
        supplied, days = np.zeros(self._first_level), np.arange(len(supplies[0]))
        for (commodity, path), count in self.fixed.items():
            supplied += count * supplies[commodity][days, path.cells].sum(axis=0)
        return [
            np.where(each, self._artificial_cost, 0.0) for each in self.demands.barred(supplied, self.open_places())
        ]

    def _solve_pricing(self, commodity: int, prices: Floats, penalties: Floats | int) -> tuple[float, list[Path]]:
        """The lowest reduced cost, and the best rows from several joins."""
        graph, (cells, levels, joins) = self.graphs[commodity], self.prices(commodity, prices)
        cells += penalties
        # A cut rewards an end according to the start, so starts on different sides of the cuts are priced apart.
        cuts = [
            (prices[row], inside)
            for row, (owner, inside) in self._cuts.items()
            if owner == commodity and prices[row] < -TINY
        ]
        examples, side_of = distinct([inside.astype(np.int64) for _, inside in cuts], graph.joins)
        lowest, paths = 0.0, []
        for side, example in enumerate(examples):
            ends = joins + sum(price * ~inside for price, inside in cuts if inside[example])
            onward = graph.cheapest(cells, levels, ends)
            reduced = np.where(side_of == side, onward[0][:-1] - joins - prices[self._first_commodity + commodity], inf)
            starts = np.argsort(reduced)[: max(ROWS_A_ROUND, graph.joins // 4) // len(examples) + bool(cuts)]
            lowest = min(lowest, reduced.min())
            paths += graph.follow(starts[reduced[starts] < inf], onward, cells, levels)
        return lowest, paths

    def _improving_columns(self, commodity: int, paths: Sequence[Path]) -> tuple[list[Column], Floats]:
        entries = self._entries(commodity, paths)
        gains = (entries @ self._prices > TINY).tolist()
        kept = [index for index, path in enumerate(paths) if gains[index] and (commodity, path) not in self._numbers]
        return [(commodity, paths[index]) for index in kept], entries[kept]

    def _entries(self, commodity: int, paths: Sequence[Path]) -> Floats:
        graph, each = self.graphs[commodity], np.arange(len(paths))
        nodes, cells = np.array([path.nodes for path in paths]), np.array([path.cells for path in paths])
        entries = np.zeros((len(paths), len(self._prices)))
        entries[:, : self._first_level] = self.demands.supplies[commodity][np.arange(cells.shape[1]), cells].sum(axis=1)
        entries[:, self._first_level : self._first_commodity] = graph.costs(nodes, cells)
        entries[:, self._first_commodity + commodity] = 1
        if graph.commodity.is_ring:
            entries[each, self._first_join[commodity] + nodes[:, 0]] += 1
            entries[each, self._first_join[commodity] + nodes[:, -1]] -= 1
        for row, (owner, joins) in self._cuts.items():
            if owner == commodity:
                entries[:, row] -= joins[nodes[:, 0]] & ~joins[nodes[:, -1]]
        return entries

    def _add(self, columns: Sequence[Column], entries: Floats) -> None:
        self._lp.add_columns(entries)
        for column in columns:
            self._numbers[column] = len(self.columns)
            self.columns.append(column)

    def _drop_dear_columns(self) -> None:
        kept = COLUMNS_KEPT_FOR_EACH_ROW * len(self._prices)
        if len(self.columns) < 1.5 * kept:
            return
        reduced = self._lp.added_reduced_costs()
        dear = np.argsort(reduced)[kept:].tolist()
        if gone := {number for number in dear if reduced[number] > TINY and self.columns[number] not in self.fixed}:
            self._lp.drop_columns(sorted(gone))
            self.columns = [column for number, column in enumerate(self.columns) if number not in gone]
            self._numbers = {column: number for number, column in enumerate(self.columns)}
