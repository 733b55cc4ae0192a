"""Runs column generation in several threads on one cost, and hands their rosters to the incumbent."""

import threading
from collections.abc import Callable, Iterator
from math import inf
from queue import SimpleQueue
from time import monotonic

import numpy as np

from rosterapp.planning.solvers.column_generation.arrays import Ints
from rosterapp.planning.solvers.column_generation.compiling import compile_ward
from rosterapp.planning.solvers.column_generation.costs import Costs
from rosterapp.planning.solvers.column_generation.rounding import Roster, Rounder
from rosterapp.planning.solvers.incumbent import Incumbent
from rosterapp.planning.solvers.threads import THREADS, Threads

QUICK_ROUNDS = 24
FEWEST_ROUNDS, MOST_FIRST_ROUNDS, MOST_ROUNDS = 16, 60, 500
FIRST_ANNEAL_SHARE = 0.3
"""Of the time that there is. An anneal takes about twice its rounds."""


class ColumnGeneration:
    """Raises TooLarge where the method does not suit the ward."""

    def __init__(self, best: Incumbent, costs: Costs, seed: int) -> None:
        self.best, self.costs = best, costs
        self.ward = compile_ward(best.problem, costs, best.budget)
        self.stuck = False
        """Some nurse has no row under these costs, as far as could be found."""
        self._threads, self._lock = Threads(best.budget), threading.Lock()
        self._found: Roster | None = None
        self._to_offer: SimpleQueue[Roster] = SimpleQueue()
        self._offered_cost = inf
        self._rounders = [Rounder(self.ward, abs(seed) * THREADS + n, self._threads.check) for n in range(THREADS)]
        self._rounds = [0] * THREADS
        self._seconds = 0.0
        self._anneals = self._gained_at = 0

    def run(self, patience: int) -> None:
        """Until the budget ends, the level is proven, or so many whole anneals in a row have gained nothing."""
        self._gained_at = self._anneals
        self._run(self._work, lambda: self._anneals - self._gained_at >= patience)

    def run_once(self) -> None:
        """One short anneal in each thread."""

        def work(number: int) -> None:
            rounder = self._rounders[number]
            if start := self._found or rounder.first_roster():
                penalty = self.ward.penalty * 2 ** rounder.random.uniform(-2, 0)
                found = rounder.anneal(start, rounder.everyone, QUICK_ROUNDS, penalty, with_bound=self.costs.is_exact)
                self._to_offer.put(found)

        self._run(work, lambda: False)

    def _run(self, work: Callable[[int], None], is_enough: Callable[[], bool]) -> None:
        def is_done() -> bool:
            self._hand_in()
            return self._is_finished() or is_enough()

        self._seconds = self.best.budget.left
        self._adopt_the_incumbent()
        self._threads.run(work, is_done)
        self._hand_in()

    def _work(self, number: int) -> None:
        rounder = self._rounders[number]
        if not self._rounds[number]:
            began = monotonic()
            if (first := rounder.first_roster()) is None:
                self.stuck = True
                return
            self._keep(first)
            # That took about one round. Every other thread cools half as fast.
            rounds = int(FIRST_ANNEAL_SHARE * self._seconds / max(monotonic() - began, 1e-3) / 4)
            self._rounds[number] = min(max(rounds, FEWEST_ROUNDS), MOST_FIRST_ROUNDS) * (1 + number % 2)
        while self._found:
            rounds, penalty = self._rounds[number], self.ward.penalty * 2 ** rounder.random.uniform(-2.3, 1)
            self._keep(rounder.anneal(self._found, rounder.everyone, rounds, penalty, with_bound=self.costs.is_exact))
            for who, days in _neighbourhoods(rounder, rounds // 12):
                penalty = self.ward.penalty * 2 ** rounder.random.uniform(-2.3, 1)
                self._keep(rounder.anneal(self._found, who, 30, penalty, days))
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
            if (roster := self._rounders[0].scored(cells)).cost < inf:
                self._keep(roster)

    def _hand_in(self) -> None:
        best, cells = self.best, self.ward.cells
        if (found := self._found) and found.cost < self._offered_cost - 1e-9:
            self._offered_cost = found.cost
            self._to_offer.put(found)
        while not self._to_offer.empty():
            rows = zip(best.problem.names, self._to_offer.get().rows.tolist(), strict=True)
            best.offer({name: [cells[cell] for cell in row] for name, row in rows})
        best.heartbeat()
        if opening := self.costs.proven_by(max(rounder.bound for rounder in self._rounders)):
            best.prove(opening)

    def _is_finished(self) -> bool:
        level, score = self.costs.level, self.best.score
        if score is None:
            return False
        if level is None:
            return self.costs.method == "weighted" or not self.best.unproven()
        return level not in self.best.unproven() or not self.costs.suits(score)


def _neighbourhoods(rounder: Rounder, count: int) -> Iterator[tuple[Ints, range | None]]:
    """Some of the nurses on all days, or all of them on some days."""
    random, days = rounder.random, rounder.days
    for _ in range(count):
        if random.random() < 0.5 and days > 10:
            width = int(random.integers(7, min(days - 2, 22)))
            first = int(np.clip(random.integers(-2, days - width + 3), 0, days - width))
            yield rounder.everyone, range(first, first + width)
        else:
            size = max(2, int(rounder.count * random.uniform(0.2, 0.6)))
            yield random.permutation(rounder.everyone)[:size], None
