"""Runs annealers side by side on one cost, and hands their rosters to the incumbent."""

import os
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from math import inf
from time import monotonic

import numpy as np

from rosterapp.planning.solvers.budget import OutOfTime
from rosterapp.planning.solvers.incumbent import Incumbent
from rosterapp.planning.solvers.rows.annealing import Annealer, Roster
from rosterapp.planning.solvers.rows.arrays import Ints
from rosterapp.planning.solvers.rows.compiling import compile_ward
from rosterapp.planning.solvers.rows.costs import Costs

THREADS = min(os.cpu_count() or 1, 4)
POLL_SECONDS = 0.05
FEWEST_ROUNDS, MOST_FIRST_ROUNDS, MOST_ROUNDS = 16, 60, 500
FIRST_ANNEAL_SHARE = 0.3
"""Of the time that there is. An anneal takes about twice its rounds."""


class RowSearch:
    """Raises TooLarge where the method does not suit the ward."""

    def __init__(self, best: Incumbent, costs: Costs, seed: int, *, strict: bool = False) -> None:
        self.best, self.costs = best, costs
        self.ward = compile_ward(best.problem, costs, best.budget, strict=strict)
        self.stuck = False
        """Some nurse has no row under these costs, as far as could be found."""
        self._halt, self._lock = threading.Event(), threading.Lock()
        self._found: Roster | None = None
        self._offered: Roster | None = None
        self._annealers = [Annealer(self.ward, abs(seed) * THREADS + n, self._check) for n in range(THREADS)]
        self._rounds = [0] * THREADS
        self._seconds = 0.0
        self._anneals = self._gained_at = 0

    def run(self, patience: int) -> None:
        """Until the budget ends, the level is proven, or so many whole anneals in a row have gained nothing."""
        budget = self.best.budget
        self._halt.clear()
        self._seconds = budget.left
        self._adopt_the_incumbent()
        self._gained_at = self._anneals
        with ThreadPoolExecutor(THREADS) as pool:
            running = [pool.submit(self._work, number) for number in range(THREADS)]
            try:
                while not wait(running, POLL_SECONDS).done and not budget.spent():
                    self._hand_in()
                    if self._is_finished() or self._anneals - self._gained_at >= patience:
                        break
            finally:
                self._halt.set()
        for future in running:
            future.result()
        self._hand_in()

    def _work(self, number: int) -> None:
        annealer = self._annealers[number]
        with suppress(OutOfTime):
            if not self._rounds[number]:
                began = monotonic()
                if (first := annealer.first_roster()) is None:
                    self.stuck = True
                    return
                self._keep(first)
                # That took about one round. Every other thread cools half as fast.
                rounds = int(FIRST_ANNEAL_SHARE * self._seconds / max(monotonic() - began, 1e-3) / 4)
                self._rounds[number] = min(max(rounds, FEWEST_ROUNDS), MOST_FIRST_ROUNDS) * (1 + number % 2)
            while self._found:
                rounds, stiffness = self._rounds[number], self.ward.stiffness * 2 ** annealer.random.uniform(-2.3, 1)
                with_bound = self.costs.level is not None
                self._keep(annealer.anneal(self._found, annealer.everyone, rounds, stiffness, with_bound=with_bound))
                for who, days in _neighbourhoods(annealer, rounds // 12):
                    stiffness = self.ward.stiffness * 2 ** annealer.random.uniform(-2.3, 1)
                    self._keep(annealer.anneal(self._found, who, 30, stiffness, days))
                self._rounds[number] = min(rounds * 3 // 2, MOST_ROUNDS)
                self._anneals += 1

    def _keep(self, roster: Roster) -> None:
        """An equal roster is kept too, so that the search drifts."""
        with self._lock:
            cost = self._found.cost if self._found else inf
            if roster.cost < cost - 1e-9:
                self._gained_at = self._anneals
            if roster.cost <= cost + 1e-9:
                self._found = roster

    def _adopt_the_incumbent(self) -> None:
        if rows := self.best.rows:
            number = {cell: index for index, cell in enumerate(self.ward.cells)}
            cells = np.array([[number[cell] for cell in row] for row in rows.values()], np.int8)
            if (roster := self._annealers[0].scored(cells)).cost < inf:
                self._keep(roster)

    def _hand_in(self) -> None:
        found, best = self._found, self.best
        if found and (self._offered is None or found.cost < self._offered.cost - 1e-9):
            self._offered = found
            cells = self.ward.cells
            best.offer(
                {
                    name: [cells[cell] for cell in row]
                    for name, row in zip(best.problem.names, found.rows.tolist(), strict=True)
                }
            )
        best.heartbeat()
        # Rules that accepted rows may go on breaking are held strictly here, so a bound would be too high.
        if best.score and not best.problem.ward.accepted and (to_beat := self.costs.to_beat(best.score)) is not None:
            assert self.costs.level is not None
            if max(annealer.bound for annealer in self._annealers) > to_beat + 1e-6 * max(1, abs(to_beat)):
                best.prove(best.score[: self.costs.level + 1])

    def _is_finished(self) -> bool:
        level, score = self.costs.level, self.best.score
        if score is None:
            return False
        if level is None:
            return self.costs.method == "weighted" or not self.best.unproven()
        return level not in self.best.unproven() or not self.costs.suits(score)

    def _check(self) -> None:
        if self._halt.is_set():
            raise OutOfTime


def _neighbourhoods(annealer: Annealer, count: int) -> Iterator[tuple[Ints, range | None]]:
    """Some of the nurses on all days, or all of them on some days."""
    random, days = annealer.random, annealer.days
    for _ in range(count):
        if random.random() < 0.5 and days > 10:
            width = int(random.integers(7, min(days - 2, 22)))
            first = int(np.clip(random.integers(-2, days - width + 3), 0, days - width))
            yield annealer.everyone, range(first, first + width)
        else:
            size = max(2, int(annealer.count * random.uniform(0.2, 0.6)))
            yield random.permutation(annealer.everyone)[:size], None
