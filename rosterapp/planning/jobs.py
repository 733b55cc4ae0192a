"""The background job that generates a roster. `lengths` and `remedies` hold the other jobs."""

from collections.abc import Callable

from rosterapp.planning.job_types import JobOptions, Report
from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Progress, ResultJson
from rosterapp.planning.solve import solve

PATIENCE = 0.2
"""The share of the time limit that a search goes on for without finding a better roster."""
LAST_TURN = 0.25
"""The least share of that patience which is left once the search has reached its last goal."""


def generate(
    problem: Problem, options: JobOptions, seconds: float, report: Report, should_stop: Callable[[], bool]
) -> ResultJson:
    """Ends early once the roster has stopped improving. A longer limit is also more patient."""
    stall = Stall(seconds * PATIENCE)

    def on_progress(progress: Progress) -> None:
        stall.note(progress)
        report(progress)

    def time_to_stop() -> bool:
        return should_stop() or stall.reached

    return solve(
        problem, seconds=seconds, on_progress=on_progress, should_stop=time_to_stop, hint=options.get("hint")
    ).as_json()


class Stall:
    """Tells when a search has stopped improving.

    That is once every goal has had a turn, and no better roster has come for `least` seconds, or for as long as it
    took to reach the last one if that is longer.
    """

    def __init__(self, least: float) -> None:
        self._least, self._gain = least, Progress(0, "")
        self._goals_waited = 0.0
        self.reached = False

    def note(self, progress: Progress) -> None:
        if progress.score != self._gain.score:
            self._gain = progress
        if progress.goals_wait:
            self._goals_waited = progress.seconds
        gained = self._gain.seconds
        until = max(gained + max(self._least, gained), self._goals_waited + self._least * LAST_TURN)
        self.reached = progress.rows is not None and progress.seconds >= until
