"""The background job that generates a roster. `lengths` and `remedies` hold the other jobs."""

from collections.abc import Callable
from dataclasses import replace

from rosterapp.planning import messages
from rosterapp.planning.explaining.counting import count_out
from rosterapp.planning.fields import Rows
from rosterapp.planning.giving_way import only_overtime_would_do, with_cover_held, with_needs_priced
from rosterapp.planning.job_types import GenerateResult, Report, SearchOptions, Shortage
from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Progress, Result
from rosterapp.planning.scoring import plain_score, score_roster
from rosterapp.planning.search import search
from rosterapp.planning.solve import MOST_CELLS_COUNTED_FIRST, solve
from rosterapp.planning.solvers.budget import Budget

PATIENCE = 0.2
"""The share of the time limit that a search goes on for without finding a better roster."""
LAST_TURN = 0.25
"""The least share of that patience which is left once the search has reached its last goal."""
FULL_COVER_SHARE = 0.25
"""The share of the time limit after which, with no roster yet, the needs give way."""
PRICING_SHARE = 0.4
"""The share of the time then left that may go to deciding which shifts stay open."""


def generate(
    problem: Problem, options: SearchOptions, seconds: float, report: Report, should_stop: Callable[[], bool]
) -> GenerateResult:
    """Ends early once the roster has stopped improving. A longer limit is also more patient.

    Where the `needs` cannot all be met, or are slow to be, the result has open shifts and says why in `shortage`.
    """
    budget, needs, hint = Budget(seconds, should_stop), options.get("needs"), options.get("hint")
    whole = _Stage(budget, report, seconds)
    if not needs:
        return {**whole.solve(problem, hint).as_json()}
    if not (shortage := _counted_shortage(problem, needs)):
        can_wait = all(problem.rules[index].goal for index in needs)

        def give_up() -> bool:
            return whole.enough() or not (can_wait or whole.has_roster or budget.used < seconds * FULL_COVER_SHARE)

        result = search(problem, Budget(budget.left, give_up), on_progress=whole.note, hint=hint)
        if result.rows or should_stop() or options.get("only_if_counted"):
            return {**result.as_json()}
        shortage = {"cause": "rules" if result.status == "infeasible" else "time", "reason": ""}
    result = _Stage(budget, report, budget.left * PRICING_SHARE).solve(with_needs_priced(problem, needs), hint)
    if result.rows:
        result = _Stage(budget, report, seconds).solve(with_cover_held(problem, needs, result.rows), result.rows)
    return _with_open_shifts(problem, result, shortage)


def _counted_shortage(problem: Problem, needs: list[int]) -> Shortage | None:
    if len(problem.names) * problem.days > MOST_CELLS_COUNTED_FIRST:
        return None
    if site := count_out(problem):
        return {"cause": "rules", "reason": site.reason}
    return {"cause": "contracts", "reason": ""} if only_overtime_would_do(problem, needs) else None


def _with_open_shifts(problem: Problem, result: Result, shortage: Shortage) -> GenerateResult:
    """The result as it stands under the ward's own rules. What was proven of the prices says nothing of those."""
    if result.rows is None:
        return {**result.as_json()}
    verdict = score_roster(problem, result.rows)
    status = "feasible" if verdict.valid else "infeasible" if shortage["cause"] == "rules" else "unknown"
    message = messages.ending(problem, status, verdict.score, stopped=False) if verdict.valid else shortage["reason"]
    found = replace(result, status=status, message=message).as_json()
    return {**found, "score": plain_score(verdict.score), "shortage": shortage}


class _Stage:
    """One search of a job. Once it has a roster, it ends after `seconds`, or sooner if that stops improving."""

    def __init__(self, budget: Budget, report: Report, seconds: float) -> None:
        self._budget, self._report, self._began = budget, report, budget.used
        self._stall, self._until = Stall(seconds * PATIENCE), budget.used + seconds
        self.has_roster = False

    def solve(self, problem: Problem, hint: Rows | None) -> Result:
        return solve(problem, seconds=self._budget.left, on_progress=self.note, should_stop=self.enough, hint=hint)

    def note(self, progress: Progress) -> None:
        self.has_roster |= progress.rows is not None
        self._stall.note(progress)
        self._report(replace(progress, seconds=self._began + progress.seconds))

    def enough(self) -> bool:
        is_stopped = self._budget.spent() and self._budget.stopped
        is_overdue = self.has_roster and self._budget.left > 0 and self._budget.used > self._until
        return is_stopped or is_overdue or self._stall.reached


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
