"""A ward as simulated annealing reads it.

A position is a nurse and a day, as `nurse * (days + 1) + day`. The extra day stands for the end of a dated row. After
the nurses come rows that moves copy from: one for each nurse with their cheapest cells, and one filled with each cell.

Everything that can cost something has an entry in one table of costs, so a roster's cost is a sum of entries.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]


class Model(NamedTuple):
    days: int
    cells: int
    is_cyclic: bool
    following: Ints  # [position]: the next one in the line, or -1
    is_free: NDArray[np.bool_]  # [position]
    free: Ints  # the free positions of the nurses
    fillers: Ints  # where each row begins that is filled with a free cell
    team: Ints  # [nurse]: nurses who count in the same covers
    by_team: Ints  # the nurses, a team at a time
    team_begins: Ints  # [team]: its place in `by_team`, and one more for the end
    # A state of an automaton is the entry of its move on cell 0. Those on the other cells follow it.
    automata: Ints  # [nurse]: how many read their line
    head: Ints  # [entry]: the state that a move leads to
    endings: Ints  # [automaton, nurse]: add state // cells for the entry of ending there
    wishes: int  # add position * cells + cell for that cell's entry
    first_term: Ints  # [position * cells + cell]: where its terms begin; they end where the next one's begin
    term_sum: Ints  # [term]
    term_amount: Ints  # [term]
    owner: Ints  # [sum]: the nurse of a total, or the number of nurses plus the day of a cover
    parent: Ints  # [sum]: for a span such as a weekend, the total that it adds 1 to while it is not empty; or -1
    zero: Ints  # [sum]: the entry for a sum of 0


class State(NamedTuple):
    """One thread's roster, with all that follows from it, and its working memory."""

    grid: NDArray[np.uint8]  # [position]
    state: Ints  # [automaton, position]: before the cell there is read
    move: Ints  # [automaton, position]: the entry that is paid there
    total: Ints  # [sum]: the entry that is paid
    line_cost: Floats  # [nurse]: for moves and wishes
    sum_cost: Floats  # [owner]
    random: NDArray[np.uint64]
    copies: Ints  # [copy]: target, source and length
    changes: Ints  # [change]: position, old cell and new cell
    pending: Ints  # [sum]: what the move in hand adds
    touched: Ints
