"""Chooses the node set of a subtour cut, for a loop that is cut off from the rest of its ring.

The loop's own nodes make a weak cut: many arcs leave them, so moving the loop a little satisfies it. A minimum cut
between the loop and the other loops has few arcs, and rules out all the nearby loops too.
"""

from collections.abc import Iterable, Sequence

from ortools.graph.python.max_flow import SimpleMaxFlow  # type: ignore[import-untyped]

from rosterapp.planning.solvers.flow.tours import Node

Region = frozenset[Node]
Link = tuple[Node, Node]
SOURCE, SINK = 0, 1


def regions_around(pieces: Sequence[Region], links: Sequence[Link]) -> list[Region]:
    """Two for each piece, that hold it and no other: the one with the fewest exits, and with the fewest entries."""
    backwards = [(head, tail) for tail, head in links]
    every = frozenset().union(*pieces)
    regions = (_fewest_exits(way, piece, every - piece) for piece in pieces for way in (links, backwards))
    return list(dict.fromkeys(regions))


def _fewest_exits(links: Iterable[Link], inner: Region, outer: Region) -> Region:
    numbers = dict.fromkeys(inner, SOURCE) | dict.fromkeys(outer, SINK)
    network = SimpleMaxFlow()
    network.add_arc_with_capacity(SOURCE, SINK, 1)  # The network only knows the nodes that have an arc.
    for link in links:
        tail, head = (numbers.setdefault(node, len(numbers)) for node in link)
        network.add_arc_with_capacity(tail, head, 1)
    network.solve(SOURCE, SINK)
    within = set(network.get_source_side_min_cut())
    return frozenset(node for node, number in numbers.items() if number in within)
