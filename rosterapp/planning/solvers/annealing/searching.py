"""Runs simulated annealing in several threads, and hands their rosters to the incumbent."""

from time import monotonic

import numpy as np

from rosterapp.planning.fields import OFF, Rows
from rosterapp.planning.solvers.annealing.arrays import Floats
from rosterapp.planning.solvers.annealing.compiling import compile_ward
from rosterapp.planning.solvers.annealing.levels import Levels
from rosterapp.planning.solvers.annealing.walk import Grid, Walk
from rosterapp.planning.solvers.incumbent import Incumbent
from rosterapp.planning.solvers.parts import Parts
from rosterapp.planning.solvers.threads import THREADS, Threads

FEWEST_STEPS, MOST_STEPS = 20, 400
MOVES_A_STEP = 40_000
MOVES_BETWEEN_CHECKS = 200_000
# Each level has a temperature of its own, as a share of what a small miss of one of its rules costs.
HOT, COLD = 0.3, 0.15
HOT_RATIO, COLD_RATIO = 3.5, 2.0
"""How much hotter each level is than the one before it."""
HOLD_RATIO = 30
POLISH_BEGINS = 0.3
"""The share of the cooling that a polish skips."""


class SimulatedAnnealing:
    """Raises TooLarge where the method does not suit the ward."""

    def __init__(self, best: Incumbent, seed: int, hint: Rows | None) -> None:
        self.best, problem = best, best.problem
        levels = Levels(problem)
        self._ward = compile_ward(Parts(problem, best.budget), levels)
        self._cheapest, self._dearest = levels.usual()
        self._walks = [Walk(self._ward, abs(seed) * THREADS + number) for number in range(THREADS)]
        self._wished = self._grid_of(hint)
        self._threads = Threads(best.budget)
        self._found: list[tuple[tuple[float, ...], Grid]] = [((np.inf,), self._wished)] * THREADS
        """Each thread's best, after its cost at each level."""
        self._offered: tuple[float, ...] = (np.inf,)

    def anneal(self, moves_a_cell: int) -> None:
        """Cool once in each thread, from hot enough to forget most of the best roster."""
        self._run(moves_a_cell, 0, 0)

    def polish(self, moves_a_cell: int, held: int) -> None:
        """Cool from only warm, and let so many items of the score get no worse."""
        self._run(moves_a_cell, POLISH_BEGINS, held)

    def _run(self, moves_a_cell: int, begin: float, held: int) -> None:
        """Where the time would not do for the moves, it cools by the clock."""
        best, began, seconds = self.best, monotonic(), max(0.95 * self.best.budget.left, 1e-3)
        moves = moves_a_cell * len(self._ward.model.free)
        steps = min(max(moves // MOVES_A_STEP, FEWEST_STEPS), MOST_STEPS)
        start = self._grid_of(best.rows) if best.rows else min(self._found, key=lambda found: found[0])[1]

        def cool(number: int) -> None:
            walk, done, step = self._walks[number], 0.0, 0
            walk.start_from(start, self._wished)
            while done < 1:
                done, step = min(max(step / steps, (monotonic() - began) / seconds), 1), step + 1
                walk.weigh(self._weights(begin + (1 - begin) * done, held), pace=1 / steps)
                for made in range(0, moves // steps, MOVES_BETWEEN_CHECKS):
                    self._threads.check()
                    if not made or monotonic() - began < seconds * step / steps:
                        walk.run(min(moves // steps - made, MOVES_BETWEEN_CHECKS))
                if (levels := walk.levels()) < self._found[number][0]:
                    self._found[number] = levels, walk.grid

        self._threads.run(cool, self._hand_in)
        self._hand_in()

    def _weights(self, done: float, held: int) -> Floats:
        """For the musts and then each level: 1 over its temperature."""
        cheapest, dearest = self._cheapest, self._dearest
        if not len(dearest):
            return np.array([(COLD / HOT) ** -done / HOT])
        rank = np.arange(len(dearest)) - held
        hot = HOT * HOT_RATIO ** np.maximum(rank, 0) * dearest
        cold = COLD * np.minimum(cheapest, dearest * cheapest[-1] / dearest[-1] / COLD_RATIO ** (rank[-1] - rank))
        weights = 1 / (hot * (cold / hot) ** done)
        weight_after = (weights * dearest)[min(held, len(dearest) - 1)]
        for level in reversed(range(min(held, len(dearest)))):
            weight_after *= HOLD_RATIO if level >= held - 4 else 2  # More would drown the rest in rounding errors.
            weights[level] = weight_after / cheapest[level]
        return np.append(weights[0] * dearest[0] * (HOLD_RATIO if held else 1), weights)

    def _hand_in(self) -> bool:
        """Returns whether there is nothing more to gain."""
        best, (levels, grid) = self.best, min(self._found, key=lambda found: found[0])
        if levels[0] == 0 and levels < self._offered:
            self._offered, cells = levels, self._ward.cells
            rows = zip(best.problem.names, grid.tolist(), strict=True)
            best.offer({name: [cells[cell] for cell in row] for name, row in rows})
        best.heartbeat()
        return best.is_settled()

    def _grid_of(self, rows: Rows | None) -> Grid:
        """With the fixed cells laid over the rows, and a day off for a cell that cannot stand there."""
        problem = self.best.problem
        number = {cell: number for number, cell in enumerate(self._ward.cells)}
        free = {cell: number[cell if cell in problem.free_cells else OFF] for cell in problem.cells}
        grid = np.full((len(problem.names), problem.days), number[OFF], np.uint8)
        for name, row in (rows or {}).items():
            grid[problem.number[name]] = [free[cell] for cell in row]
        for place, cell in problem.fixed.items():
            grid[place] = number[cell]
        return grid
