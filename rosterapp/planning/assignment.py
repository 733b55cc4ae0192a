"""Gives each of several parties a seat of its own, at the least cost."""

from collections.abc import Mapping


def cheapest_seats(costs: Mapping[tuple[int, int], tuple[int, ...]]) -> dict[int, int]:
    """By each seat, the seat that its holder should go to.

    `costs` holds the moves that are allowed, which must include staying. Costs are compared item by item from the left.
    """
    # Loading OR-Tools takes longer than starting the whole web server.
    from ortools.graph.python import linear_sum_assignment  # type: ignore[import-untyped]

    seats = sorted({origin for origin, _ in costs})
    node = {seat: number for number, seat in enumerate(seats)}
    # No sum of one item over all the seats can outweigh 1 of the item before it.
    bases = [max(items) * len(seats) + 1 for items in zip(*costs.values(), strict=True)]
    solver = linear_sum_assignment.SimpleLinearSumAssignment()
    for (origin, target), items in costs.items():
        cost = 0
        for item, base in zip(items, bases, strict=True):
            cost = cost * base + item
        solver.add_arc_with_cost(node[origin], node[target], cost)
    if (status := solver.solve()) != solver.OPTIMAL:
        raise ArithmeticError(f"the assignment ended as {status}")
    return {seat: seats[solver.right_mate(node[seat])] for seat in seats}
