"""Ward file in, roster out."""

from collections.abc import Callable
from contextlib import suppress

from rosterapp.planning import messages
from rosterapp.planning.fields import Rows, WardFileError
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_rows
from rosterapp.planning.result import Progress, Result, Status
from rosterapp.planning.solvers.budget import Budget, OutOfTime
from rosterapp.planning.solvers.incumbent import Incumbent


def solve(
    problem: Problem,
    *,
    seconds: float = 60,
    seed: int = 0,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    hint: Rows | None = None,
) -> Result:
    """Find the best roster within `seconds`, model building included.

    Both callbacks run in the caller's thread: `on_progress` at each better roster and about once a second,
    `should_stop` up to 20 times a second. `hint` is a roster to start from. It may break rules, and the result
    is never worse than a valid one; one that does not fit the ward's nurses, days and cells is ignored.
    """
    budget = Budget(seconds, should_stop)
    best = Incumbent(problem, budget, on_progress)
    best.work_on(messages.finding_first())
    if hint := _fitting(hint, problem):
        best.offer(hint)
    if _status(best) != "optimal":
        # The engines take most of a second to load, which counts as solving and which the web server never needs.
        from rosterapp.planning.solvers.stages import Stages

        with suppress(OutOfTime):
            Stages(best, seed).solve(hint)
    status = _status(best)
    return Result(status, messages.ending(problem, status, best.score, stopped=budget.stopped), best.score, best.rows)


def _fitting(hint: Rows | None, problem: Problem) -> Rows | None:
    try:
        return parse_rows({"rows": hint}, problem)
    except WardFileError:
        return None


def _status(best: Incumbent) -> Status:
    if best.rows is None:
        return "infeasible" if best.impossible else "unknown"
    return "feasible" if best.unproven() else "optimal"
