"""Runs a heuristic's threads side by side, while the caller's thread looks after the incumbent."""

import os
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress

from rosterapp.planning.solvers.budget import Budget, OutOfTime

THREADS = min(max(os.cpu_count() or 1, 2), 4)
POLL_SECONDS = 0.05


class _ThreadBudget(Budget):
    def __init__(self, whole: Budget, halt: threading.Event) -> None:
        super().__init__(0)
        self._whole, self._halt = whole, halt

    @property
    def left(self) -> float:
        return self._whole.left

    def spent(self) -> bool:
        return self._halt.is_set() or not self.left


class Threads:
    def __init__(self, budget: Budget) -> None:
        self._budget, self._halt = budget, threading.Event()
        self.budget = _ThreadBudget(budget, self._halt)
        """For the threads to use in place of the caller's, whose `should_stop` belongs to the caller's thread."""

    def run(self, work: Callable[[int], None], is_done: Callable[[], bool]) -> None:
        """Calls `work` with each thread's number, until all return, the budget is spent or `is_done`."""

        def work_until_halted(number: int) -> None:
            with suppress(OutOfTime):
                work(number)

        self._halt.clear()
        with ThreadPoolExecutor(THREADS) as pool:
            running = [pool.submit(work_until_halted, number) for number in range(THREADS)]
            try:
                while wait(running, POLL_SECONDS).not_done and not self._budget.spent() and not is_done():
                    pass
            finally:
                self._halt.set()
        for future in running:
            future.result()

    def check(self) -> None:
        """For the threads to call between steps. Raises OutOfTime once they are to end."""
        if self._halt.is_set():
            raise OutOfTime
