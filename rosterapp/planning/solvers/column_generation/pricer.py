"""Calls the pricing kernel, with one thread's working memory."""

from math import inf

import numpy as np

from rosterapp.planning.solvers.column_generation import pricing
from rosterapp.planning.solvers.column_generation.arrays import Floats, Nurses

TABLE_ROOM = 40_000_000
ROUNDING = 2.0**-23
"""The relative error of one sum in single precision."""


class Pricer:
    """Set `prices`, by day and cell, before each call."""

    def __init__(self, nurses: Nurses) -> None:
        _, days, cells = nurses.cell_cost.shape
        self.prices, self.row = np.zeros((days, cells)), np.zeros(days, np.int8)
        self._scratch = pricing.new_scratch(nurses, TABLE_ROOM)

    def seek(self, nurses: Nurses, nurse: int, counter_price: Floats, pace: float, beam: int, corridor: int) -> float:
        """Writes `row`, and returns its own cost. See `pricing.cheapest_row`."""
        scratch = self._scratch
        scratch.least[0] = -inf
        return pricing.cheapest_row(nurses, nurse, self.prices, counter_price, pace, beam, corridor, scratch, self.row)

    def least(self, nurses: Nurses, nurse: int) -> float:
        """After a `seek` with no corridor: no row costs less than this, with the prices of its cells."""
        scratch = self._scratch
        least = scratch.least[0]
        for counter in range(nurses.tabled[nurse], nurses.counters[nurse]):
            costs = nurses.total_cost[nurse, counter]
            least += (costs - scratch.counter_price[counter] * np.arange(len(costs))).min()
        # The table holds single-precision sums, each of which may be rounded up.
        largest = np.abs(np.where(scratch.step_cost < inf, scratch.step_cost, 0)).max(axis=(1, 2)).sum()
        return float(least - ROUNDING * (len(self.row) + 2) * (2 * largest + abs(scratch.least[0])))
