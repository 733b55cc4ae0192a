"""Turns a circulation into rows: each connected piece of it is one closed walk."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from random import Random

import numpy as np

from rosterapp.planning.fields import Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.solvers.automaton import Floats
from rosterapp.planning.solvers.flow.graph import Flags, Graph, Path

Arc = tuple[int, int, int, int]
"""Day, node, cell and the next day's node."""
Node = tuple[int, int]
Loop = list[Path]

NEARLY_ONE = 0.95


def arcs_of(paths: Iterable[Path]) -> Iterator[Arc]:
    for path in paths:
        yield from zip(range(len(path.cells)), path.nodes, path.cells, path.nodes[1:], strict=False)


def nodes_of(path: Path) -> frozenset[Node]:
    return frozenset([*enumerate(path.nodes[:-1]), (0, path.nodes[-1])])


def loops_of(arcs: Iterable[Arc], days: int, random: Random) -> list[Loop]:
    """Euler tours, by Hierholzer's method. As many arcs must enter each node as leave it."""
    leaving: dict[Node, list[Arc]] = defaultdict(list)
    for arc in arcs:
        leaving[arc[:2]].append(arc)
    for choices in leaving.values():
        random.shuffle(choices)
    loops = []
    for join in [node for node in leaving if node[0] == 0]:
        if not leaving[join]:
            continue
        trail, walk = [leaving[join].pop()], []
        while trail:
            day, _, _, head = trail[-1]
            if choices := leaving[(day + 1) % days, head]:
                trail.append(choices.pop())
            else:
                walk.append(trail.pop())
        walk.reverse()
        rows = [walk[first : first + days] for first in range(0, len(walk), days)]
        loops.append([Path((*(arc[1] for arc in row), row[-1][3]), tuple(arc[2] for arc in row)) for row in rows])
    return loops


def loosely_joined(traffic: Floats) -> Flags | None:
    """Joins in which at least one row begins, but which less than one row leaves, by the rows from join to join.

    Clusters of joins are merged, the most closely linked first, and the one that is least well left is returned.
    """
    used = np.flatnonzero(traffic.sum(axis=1) > 0.01)
    between, members = traffic[np.ix_(used, used)], np.eye(len(traffic), dtype=bool)[used]
    found, least = None, NEARLY_ONE
    while len(between) > 1:
        rows = between.sum(axis=1)
        leaving = np.where((rows > NEARLY_ONE) & (rows.sum() - rows > NEARLY_ONE), rows - between.diagonal(), np.inf)
        if leaving.min() < least - 0.01:
            found, least = members[leaving.argmin()].copy(), leaving.min()
        closeness = (between + between.T) / np.maximum(np.minimum.outer(rows, rows), 0.01)
        np.fill_diagonal(closeness, -1)
        kept, merged = divmod(int(closeness.argmax()), len(between))
        between[kept] += between[merged]
        between[:, kept] += between[:, merged]
        members[kept] |= members[merged]
        between, members = np.delete(np.delete(between, merged, 0), merged, 1), np.delete(members, merged, 0)
    if found is not None:
        # An unused join goes with the side that more known rows link it to, or a cut could be met by a detour.
        links, unused = traffic + traffic.T, ~members[0]
        found |= unused & (links[:, found].sum(axis=1) > links[:, ~found & ~unused].sum(axis=1))
    return found


def rows_of(problem: Problem, graphs: Sequence[Graph], loops: Sequence[Sequence[Loop]]) -> Rows:
    """A ring that is in several loops gets them one after another, which may break rules where they meet."""
    rows = {}
    for graph, own in zip(graphs, loops, strict=True):
        for nurse, path in zip(graph.commodity.nurses, (path for loop in own for path in loop), strict=True):
            rows[problem.names[nurse]] = [graph.commodity.cells[cell] for cell in path.cells]
    return rows
