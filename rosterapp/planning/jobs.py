"""The work that a background run hands to its child process."""

from collections.abc import Callable
from typing import Any

from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Progress
from rosterapp.planning.solve import solve

PATIENCE = 0.2
"""The share of the time limit that a search goes on for without a gain."""
LAST_TURN = 0.25
"""Of that, what the last goal to be taken up gets at least."""

Json = dict[str, Any]
Report = Callable[[Progress], None]
Job = Callable[[Problem, Json, float, Report, Callable[[], bool]], Json]
"""A module-level function of the problem, the options, the seconds allowed, a progress callback and `should_stop`.

Rows that it reports must fit the problem. After a crash, the last of them come back as the option `hint`.
"""


def generate(problem: Problem, options: Json, seconds: float, report: Report, should_stop: Callable[[], bool]) -> Json:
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
    """No gain for `least` seconds, nor for as long as the last gain took to come, and every goal has had a turn."""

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
