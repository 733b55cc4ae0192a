"""The background job that generates a roster. `lengths` and `remedies` hold the other jobs."""

from collections.abc import Callable
from fractions import Fraction
from math import inf
from time import monotonic

from rosterapp.planning.job_types import JobOptions, Report
from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Progress, ResultJson
from rosterapp.planning.scoring import Score
from rosterapp.planning.solve import solve

EVERYDAY_LIMIT_SECONDS = 60
"""Up to this limit she is waiting at the screen. A longer one asks for the last small gains too."""
EVERYDAY_PATIENCE_SECONDS = 1.0
SMALL_GAIN = Fraction(1, 20)


def generate(
    problem: Problem, options: JobOptions, seconds: float, report: Report, should_stop: Callable[[], bool]
) -> ResultJson:
    """Ends early once the roster has stopped improving."""
    stall, began = Stall(seconds), monotonic()

    def on_progress(progress: Progress) -> None:
        stall.note(progress)
        report(progress)

    def time_to_stop() -> bool:
        return should_stop() or monotonic() - began >= stall.ends_at

    return solve(
        problem, seconds=seconds, on_progress=on_progress, should_stop=time_to_stop, hint=options.get("hint")
    ).as_json()


class Stall:
    """Tells when a search with this time limit has stopped improving. That is never while a goal waits for its turn."""

    def __init__(self, limit: float) -> None:
        self._is_everyday, self._limit = limit <= EVERYDAY_LIMIT_SECONDS, limit
        self._last_gain = Progress(0, "")
        self.ends_at = inf
        """In seconds from the start, unless the roster improves before then."""

    def note(self, progress: Progress) -> None:
        if progress.score is not None and self._is_a_gain(progress.score):
            self._last_gain = progress
        gained = self._last_gain.seconds
        patience = max(EVERYDAY_PATIENCE_SECONDS, gained / 4) if self._is_everyday else max(self._limit / 5, gained)
        self.ends_at = inf if progress.score is None or progress.goals_wait else gained + patience

    def _is_a_gain(self, score: Score) -> bool:
        """Small gains count once they add up."""
        if (before := self._last_gain.score) is None:
            return True
        if not self._is_everyday:
            return score != before
        return any(item < (1 - SMALL_GAIN) * earlier for item, earlier in zip(score, before, strict=True))
