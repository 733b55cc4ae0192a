"""A commodity's layered graph: a layer of nodes for each day, in which every path through all days is a valid row.

The layer after the last day is the first layer again. Its nodes are the joins, where one row leads into the next.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from rosterapp.planning.solvers.automaton import Floats, Ints, TooLarge, distinct
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.flow.automata import Step, counters, stretch_steps
from rosterapp.planning.solvers.flow.commodities import Commodity
from rosterapp.planning.solvers.flow.objective import Limits, Objective

MOST_JOINS = 1_200

Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Layer:
    heads: Ints
    """By cell and node: the node of the next day, or -1."""
    kinds: NDArray[np.int32]
    """By cell and node: the arc's row in `costs`."""
    costs: Ints

    @cached_property
    def is_charged(self) -> bool:
        return bool(self.costs.any())


@dataclass(frozen=True)
class Path:
    nodes: tuple[int, ...]
    """One for each day, and the join that it ends in."""
    cells: tuple[int, ...]


class Graph:
    def __init__(self, commodity: Commodity, layers: Sequence[Layer]) -> None:
        self.commodity, self.layers = commodity, layers
        self.joins = layers[0].heads.shape[1]
        self.arcs = sum(int((layer.heads >= 0).sum()) for layer in layers)

    def cheapest(self, cells: Floats, levels: Floats, ends: Floats) -> list[Floats]:
        """For each day and node, the least price of the way to the end. Prices are by day and cell, level, and join."""
        onward = [np.append(ends, np.inf)]
        for layer, prices in zip(self.layers[::-1], cells[::-1], strict=True):
            ways = onward[-1].take(layer.heads)
            ways += prices[:, None]
            if layer.is_charged:
                ways += layer.costs.dot(levels).take(layer.kinds)
            least = np.empty(ways.shape[1] + 1)
            least[-1] = np.inf
            ways.min(axis=0, out=least[:-1])
            onward.append(least)
        return onward[::-1]

    def follow(self, starts: Ints, onward: Sequence[Floats], cells: Floats, levels: Floats) -> list[Path]:
        """The paths that `cheapest` priced."""
        nodes, chosen, each = [starts], [], np.arange(len(starts))
        for layer, prices, rest in zip(self.layers, cells[:, :, None], onward[1:], strict=True):
            heads = layer.heads.take(nodes[-1], axis=1)
            ways = rest.take(heads) + prices
            if layer.is_charged:
                ways += layer.costs.dot(levels).take(layer.kinds.take(nodes[-1], axis=1))
            chosen.append(ways.argmin(axis=0))
            nodes.append(heads[chosen[-1], each])
        pairs = zip(np.array(nodes).T.tolist(), np.array(chosen).T.tolist(), strict=True)
        return [Path(tuple(way), tuple(row)) for way, row in pairs]

    def below(self, most: float, cells: Floats, levels: Floats, joins: Floats) -> "Graph":
        """Only the arcs of paths that cost at most `most` more than the cheapest."""
        onward, so_far, layers = self.cheapest(cells, levels, joins), -joins, []
        most += (onward[0][:-1] - joins).min()
        for layer, prices, rest in zip(self.layers, cells, onward[1:], strict=True):
            ways = so_far + prices[:, None] + layer.costs.dot(levels).take(layer.kinds)
            heads = np.where(ways + rest.take(layer.heads) <= most, layer.heads, -1)
            layers.append(Layer(heads, layer.kinds, layer.costs))
            so_far = np.full(len(rest) - 1, np.inf)
            np.minimum.at(so_far, heads[heads >= 0], ways[heads >= 0])
        return Graph(self.commodity, layers)

    def costs(self, nodes: Ints, cells: Ints) -> Ints:
        """By path and level, for arrays by path and day."""
        costs = np.zeros((len(nodes), self.layers[0].costs.shape[1]), np.int64)
        for day, layer in enumerate(self.layers):
            if layer.is_charged:
                costs += layer.costs[layer.kinds[cells[:, day], nodes[:, day]]]
        return costs

    def components(self) -> list[Flags]:
        """The strongly connected components of the joins. A chain of rows stays within one of them."""
        reach = np.packbits(np.eye(self.joins, dtype=bool), axis=1)
        for layer in self.layers[::-1]:
            padded = np.vstack([reach, np.zeros((1, reach.shape[1]), np.uint8)])
            reach = np.bitwise_or.reduce(padded[layer.heads], axis=0)
        leads = np.unpackbits(reach, axis=1, count=self.joins).astype(bool)
        for join in range(self.joins):
            leads[leads[:, join]] |= leads[join]
        found = {row.tobytes(): row for row in leads & leads.T if row.any()}
        return list(found.values())

    def within(self, joins: Flags) -> "Graph":
        """Only the paths from one of these joins to one of them."""
        kept = [joins]
        for layer in self.layers[:0:-1]:
            kept.append(np.logical_or.reduce(np.append(kept[-1], False)[layer.heads]))
        kept = [joins, *kept[::-1]]
        layers = []
        for day, layer in enumerate(self.layers, 1):
            heads = layer.heads[:, kept[day - 1]]
            if day < len(self.layers):
                reached = np.zeros(len(kept[day]) + 1, bool)
                reached[heads] = True
                kept[day] = kept[day] & reached[:-1]
            numbers = np.append(np.where(kept[day], np.cumsum(kept[day]) - 1, -1), -1)
            kinds = layer.kinds[:, kept[day - 1]]
            layers.append(Layer(np.ascontiguousarray(numbers[heads]), np.ascontiguousarray(kinds), layer.costs))
        return Graph(self.commodity, layers)


def build_graph(
    commodity: Commodity, objective: Objective, limits: Limits, budget: Budget, most_arcs: int, most_nodes: int | None
) -> Graph:
    """The product of the commodity's automata. A day with more than `most_nodes` is thinned. Raises TooLarge."""
    stretches, totals = (
        stretch_steps(commodity, objective, limits, budget),
        counters(commodity, objective, limits, budget),
    )
    joins = stretches[0].heads.shape[1]
    if joins > MOST_JOINS:
        raise TooLarge
    states = [np.arange(joins), *(np.zeros(joins, np.int64) for _ in totals)]
    # A row that leads back into itself has to remember where it began.
    origins = np.zeros(joins, np.int64) if commodity.is_ring else np.arange(joins)
    layers = []
    for day, allowed in enumerate(commodity.allowed):
        budget.check()
        steps = [stretches[day], *(total[day] for total in totals)]
        moves = [step.heads[:, state] for step, state in zip(steps, states, strict=True)]
        possible = np.logical_and.reduce([move >= 0 for move in moves])
        possible[[cell not in allowed for cell in commodity.cells]] = False
        is_last = day == len(commodity.allowed) - 1
        if is_last and not commodity.is_ring:
            possible &= moves[0] == origins
        cells, tails = np.nonzero(possible)
        if (most_arcs := most_arcs - len(tails)) < 0:
            raise TooLarge
        heads, kinds = np.full(possible.shape, -1, np.int64), np.zeros(possible.shape, np.int32)
        costs = _arc_costs(steps, states, cells, tails)
        firsts, kinds[possible] = distinct(list(costs.T), len(tails))
        layers.append(Layer(heads, kinds, costs[firsts] if len(tails) else np.zeros((1, objective.levels), np.int64)))
        reached = [move[possible] for move in moves]
        if is_last:
            heads[possible] = reached[0]
        else:
            firsts, heads[possible] = distinct([origins[tails], *reached], len(tails))
            states, origins = [each[firsts] for each in reached], origins[tails[firsts]]
            if most_nodes and len(firsts) > most_nodes and totals:
                drift = sum(total[day + 1].drift[state] for total, state in zip(totals, states[1:], strict=True))
                kept = _steadiest(states[0], np.asarray(drift), most_nodes)
                numbers = np.full(len(firsts) + 1, -1)
                numbers[kept] = np.arange(len(kept))
                heads[:] = numbers[heads]
                states, origins = [each[kept] for each in states], origins[kept]
    return Graph(commodity, layers)


def _steadiest(states: Ints, drift: Floats, count: int) -> Ints:
    """So many nodes: for each state of the automaton in turn, the one whose totals are nearest to an even pace."""
    order = np.lexsort((drift, states))
    rank = np.arange(len(order)) - np.searchsorted(states[order], states[order])
    return order[np.argsort(rank, kind="stable")[:count]]


def _arc_costs(steps: Sequence[Step], states: Sequence[Ints], cells: Ints, tails: Ints) -> Ints:
    costs = np.zeros((len(tails), steps[0].costs.shape[2]), np.int64)
    for step, state in zip(steps, states, strict=True):
        if step.costs.any():
            costs += step.costs[cells, state[tails]]
    return costs
