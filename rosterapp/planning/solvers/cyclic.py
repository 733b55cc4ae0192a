"""Shares the time on a cyclic ward between the flow, which settles most at once, and the general model."""

from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from rosterapp.planning.fields import Rows
from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.incumbent import Incumbent

if TYPE_CHECKING:
    from rosterapp.planning.solvers.flow.searching import FlowSearch
    from rosterapp.planning.solvers.stages import Stages

FIRST_TURN_SECONDS = 2.5
LONGEST_FIRST_SHARE = 0.6
GENERAL_SHARE = 0.5
"""Of the flow's turn."""


class CyclicSearch:
    """Raises OutOfTime. Whatever it has found by then is in the incumbent."""

    def __init__(self, best: Incumbent, seed: int, hint: Rows | None) -> None:
        self.best, self.budget, self.seed, self.hint = best, best.budget, seed, hint

    def solve(self) -> None:
        with suppress(TooLarge):
            self._take_turns()
        if self._open():
            self._general.solve(self.hint)

    def _take_turns(self) -> None:
        """Until the ward is settled, or the flow has no more to give."""
        seconds = min(FIRST_TURN_SECONDS, self.budget.left * LONGEST_FIRST_SHARE)
        is_first = True
        while self._open():
            with self.budget.part(seconds):
                self._flow.solve()
                return
            if self._open() and self.best.rows is None:
                with self.budget.part(seconds * GENERAL_SHARE):
                    self._general.find_first(self.hint)
            elif self._open() and not is_first:
                self._general.some_goal_fails |= self._flow.some_goal_fails
                with self.budget.part(seconds * GENERAL_SHARE):
                    self._general.solve(self.hint)
            seconds, is_first = 2 * seconds, False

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
