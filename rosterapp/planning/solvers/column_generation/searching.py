"""Runs column generation in several threads on one level, and hands their rosters to the incumbent.

On a ward of everyday size, one thread solves the linear programme exactly and dives from it. The others round
Frank-Wolfe solutions, which is all that a large ward has time for.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from math import inf
from time import monotonic

import numpy as np

from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.column_generation.arrays import Cells, Floats, Ints
from rosterapp.planning.solvers.column_generation.compiling import CompiledWard
from rosterapp.planning.solvers.column_generation.costs import Costs
from rosterapp.planning.solvers.column_generation.diving import dive
from rosterapp.planning.solvers.column_generation.rounding import Rounder
from rosterapp.planning.solvers.column_generation.simplex import TINY, RestrictedMaster
from rosterapp.planning.solvers.incumbent import Incumbent
from rosterapp.planning.solvers.threads import THREADS, Threads

QUICK_ROUNDS, WARMING_ROUNDS = 24, 8
FEWEST_ROUNDS, MOST_FIRST_ROUNDS, MOST_ROUNDS = 16, 60, 500
FIRST_ANNEAL_SHARE = 0.3
"""Of the time that there is. An anneal takes about twice its rounds."""
MOST_SUMS_FOR_THE_SIMPLEX = 450
FRUITLESS_DIVES = 4
FEWEST_FREED, MOST_FREED = 5, 14


class ColumnGeneration:
    """Raises TooLarge where the method does not suit the ward."""

    def __init__(self, best: Incumbent, costs: Costs, seed: int) -> None:
        self.best, self.costs = best, costs
        self.ward = CompiledWard(costs, best.budget)
        self.stuck = False
        """Some nurse has no row under these costs, as far as could be found."""
        self._threads, self._lock = Threads(best.budget), threading.Lock()
        self._found: Cells | None = None
        self._rank: tuple[float, ...] = (inf,)
        self._offered: tuple[float, ...] = (inf,)
        self._rounders = [
            Rounder(self.ward.usual, abs(seed) * THREADS + n, self._threads.check) for n in range(THREADS)
        ]
        self._rounds = [0] * THREADS
        self._seconds = 0.0
        self._anneals = self._gained_at = 0
        self._simplex_suits = costs.is_exact and len(self.ward.sums.costs) <= MOST_SUMS_FOR_THE_SIMPLEX
        self._simplex: RestrictedMaster | None = None
        self._relaxed = -inf
        """The optimum of the linear programme, rounded up. It is not proven where pricing is inexact."""
        self._is_diving = False

    def run(self, patience: int) -> None:
        """Until the budget ends, the level is proven, or so many whole anneals in a row have gained nothing."""
        self._gained_at = self._anneals
        self._run(self._anneal_on, patience, lambda: self._anneals - self._gained_at >= patience)

    def run_once(self) -> None:
        """A short turn: the dives, and short anneals beside them."""

        def work(number: int) -> None:
            while self._anneal(number, QUICK_ROUNDS, (-2, 0)) and self._is_diving:
                self._anneals += 1
            self._anneals += 1

        enough = self._anneals + (1 if self._simplex_suits else THREADS)
        self._run(work, 1, lambda: self._anneals >= enough or self._is_as_good_as_relaxed())

    def _run(self, anneal: Callable[[int], None], patience: int, is_enough: Callable[[], bool]) -> None:
        def work(number: int) -> None:
            if number == 0 and self._is_diving:
                with suppress(TooLarge):
                    self._dive(FRUITLESS_DIVES * patience)
                self._is_diving = False
            anneal(number)

        def is_done() -> bool:
            self._hand_in()
            return self._is_finished() or (not self._is_diving and is_enough())

        self._seconds = self.best.budget.left
        if rows := self.best.rows:
            number = {cell: index for index, cell in enumerate(self.ward.cells)}
            self._keep(np.array([[number[cell] for cell in row] for row in rows.values()], np.int8))
        self._is_diving = self._simplex_suits and self._found is not None
        self._threads.run(work, is_done)
        self._hand_in()

    def _dive(self, patience: int) -> None:
        """First from the whole linear programme. Then large neighbourhood search: from the best rows, but for a few."""
        assert self._found is not None
        rounder, failures = self._rounders[0], 0
        if not self._simplex:
            self._simplex = RestrictedMaster(self.ward, self._threads.budget)
            self._simplex.add([*enumerate(self._found), *rounder.columns_near(self._found, WARMING_ROUNDS)])
        if self._relaxed == -inf:
            self._relaxed = self._simplex.rounded_up(self._simplex.solve(good_enough=0))
            self._reweigh(self._simplex.weights)
        kept: list[int] = []
        while failures <= patience and not self._is_as_good_as_relaxed():
            found, before = self._found, self._rank
            if (rows := dive(self._simplex, [(nurse, found[nurse]) for nurse in kept], before[-1])) is not None:
                self._keep(rows)
            failures = 0 if self._rank < before else failures + 1
            freed = rounder.random.integers(FEWEST_FREED, MOST_FREED + 1)
            kept = rounder.random.permutation(rounder.count)[freed:].tolist()

    def _is_as_good_as_relaxed(self) -> bool:
        return self._rank[-1] <= self._relaxed + TINY

    def _reweigh(self, duals: Floats) -> None:
        """The duals say what the held levels are worth. Anneals do best with weights only a little above that."""
        if len(duals) > 1:
            ward = self.ward.weighed(np.append(2 * duals[:-1] + self.costs.weights[:-1] / 10, 1))
            seeds = self._rounders[0].random.integers(2**32, size=THREADS).tolist()
            self._rounders[:] = [Rounder(ward, seed, self._threads.check) for seed in seeds]

    def _anneal_on(self, number: int) -> None:
        rounder = self._rounders[number]
        if not self._rounds[number]:
            began = monotonic()
            if not self._start(rounder):
                return
            # That took about one round. Every other thread cools half as fast.
            rounds = int(FIRST_ANNEAL_SHARE * self._seconds / max(monotonic() - began, 1e-3) / 4)
            self._rounds[number] = min(max(rounds, FEWEST_ROUNDS), MOST_FIRST_ROUNDS) * (1 + number % 2)
        while self._anneal(number, rounds := self._rounds[number], (-2.3, 1)):
            for who, days in _neighbourhoods(rounder, rounds // 12):
                self._anneal(number, 30, (-2.3, 1), who, days)
            self._rounds[number] = min(rounds * 3 // 2, MOST_ROUNDS)
            self._anneals += 1

    def _start(self, rounder: Rounder) -> bool:
        if (first := rounder.first_roster()) is None:
            self.stuck = True
            return False
        self._keep(first.rows)
        return True

    def _anneal(
        self, number: int, rounds: int, octaves: tuple[float, float], who: Ints | None = None, days: range | None = None
    ) -> bool:
        """With the penalty doubled some number of times within `octaves`. False if there is no roster to start from."""
        rounder = self._rounders[number]
        if self._found is None:
            self._start(rounder)
        if self._found is None:
            return False
        penalty = rounder.ward.penalty * 2 ** rounder.random.uniform(*octaves)
        with_bound = who is None and self.costs.is_exact and not self._simplex_suits and self.costs.terms == 1
        start, who = rounder.scored(self._found), rounder.everyone if who is None else who
        self._keep(rounder.anneal(start, who, rounds, penalty, days, with_bound).rows)
        return True

    def _keep(self, rows: Cells) -> None:
        """An equal roster is kept too, so that the search drifts."""
        rank = self.ward.rank(rows)
        with self._lock:
            if rank < self._rank:
                self._gained_at = self._anneals
            if rank <= self._rank and rank[0] < inf:
                self._found, self._rank = rows, rank

    def _hand_in(self) -> None:
        best, cells = self.best, self.ward.cells
        with self._lock:
            found, rank = self._found, self._rank
        if found is not None and rank < self._offered:
            self._offered, rows = rank, zip(best.problem.names, found.tolist(), strict=True)
            best.offer({name: [cells[cell] for cell in row] for name, row in rows})
        best.heartbeat()
        if opening := self.costs.proven_by(max(each.bound for each in (*self._rounders, self._simplex) if each)):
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
