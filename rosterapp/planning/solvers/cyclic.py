"""Shares the time on a cyclic ward between the flow, which settles most at once, and the other methods."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from rosterapp.planning import messages
from rosterapp.planning.fields import Rows
from rosterapp.planning.solvers import warming
from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.incumbent import Incumbent

if TYPE_CHECKING:
    from rosterapp.planning.solvers.annealing.searching import SimulatedAnnealing
    from rosterapp.planning.solvers.flow.searching import NetworkFlow
    from rosterapp.planning.solvers.lexicographic import LexicographicSearch

# The general model is quick on a small ward, where joining the loops of a ring is the hard part for the flow.
CELLS_A_SECOND = 140
SHORTEST_TURN_SECONDS, LONGEST_FIRST_TURN_SECONDS = 1.2, 2.5
SHORTEST_GENERAL_TURN_SECONDS = 1.0
GENERAL_SHARE = 0.5
"""Of a turn in which the flow gained. After one without a gain, the general model gets as long."""
SECONDS_AFTER_A_GOAL_FAILS = 0.3
FIRST_MOVES_A_CELL = 30_000
LARGEST_SHARE = 0.6
"""Of the time that is left, so that the general model can polish what the flow finds."""


class CyclicSearch:
    """Raises OutOfTime. Whatever it has found by then is in the incumbent."""

    def __init__(self, best: Incumbent, seed: int, hint: Rows | None) -> None:
        self.best, self.budget, self.seed, self.hint = best, best.budget, seed, hint
        self._flow_suits = self._annealing_suits = True
        self._some_goal_fails = False

    def solve(self) -> None:
        """The methods take turns, each twice as long as the last time."""
        cells = len(self.best.problem.names) * self.best.problem.days
        seconds = min(max(cells / CELLS_A_SECOND, SHORTEST_TURN_SECONDS), LONGEST_FIRST_TURN_SECONDS)
        moves_a_cell = FIRST_MOVES_A_CELL
        if self.best.problem.priorities:
            self._by_flow(SHORTEST_TURN_SECONDS, until=self._soon_after_a_goal_fails())
            self._anneal(moves_a_cell)
        while self._open():
            before = self.best.score
            if self._by_flow(seconds):
                continue  # The flow has ruled out a set of goals, and deserves a turn on the next.
            turn = max(seconds * (1 if self.best.score == before else GENERAL_SHARE), SHORTEST_GENERAL_TURN_SECONDS)
            if self._open():
                self._general.some_goal_fails |= self._some_goal_fails
                is_last = self.budget.left < turn + seconds or not (self._flow_suits or self._annealing_suits)
                with self.budget.part(self.budget.left if is_last else turn):
                    self._general.solve(self.hint)
                    return
            self._anneal(moves_a_cell)
            seconds, moves_a_cell = 2 * seconds, 2 * moves_a_cell

    def _by_flow(self, seconds: float, until: Callable[[], bool] | None = None) -> bool:
        """Whether it proved that one more set of goals cannot be met."""
        if not (self._open() and self._flow_suits):
            return False
        try:
            proofs = self._flow.proofs
            with self.budget.part(min(seconds, self.budget.left * LARGEST_SHARE), until):
                self._flow.solve()
                self._flow_suits = False
        except TooLarge:
            self._flow_suits = False
            return False
        self._some_goal_fails = self._flow.some_goal_fails
        return self._flow.proofs > proofs

    def _soon_after_a_goal_fails(self) -> Callable[[], bool]:
        """Where goals must be missed the graphs are larger. Unless the flow succeeds at once, annealing is quicker."""
        failed_at: list[float] = []

        def is_time() -> bool:
            if not failed_at and self._flow.some_goal_fails:
                failed_at.append(self.budget.used)
            return bool(failed_at) and self.budget.used > failed_at[0] + SECONDS_AFTER_A_GOAL_FAILS

        return is_time

    def _anneal(self, moves_a_cell: int) -> None:
        if not (self._open() and self._annealing_suits):
            return
        warming.start_compiling()
        if not warming.is_ready():
            self._annealing_suits = warming.is_compiling()
            return
        try:
            with self.budget.part(self.budget.left * LARGEST_SHARE):
                if self.best.rows:
                    self.best.work_on(messages.meeting_every_goal())
                self._annealing.anneal(moves_a_cell)
                for level in self.best.unproven()[1:]:
                    self._annealing.polish(moves_a_cell // 10, held=level)
        except TooLarge:
            self._annealing_suits = False
        else:
            self.best.end_round()

    def _open(self) -> bool:
        if self.best.is_settled():
            return False
        self.budget.check()
        return True

    # The engines take a while to load, which counts as solving and which the web server never needs.
    @cached_property
    def _flow(self) -> "NetworkFlow":
        from rosterapp.planning.solvers.flow.searching import NetworkFlow

        return NetworkFlow(self.best, self.seed)

    @cached_property
    def _general(self) -> "LexicographicSearch":
        from rosterapp.planning.solvers.lexicographic import LexicographicSearch

        return LexicographicSearch(self.best, self.seed)

    @cached_property
    def _annealing(self) -> "SimulatedAnnealing":
        from rosterapp.planning.solvers.annealing.searching import SimulatedAnnealing

        return SimulatedAnnealing(self.best, self.seed, self.hint)
