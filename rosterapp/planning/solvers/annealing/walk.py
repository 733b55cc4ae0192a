"""One thread's random walk over rosters in simulated annealing."""

import numpy as np
from numpy.typing import NDArray

from rosterapp.planning.solvers.annealing import moves
from rosterapp.planning.solvers.annealing.arrays import Floats, Ints, State
from rosterapp.planning.solvers.annealing.compiling import CompiledWard

Grid = NDArray[np.uint8]
"""By nurse and day: the number of the cell."""
ODDS = np.array([4, 8, 55, 57, 72, 75, 92, 6, 10])
# A must on a sum, such as cover, begins cheap, so that a gap can pass from day to day. It grows dearer while broken.
LEAST_PRESSURE, MOST_PRESSURE = 0.3, 1e3
RISE, FALL = 40.0, 8.0
"""As exponents, over a whole anneal."""


class Walk:
    def __init__(self, ward: CompiledWard, seed: int) -> None:
        self.ward, model = ward, ward.model
        self._nurses, self._width = len(model.team), model.days + 1
        self._size, sums = self._nurses * self._width, len(model.owner)
        longest = moves.MOST_COPIES * model.days
        most_terms = int(np.diff(model.first_term).max())
        self._now = State(
            np.zeros(len(model.following), np.uint8),
            np.zeros((len(ward.starts), self._size), np.int32),
            np.zeros((len(ward.starts), self._size), np.int32),
            np.zeros(sums, np.int32),
            np.zeros(self._nurses),
            np.zeros(self._nurses + model.days),
            np.random.default_rng(seed).integers(2**63, size=1, dtype=np.uint64),
            np.zeros((moves.MOST_COPIES, 3), np.int32),
            np.zeros((longest, 3), np.int32),
            np.zeros(sums, np.int32),
            np.zeros(4 * longest * most_terms + 2, np.int32),
        )
        self._rows = self._now.grid.reshape(-1, self._width)
        self._rows[2 * self._nurses :] = np.arange(model.cells)[:, None]
        self._wish_entries = model.wishes + model.cells * np.arange(self._size)
        self._cost = np.zeros(len(ward.costs))
        self._pressure = np.zeros(sums)
        self._line_pressure = 1.0

    @property
    def grid(self) -> Grid:
        return self._rows[: self._nurses, :-1].copy()

    def start_from(self, grid: Grid, wished: Grid) -> None:
        """Some moves take a block back to `wished`."""
        model, now = self.ward.model, self._now
        self._rows[: self._nurses, :-1], self._rows[self._nurses : 2 * self._nurses, :-1] = grid, wished
        now.state[:, :: self._width] = self.ward.starts
        # In a cyclic plan the states come right once the automata have read enough of the line.
        for first in range(0, self._size, self._width):
            moves.reread(model, now, self._cost, first, self._width)
        is_chosen = np.zeros(self._size * model.cells, bool)
        is_chosen[self._wish_entries - model.wishes + now.grid[: self._size]] = True
        paid = np.repeat(is_chosen, np.diff(model.first_term))
        amounts = np.bincount(model.term_sum[paid], model.term_amount[paid], len(now.total)).astype(np.int32)
        spans = model.parent >= 0
        np.add.at(amounts, model.parent[spans], amounts[spans] > 0)
        now.total[:] = model.zero + amounts
        self._pressure[:], self._line_pressure = LEAST_PRESSURE, 1.0

    def weigh(self, weights: Floats, pace: float) -> None:
        """From now on, the cost is the sum of the levels at these weights. `pace` is this step's part of the anneal."""
        ward = self.ward
        self._pressure *= np.exp(np.where(ward.costs[self._now.total, 0] > 0, RISE, -FALL) * pace)
        np.clip(self._pressure, LEAST_PRESSURE, MOST_PRESSURE, out=self._pressure)
        np.dot(ward.costs, weights, out=self._cost)
        sums = slice(len(ward.costs) - ward.sum_sizes.sum(), None)
        self._cost[sums] += np.repeat((self._pressure - 1) * weights[0], ward.sum_sizes) * ward.costs[sums, 0]
        if ward.model.is_cyclic:
            self._press_on_lines(slice(sums.start), weights[0], pace)
        self._share_out_costs()

    def _press_on_lines(self, entries: slice, weight: float, pace: float) -> None:
        """Where a plan's goals cannot all be met, they can outweigh a must on a line, so it grows dearer too."""
        musts = self.ward.costs[:, 0]
        change = np.exp((RISE if musts[self._line_entries()].any() else -FALL) * pace)
        self._line_pressure = min(max(self._line_pressure * change, 1), MOST_PRESSURE)
        self._cost[entries] += (self._line_pressure - 1) * weight * musts[entries]

    def run(self, count: int) -> None:
        moves.anneal(self.ward.model, self._now, self._cost, 1.0, count, ODDS)

    def levels(self) -> tuple[float, ...]:
        entries = np.concatenate([self._line_entries().ravel(), self._now.total])
        return tuple(self.ward.costs.take(entries, axis=0).sum(axis=0).round(6).tolist())

    def _line_entries(self) -> Ints:
        return np.vstack([self._now.move, self._wish_entries + self._now.grid[: self._size]])

    def _share_out_costs(self) -> None:
        now, cost = self._now, self._cost
        now.line_cost[:] = cost[self._line_entries()].reshape(-1, self._nurses, self._width).sum(axis=(0, 2))
        now.sum_cost[:] = np.bincount(self.ward.model.owner, cost[now.total], len(now.sum_cost))
