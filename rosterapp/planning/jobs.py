"""The background job that generates a roster. `lengths` and `remedies` hold the other jobs."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from math import inf

from rosterapp.planning import messages
from rosterapp.planning.explaining.counting import count_out
from rosterapp.planning.fields import Rows
from rosterapp.planning.giving_way import only_overtime_would_do, with_cover_held, with_needs_priced
from rosterapp.planning.job_types import GenerateResult, Report, SearchOptions, Shortage
from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Progress, Result, Status
from rosterapp.planning.scoring import Score, plain_score, score_roster
from rosterapp.planning.search import search
from rosterapp.planning.solve import MOST_CELLS_COUNTED_FIRST, solve
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.staying_close import close_to, on_own_goals

EVERYDAY_LIMIT_SECONDS = 60
"""Up to this limit she is waiting at the screen. A longer one asks for the last small gains too."""
EVERYDAY_PATIENCE_SECONDS = 1.0
FIRST_RANK_PATIENCE_SECONDS = 5.0
"""While the goals that matter most are missed, and that is not proven necessary."""
SMALL_GAIN = Fraction(1, 20)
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
    seed = options.get("seed", 0)
    searched = close_to(problem, hint) if hint and options.get("stay_close") else problem
    whole = _Stage(budget, report, seed, Stall(seconds))
    if not needs:
        return {**on_own_goals(problem, whole.solve(searched, hint)).as_json()}
    if not (shortage := _counted_shortage(problem, needs)):
        can_wait = all(problem.rules[index].goal for index in needs)

        def give_up() -> bool:
            return whole.enough() or not (can_wait or whole.has_roster or budget.used < seconds * FULL_COVER_SHARE)

        result = search(searched, Budget(budget.left, give_up), seed=seed, on_progress=whole.note, hint=hint)
        if result.rows or should_stop() or options.get("only_if_counted"):
            return {**on_own_goals(problem, result).as_json()}
        shortage = {"cause": "rules" if result.status == "infeasible" else "time", "reason": ""}
    # One gap fewer is worth waiting for, however many there are.
    share = budget.left * PRICING_SHARE
    pricing = _Stage(budget, report, seed, Stall(share, every_gain_counts=True), share)
    result = pricing.solve(with_needs_priced(searched, needs), hint)
    if result.rows:
        held = with_cover_held(searched, needs, result.rows)
        result = _Stage(budget, report, seed, Stall(seconds)).solve(held, result.rows)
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
    status: Status = "feasible" if verdict.valid else "infeasible" if shortage["cause"] == "rules" else "unknown"
    message = messages.ending(problem, status, verdict.score, stopped=False) if verdict.valid else shortage["reason"]
    found = replace(result, status=status, message=message, bounds=None).as_json()
    return {**found, "score": plain_score(verdict.score), "shortage": shortage}


class _Stage:
    """One search of a job. Once it has a roster, it ends after `seconds`, or sooner if that stops improving."""

    def __init__(self, budget: Budget, report: Report, seed: int, stall: "Stall", seconds: float = inf) -> None:
        self._budget, self._report, self._seed, self._began = budget, report, seed, budget.used
        self._stall, self._until = stall, budget.used + seconds
        self.has_roster = False

    def solve(self, problem: Problem, hint: Rows | None) -> Result:
        left, seed = self._budget.left, self._seed
        return solve(problem, seconds=left, seed=seed, on_progress=self.note, should_stop=self.enough, hint=hint)

    def note(self, progress: Progress) -> None:
        self.has_roster |= progress.rows is not None
        self._stall.note(progress)
        self._report(replace(progress, seconds=self._began + progress.seconds))

    def enough(self) -> bool:
        is_stopped = self._budget.spent() and self._budget.stopped
        is_overdue = self.has_roster and self._budget.left > 0 and self._budget.used > self._until
        return is_stopped or is_overdue or self._budget.used - self._began >= self._stall.ends_at


class Stall:
    """Tells when a search with this time limit has stopped improving. That is never while a goal waits for its turn."""

    def __init__(self, limit: float, *, every_gain_counts: bool = False) -> None:
        self._is_everyday, self._limit = limit <= EVERYDAY_LIMIT_SECONDS and not every_gain_counts, limit
        self._last_gain = Progress(0, "")
        self.ends_at = inf
        """In seconds from the start, unless the roster improves before then."""

    def note(self, progress: Progress) -> None:
        if progress.score is not None and self._is_a_gain(progress.score):
            self._last_gain = progress
        gained = self._last_gain.seconds
        is_first_open = progress.score and progress.bounds and progress.score[0] > progress.bounds[0]
        least = FIRST_RANK_PATIENCE_SECONDS if is_first_open else EVERYDAY_PATIENCE_SECONDS
        patience = max(least, gained / 4) if self._is_everyday else max(self._limit / 5, gained)
        self.ends_at = inf if progress.score is None or progress.goals_wait else gained + patience

    def _is_a_gain(self, score: Score) -> bool:
        """Small gains count once they add up."""
        if (before := self._last_gain.score) is None:
            return True
        if not self._is_everyday:
            return score != before
        return any(item < (1 - SMALL_GAIN) * earlier for item, earlier in zip(score, before, strict=True))
