"""Ward file in; roster, or the reason that there is none, out."""

from collections.abc import Callable

from rosterapp.planning.explaining.conflict import explain
from rosterapp.planning.explaining.counting import count_out
from rosterapp.planning.explaining.wording import message
from rosterapp.planning.fields import Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Progress, Result
from rosterapp.planning.search import search
from rosterapp.planning.solvers.budget import Budget

# Counting cannot be interrupted, and up to this size it takes no time worth speaking of.
MOST_CELLS_COUNTED_FIRST = 10_000


def solve(
    problem: Problem,
    *,
    seconds: float = 60,
    seed: int = 0,
    on_progress: Callable[[Progress], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    hint: Rows | None = None,
) -> Result:
    """Find the best roster within `seconds`, model building included. Where there is none, say why.

    Both callbacks run in the caller's thread: `on_progress` at each better roster and about once a second,
    `should_stop` up to 20 times a second. `hint` is a roster to start from. It may break rules, and the result
    is never worse than a valid one; one that does not fit the ward's nurses, days and cells is ignored.
    """
    budget = Budget(seconds, should_stop)
    if len(problem.names) * problem.days > MOST_CELLS_COUNTED_FIRST or not count_out(problem):
        result = search(problem, budget, seed=seed, on_progress=on_progress, hint=hint)
        if result.status != "infeasible":
            return result
    clash = explain(problem, budget, seed, on_progress)
    return Result("infeasible", message(clash), clash=clash)
