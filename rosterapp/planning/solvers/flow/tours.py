"""Turns a circulation into rows: each connected piece of it is one closed walk."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from random import Random

from rosterapp.planning.fields import Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.solvers.flow.graph import Graph, Path

Arc = tuple[int, int, int, int]
"""Day, node, cell and the next day's node."""
Node = tuple[int, int]
Loop = list[Path]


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


def rows_of(problem: Problem, graphs: Sequence[Graph], loops: Sequence[Sequence[Loop]]) -> Rows:
    """A ring that is in several loops gets them one after another, which may break rules where they meet."""
    rows = {}
    for graph, own in zip(graphs, loops, strict=True):
        for nurse, path in zip(graph.crew.nurses, (path for loop in own for path in loop), strict=True):
            rows[problem.names[nurse]] = [graph.crew.cells[cell] for cell in path.cells]
    return rows
