"""Finds the best roster, or proves that there is none. Every method of solving is called from here."""

from collections.abc import Callable
from contextlib import suppress

from rosterapp.planning import messages
from rosterapp.planning.fields import OFF, Rows, WardFileError
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_rows
from rosterapp.planning.result import Progress, Result
from rosterapp.planning.rules.keep import Keep
from rosterapp.planning.solvers.budget import Budget, OutOfTime
from rosterapp.planning.solvers.cyclic import CyclicSearch
from rosterapp.planning.solvers.dated import DatedSearch
from rosterapp.planning.solvers.incumbent import Incumbent


def search(
    problem: Problem,
    budget: Budget,
    *,
    seed: int = 0,
    on_progress: Callable[[Progress], None] | None = None,
    hint: Rows | None = None,
) -> Result:
    """As `solve`, but it does not go on to explain why a ward is impossible."""
    best = Incumbent(problem, budget, on_progress)
    best.work_on(messages.finding_first())
    if hint := _fitting(hint, problem) or _roster_to_keep(problem):
        best.offer(hint)
    with suppress(OutOfTime):
        if not problem.cyclic:
            DatedSearch(best, seed, hint).solve()
        else:
            CyclicSearch(best, seed, hint).solve()
    message = messages.ending(problem, best.status, best.score, stopped=budget.stopped)
    return Result(best.status, message, best.score, best.rows, bounds=best.bounds)


def _fitting(hint: Rows | None, problem: Problem) -> Rows | None:
    try:
        return parse_rows({"rows": hint}, problem)
    except WardFileError:
        return None


def _roster_to_keep(problem: Problem) -> Rows | None:
    """The earlier roster with the fixed cells laid over it: the best one is seldom far away."""
    keeps = [rule for rule in problem.rules if isinstance(rule, Keep)]
    wished = {
        (problem.number[name], day): cell
        for keep in keeps
        for name, row in keep.rows.items()
        for day, cell in enumerate(row)
        if cell in problem.free_cells
    }
    if not wished:
        return None
    cells, days = wished | problem.fixed, range(problem.days)
    return {name: [cells.get((nurse, day)) or OFF for day in days] for nurse, name in enumerate(problem.names)}
