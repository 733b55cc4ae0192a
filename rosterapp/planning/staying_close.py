"""Keeps a roster that is generated again close to the last one, by a goal ranked after all of the ward's own.

A hint alone does not: a search that has to move one cell is free to move them all.
"""

from dataclasses import replace

from rosterapp.planning import messages
from rosterapp.planning.explaining.trials import variant
from rosterapp.planning.fields import Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Result
from rosterapp.planning.rules.base import Goal
from rosterapp.planning.rules.keep import Keep
from rosterapp.planning.translation import gettext as _


def close_to(problem: Problem, rows: Rows) -> Problem:
    """The problem itself for a master plan, whose fastest method cannot keep cells, and where goals have no ranks."""
    if problem.cyclic or problem.ward.method != "priority":
        return problem
    # A copy is not validated, so this rank may be one past the last that a ward file allows.
    last = Goal().model_copy(update={"priority": max(problem.priorities, default=0) + 1})
    cells: dict[str, list[str | None]] = {name: list(row) for name, row in rows.items()}
    keep = Keep(kind="keep", name=_("Change as few cells as possible"), rows=cells, goal=last)
    return variant(problem, [*problem.ward.rules, keep])


def on_own_goals(problem: Problem, result: Result) -> Result:
    """The result of a search `close_to` a roster, with the score and the proof of the ward's own goals alone."""
    own = len(problem.priorities)
    if problem.ward.method != "priority" or result.score is None or result.bounds is None or len(result.score) == own:
        return result
    score, bounds = result.score[:own], result.bounds[:own]
    result = replace(result, score=score, bounds=bounds)
    if any(item > bound for item, bound in zip(score, bounds, strict=True)):
        return result
    return replace(result, status="optimal", message=messages.ending(problem, "optimal", score, stopped=False))
