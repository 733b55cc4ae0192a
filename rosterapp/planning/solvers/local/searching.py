"""Runs simulated annealing in several threads, and hands their rosters to the incumbent."""

from time import monotonic

import numpy as np

from rosterapp.planning.fields import OFF, Rows
from rosterapp.planning.solvers.incumbent import Incumbent
from rosterapp.planning.solvers.local.compiling import compile_ward
from rosterapp.planning.solvers.local.levels import Levels
from rosterapp.planning.solvers.local.walk import Grid, Walk
from rosterapp.planning.solvers.parts import Parts
from rosterapp.planning.solvers.threads import THREADS, Threads

MOVES_A_STEP = 50_000
FEWEST_STEPS = 10
# A temperature is given for each level, as a share of what a small miss of its dearest rule costs.
HOT, COLD = 0.25, 0.15
HOT_RATIO, COLD_RATIO = 3.5, 2.0
"""How much hotter each level is than the one before it."""


class LocalSearch:
    """Raises TooLarge where the method does not suit the ward."""

    def __init__(self, best: Incumbent, seed: int, hint: Rows | None) -> None:
        self.best, problem = best, best.problem
        levels = Levels(problem)
        self._ward = compile_ward(Parts(problem, best.budget), levels)
        self._usual = levels.usual()
        self._walks = [Walk(self._ward, abs(seed) * THREADS + number) for number in range(THREADS)]
        self._wished = self._grid_of(hint)
        self._threads = Threads(best.budget)
        self._found: list[tuple[tuple[float, ...], Grid]] = [((np.inf,), self._wished)] * THREADS
        """Each thread's best."""
        self._offered: tuple[float, ...] = (np.inf,)

    def run(self, moves_a_cell: float, begin: float = 0.0) -> None:
        """One anneal in each thread, from the best roster. `begin` skips that share of the cooling."""
        best, began, seconds = self.best, monotonic(), self.best.budget.left
        steps = max(int(moves_a_cell * len(self._ward.model.free) / MOVES_A_STEP), FEWEST_STEPS)
        start = self._grid_of(best.rows) if best.rows else min(self._found, key=lambda found: found[0])[1]

        def anneal(number: int) -> None:
            walk, must = self._walks[number], 1.0
            walk.start_from(start, self._wished)
            for step in range(steps + 1):
                self._threads.check()
                done = min(max(step / steps, (monotonic() - began) / (0.95 * seconds + 1e-9)), 1)
                walk.weigh(self._weights(begin + (1 - begin) * done, must))
                walk.run(1.0, min(MOVES_A_STEP, int(moves_a_cell * len(self._ward.model.free) / steps)))
                levels = walk.levels()
                must = min(must * (1 + 4 / steps), 100) if levels[0] else max(must / (1 + 4 / steps), 0.7)
                if levels < self._found[number][0]:
                    self._found[number] = levels, walk.grid

        self._threads.run(anneal, self._hand_in)
        self._hand_in()

    def _weights(self, done: float, must: float) -> np.ndarray:
        if len(self._usual) == 1:
            return np.array([must * 3 * 3**done])
        least, most = np.array([[usual[0], usual[-1]] for usual in self._usual[1:]]).T
        rank = np.arange(len(most))
        hot = HOT * HOT_RATIO**rank * most
        cold = COLD * np.minimum(least, most * least[-1] / most[-1] / COLD_RATIO ** rank[::-1])
        weights = 1 / (hot * (cold / hot) ** done)
        return np.append(must * weights[0] * most[0], weights)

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
        for nurse, name in enumerate(problem.names if rows else ()):
            grid[nurse] = [free[cell] for cell in rows[name]]
        for place, cell in problem.fixed.items():
            grid[place] = number[cell]
        return grid
