"""Shares the time on a cyclic ward between the flow, which settles most at once, and the general model."""

from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from rosterapp.planning.fields import Rows
from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.incumbent import Incumbent
from rosterapp.planning.solvers.rows import warming

if TYPE_CHECKING:
    from rosterapp.planning.solvers.flow.searching import FlowSearch
    from rosterapp.planning.solvers.stages import Stages

# The general model is quick on a small ward, where joining the loops of a ring is the hard part for the flow.
CELLS_A_SECOND = 200
SHORTEST_TURN_SECONDS, LONGEST_FIRST_TURN_SECONDS = 1.2, 2.5
SHORTEST_GENERAL_TURN_SECONDS = 1.0
GENERAL_SHARE = 0.5
"""Of a turn in which the flow gained. After one without a gain, the general model gets as long."""
QUICK_TURN_SECONDS = 0.6
MOVES_A_CELL = 40_000
LARGEST_SHARE = 0.6
"""Of the time that is left, so that the general model can polish what the flow finds."""


class CyclicSearch:
    """Raises OutOfTime. Whatever it has found by then is in the incumbent."""

    def __init__(self, best: Incumbent, seed: int, hint: Rows | None) -> None:
        self.best, self.budget, self.seed, self.hint = best, best.budget, seed, hint

    def solve(self) -> None:
        if self.best.problem.priorities and warming.is_ready():
            with suppress(TooLarge), self.budget.part(min(QUICK_TURN_SECONDS, self.budget.left / 4)):
                self._flow.solve()
            with suppress(TooLarge), self.budget.part(self.budget.left * LARGEST_SHARE):
                self._locally()
        with suppress(TooLarge):
            self._take_turns()
        if self._open():
            self._general.solve(self.hint)

    def _locally(self) -> None:
        if self._open():
            from rosterapp.planning.solvers.local.searching import LocalSearch

            LocalSearch(self.best, self.seed, self.hint).run(MOVES_A_CELL)

    def _take_turns(self) -> None:
        """Until the ward is settled, or the flow has no more to give."""
        cells = len(self.best.problem.names) * self.best.problem.days
        seconds = min(max(cells / CELLS_A_SECOND, SHORTEST_TURN_SECONDS), LONGEST_FIRST_TURN_SECONDS)
        while self._open():
            before, proofs = self.best.score, self._flow.proofs
            with self.budget.part(min(seconds, self.budget.left * LARGEST_SHARE)):
                self._flow.solve()
                return
            if self._flow.proofs > proofs:
                continue  # The flow has ruled out a set of goals, and deserves a turn on the next.
            turn = max(seconds * (1 if self.best.score == before else GENERAL_SHARE), SHORTEST_GENERAL_TURN_SECONDS)
            if self._open():
                self._general.some_goal_fails |= self._flow.some_goal_fails
                with self.budget.part(turn if self.budget.left > turn + seconds else self.budget.left):
                    self._general.solve(self.hint)
            seconds *= 2

    def _open(self) -> bool:
        if self.best.is_settled():
            return False
        self.budget.check()
        return True

    # The engines take a while to load, which counts as solving and which the web server never needs.
    @cached_property
    def _flow(self) -> "FlowSearch":
        from rosterapp.planning.solvers.flow.searching import FlowSearch

        return FlowSearch(self.best, self.seed)

    @cached_property
    def _general(self) -> "Stages":
        from rosterapp.planning.solvers.stages import Stages

        return Stages(self.best, self.seed)
