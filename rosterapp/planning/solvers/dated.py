"""Shares the time on a dated ward between the methods.

Simulated annealing gives a first roster at once. Column generation then takes each level in turn, and gives bounds.
The general model closes the gaps that those leave on a small ward, and does all the work where they cannot be used.
"""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from rosterapp.planning import messages
from rosterapp.planning.fields import Rows
from rosterapp.planning.rules.keep import Keep
from rosterapp.planning.solvers import warming
from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.column_generation.costs import Costs
from rosterapp.planning.solvers.incumbent import Incumbent

if TYPE_CHECKING:
    from rosterapp.planning.solvers.annealing.searching import SimulatedAnnealing
    from rosterapp.planning.solvers.column_generation.searching import ColumnGeneration
    from rosterapp.planning.solvers.lexicographic import LexicographicSearch

# Sizes are nurses x days x cells to choose from.
TINY_WARD = 1_000
SMALL_WARD = 4_000
LARGEST_FOR_THE_GENERAL_MODEL = 25_000
FIRST_TRY_SECONDS = 2.5
SECOND_OPINION_SECONDS = 3.0
PATIENCE = 4
"""Whole anneals without a gain, before another method has a turn. It doubles each time round."""
FIRST_MOVES_A_CELL, POLISH_MOVES_A_CELL = 5_000, 2_000
QUICK_ROUNDS = 2
# Shares of the time that is left. A lower worst miss is found at once or hardly at all.
SHARE_FOR_THE_WORST_MISS = 0.05
SHARE_BEFORE_OPEN_LEVELS = 0.4
SHARE_FOR_ANNEALING = 0.1


class DatedSearch:
    """Raises OutOfTime. Whatever it has found by then is in the incumbent."""

    def __init__(self, best: Incumbent, seed: int, hint: Rows | None) -> None:
        self.best, self.budget, self.seed, self.hint = best, best.budget, seed, hint
        problem = best.problem
        self.method = problem.ward.method
        self.size = (len(problem.names) * problem.days - len(problem.fixed)) * len(problem.free_cells)
        self._lexicographic: LexicographicSearch | None = None
        self._columns: ColumnGeneration | None = None
        self._columns_suit = True

    def solve(self) -> None:
        if self.size <= SMALL_WARD and (self._suits_the_general_model() or not warming.is_ready()):
            self._general(max(self.budget.left / 3, FIRST_TRY_SECONDS), until=self._standstill())
        self._await_the_kernels()
        if self._columns_suit and self.method == "priority":
            self._start_quickly()
        if self.best.rows is None or self.method == "minmax":
            self._generate_columns(None, self.budget.left / 2, PATIENCE)
        turn = 1
        while self._open() and self._columns_suit:
            for level in range(len(self.best.score or ())):
                if level in self.best.unproven():
                    self._generate_columns(level, self.budget.left * self._share(level), PATIENCE * turn)
                    self._second_opinion(level, SECOND_OPINION_SECONDS * turn)
            self.best.end_round()
            if self.best.rows is None or self.size <= LARGEST_FOR_THE_GENERAL_MODEL:
                self._general(max(self.budget.used, FIRST_TRY_SECONDS) * (1 if self.size <= SMALL_WARD else 0.3))
            if self.best.rows is None:
                self._generate_columns(None, self.budget.left / 2, PATIENCE * turn)
            turn *= 2
        self._general(self.budget.left)

    def _suits_the_general_model(self) -> bool:
        """It proves a tiny ward at once, and a repair, in which the fewest changes come first."""
        problem = self.best.problem
        first = [rule for rule in problem.rules if rule.goal and rule.goal.priority == problem.priorities[0]]
        return self.size <= TINY_WARD or self.method != "priority" or any(isinstance(rule, Keep) for rule in first)

    def _start_quickly(self) -> None:
        """Each level has a short turn that minds the later ones too, so that the roster is good on all of them soon."""
        best = self.best
        self._anneal(lambda search: search.anneal(FIRST_MOVES_A_CELL))
        if best.rows is None:
            self._generate_columns(None, self.budget.left / 4, 1)
        if best.rows is None and self.size <= SMALL_WARD:
            self._general(max(self.budget.left / 3, FIRST_TRY_SECONDS), until=lambda: best.rows is not None)
        for _ in range(QUICK_ROUNDS):
            for level in range(len(best.score or ())):
                if level in best.unproven():
                    self._quick_turn(level)
            best.end_round()

    def _quick_turn(self, level: int) -> None:
        best = self.best
        if not self._open():
            return
        from rosterapp.planning.solvers.column_generation.searching import ColumnGeneration

        best.take_up(level)
        with suppress(TooLarge), self.budget.part(self.budget.left * SHARE_BEFORE_OPEN_LEVELS):
            self.seed += 1
            ColumnGeneration(best, Costs(best.problem, level, best.score or ()), self.seed).run_once()
        self._anneal(lambda search: search.polish(POLISH_MOVES_A_CELL, held=level + (level < best.unproven()[-1])))

    def _anneal(self, work: Callable[["SimulatedAnnealing"], None]) -> None:
        if self._open():
            with self.budget.part(self.budget.left * SHARE_FOR_ANNEALING):
                if self._annealing:
                    work(self._annealing)

    @cached_property
    def _annealing(self) -> "SimulatedAnnealing | None":
        from rosterapp.planning.solvers.annealing.searching import SimulatedAnnealing

        with suppress(TooLarge):
            return SimulatedAnnealing(self.best, self.seed, self.hint)
        return None

    def _standstill(self) -> Callable[[], bool]:
        """True once a while has passed with neither a first roster nor one more level closed."""
        reached: dict[tuple[bool, int], float] = {}

        def stands_still() -> bool:
            stage = self.best.rows is None, min(self.best.unproven(), default=0)
            return self.budget.used - reached.setdefault(stage, self.budget.used) > FIRST_TRY_SECONDS

        return stands_still

    def _share(self, level: int) -> float:
        if level == 0 and self.method == "minmax":
            return SHARE_FOR_THE_WORST_MISS
        return 1 if level == self.best.unproven()[-1] else SHARE_BEFORE_OPEN_LEVELS

    def _open(self) -> bool:
        if self.best.is_settled() or (self._lexicographic and self._lexicographic.is_finished()):
            return False
        self.budget.check()
        return True

    def _await_the_kernels(self) -> None:
        """Only the first large solve after an installation has to."""
        if not self._open():
            return
        warming.start_compiling()
        while self._open() and not warming.is_ready() and warming.is_compiling():
            if self.size > LARGEST_FOR_THE_GENERAL_MODEL:
                time.sleep(0.1)
                self.best.heartbeat()
            else:
                self._general(self.budget.left, until=warming.is_ready)
        self._columns_suit = warming.is_ready()

    def _general(self, seconds: float, until: Callable[[], bool] | None = None) -> None:
        if self._open():
            from rosterapp.planning.solvers.lexicographic import LexicographicSearch

            self._lexicographic = self._lexicographic or LexicographicSearch(self.best, self.seed)
            with self.budget.part(seconds, until):
                self._lexicographic.solve(self.hint)

    def _second_opinion(self, level: int, seconds: float) -> None:
        """The general model on one level, while it gains. Work on the levels after it is lost if it gains later."""
        best, lexicographic = self.best, self._lexicographic
        if not lexicographic or self.size > SMALL_WARD or self.method != "priority":
            return
        while self._open() and (before := best.score) and level in best.unproven()[:-1]:
            lexicographic.improve(level, min(seconds, self.budget.left * SHARE_BEFORE_OPEN_LEVELS))
            if (best.score or ())[: level + 1] == before[: level + 1]:
                return

    def _generate_columns(self, level: int | None, seconds: float, patience: int) -> None:
        if not (self._open() and self._columns_suit):
            return
        from rosterapp.planning.solvers.column_generation.searching import ColumnGeneration

        best = self.best
        if level is not None:
            best.take_up(level)
        elif best.rows:
            best.work_on(messages.meeting_every_goal())
        until = self.budget.used + seconds
        while self.budget.used < until and (level is None or level in best.unproven()):
            try:
                if not (self._columns and self._columns.costs.level == level and self._columns.costs.suits(best.score)):
                    self._columns = ColumnGeneration(best, Costs(best.problem, level, best.score or ()), self.seed)
            except TooLarge:
                self._columns_suit = level is not None and self.method == "minmax"
                return
            with self.budget.part(until - self.budget.used):
                self._columns.run(patience)
            if self._columns.stuck and (level is None or self.method == "weighted"):
                self._columns_suit = False
            if self._columns.costs.suits(best.score):
                return
