"""What this worker knows of whether its solvers load."""

import logging

from rosterapp.solver_check import find_solver_fault

logger = logging.getLogger(__name__)


class SolverState:
    def __init__(self) -> None:
        self.fault = ""
        """What is wrong and what to do about it. Empty if all was well at the last check."""

    def check(self) -> None:
        found = find_solver_fault()
        if found and found.advice != self.fault:
            logger.error("%s (%s)", found.advice, found.detail)
        self.fault = found.advice if found else ""

    def check_if_faulty(self) -> str:
        """So that a repair is noticed without a restart. Returns the fault that is left."""
        if self.fault:
            self.check()
        return self.fault


solver = SolverState()
