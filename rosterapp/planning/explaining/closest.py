"""The roster that comes closest where none keeps every must-rule.

Leave and fixed duties always stand. Cover gives way first, since agency staff can fill a gap, and rest gives way last.
"""

from collections.abc import Callable, Iterator

from rosterapp.planning.explaining.trials import variant
from rosterapp.planning.fields import LEAVE, OFF, Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Progress
from rosterapp.planning.rules.base import BaseRule, Goal
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.rules.total import Total
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.search import search
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.wardfile import Fixed

REST, OTHER_MUSTS, COVER = 1, 2, 3


def closest_roster(
    problem: Problem, budget: Budget, polish_seconds: float, on_wait: Callable[[], None], hint: Rows | None = None
) -> Rows | None:
    """Once there is a roster, it is improved for `polish_seconds`. None if the budget gave none at all."""
    found_at: list[float] = []

    def watch(progress: Progress) -> None:
        if progress.rows and not found_at:
            found_at.append(budget.used)
        on_wait()

    def enough() -> bool:
        return budget.spent() or (bool(found_at) and budget.used > found_at[0] + polish_seconds)

    fixed = _without_overlaps(problem)
    # Keeping every other must-rule as a must is far quicker, and nearly always possible.
    for only_cover, share in ((True, 0.6), (False, 1)):
        bent = variant(problem, _bent(problem, only_cover=only_cover), method="priority", fixed=fixed)
        if rows := search(bent, Budget(budget.left * share, enough), on_progress=watch, hint=hint).rows:
            for (nurse, day), cell in problem.fixed.items():
                rows[problem.names[nurse]][day] = cell
            return rows
    return None


def _bent(problem: Problem, *, only_cover: bool) -> Iterator[BaseRule]:
    for rule in problem.ward.rules:
        if rule.goal:
            rank = COVER + (rule.goal.priority if problem.ward.method == "priority" else 1)
            yield rule.model_copy(update={"goal": rule.goal.model_copy(update={"priority": rank})})
            continue
        if isinstance(rule, Cover) and rule.min:
            yield rule.model_copy(update={"max": None, "goal": Goal(priority=COVER, weight=2)})
            if rule.min > 1:
                # A thin shift is better than an empty one.
                yield rule.model_copy(update={"min": 1, "max": None, "goal": Goal(priority=COVER)})
            rule = rule.model_copy(update={"min": None})
        if only_cover:
            yield rule
        elif isinstance(rule, Total):
            yield rule.model_copy(update={"min": None, "goal": Goal(priority=REST)})
            yield rule.model_copy(update={"max": None, "goal": Goal(priority=OTHER_MUSTS)})
        else:
            yield rule.model_copy(
                update={"goal": Goal(priority=OTHER_MUSTS if rule.kind in ("cover", "keep", "together") else REST)}
            )


def _without_overlaps(problem: Problem) -> list[Fixed]:
    """Fixed shifts that overlap each other would leave no roster at all, so the search takes them for absences."""
    days = range(problem.days)
    blank = {name: [problem.fixed.get((nurse, day), OFF) for day in days] for nurse, name in enumerate(problem.names)}
    overlapping = {place for miss in score_roster(variant(problem, []), blank).broken for place in miss.places}
    return [
        Fixed(nurse=problem.names[nurse], on=[day + 1], code=LEAVE if (nurse, day) in overlapping else cell)
        for (nurse, day), cell in problem.fixed.items()
    ]
