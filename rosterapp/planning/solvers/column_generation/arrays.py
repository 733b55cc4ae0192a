"""A dated ward as the compiled kernels read it. Costs are floats, and infinity forbids."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Cells = NDArray[np.int8]


class Nurses(NamedTuple):
    """Everything about one row at a time. The first index is the nurse, unless it says otherwise."""

    cell_cost: Floats  # [nurse, day, cell]
    phase: Ints  # [nurse, day]: the part of the automata that reads this day; one more for the end
    start: Ints
    end_cost: Floats  # [nurse, state]
    states: Ints  # [phase]
    following: Ints  # [phase, state, cell], -1 where the cell may not come
    move_cost: Floats  # [phase, state, cell]
    # Counters hold her totals. The first `tabled` are dimensions of the search's table, the first of them outermost.
    counters: Ints
    tabled: Ints
    value: Ints  # [nurse, counter, cell]
    counted: Ints  # [nurse, counter, day]: 1 where the day counts, 2 where it counts once with the rest of its span
    largest: Ints  # [nurse, counter]: the largest value, and at least 1
    top: Ints  # [nurse, counter]
    stride: Ints  # [nurse, counter]
    final_cost: Floats  # [nurse, sum of stride * total]: for the counters in the table
    total_cost: Floats  # [nurse, counter, total]: for the others
    # The same for all nurses: whether a span such as a weekend is under way before each day, and what marks it.
    within_span: Ints  # [day]
    marks_span: Ints  # [day, cell]


class Covers(NamedTuple):
    """Sums over several nurses on one day, each with a convex cost."""

    team: Ints  # [nurse]: nurses who count in the same sums
    first: Ints  # [team, day, cell]: where its entries begin; they end where the next cell's begin
    cover: Ints  # [entry]
    amount: Floats  # [entry]
    bends: Ints  # [cover]
    bend_at: Floats  # [cover, bend]
    slope: Floats  # [cover, bend]: up to that bend, and one more for beyond the last
    cost: Floats  # [cover, sum]


class Master(NamedTuple):
    """A fractional solution of the master problem: each nurse's rows and their weights, the sums, and the duals."""

    rows: Cells  # [nurse, slot, day]
    row_cost: Floats  # [nurse, slot]
    weight: Floats  # [nurse, slot]
    held: Ints  # [nurse]: slots in use
    share: Floats  # [nurse, day, cell]
    total: Floats  # [cover]
    multiplier: Floats  # [cover]: the Lagrange multiplier
    price: Floats  # [cover]: the multiplier, plus the penalty times the present violation
    counter_price: Floats  # [nurse, counter], for counters outside the table
