"""Decides whether must-rules can hold together."""

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from rosterapp.planning.explaining.counting import count_out
from rosterapp.planning.fields import Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.search import search
from rosterapp.planning.solvers.budget import Budget

Item = TypeVar("Item")
ROSTERS_REMEMBERED = 8
ONE_BY_ONE = 6


def musts(problem: Problem) -> list[BaseRule]:
    return [rule for rule in problem.ward.rules if not rule.goal]


def variant(problem: Problem, rules: Iterable[BaseRule], **fields: Any) -> Problem:
    """The same ward under other rules."""
    return Problem(problem.ward.model_copy(update={"rules": list(rules), **fields}))


class Trials:
    def __init__(self, budget: Budget, seed: int = 0, on_wait: Callable[[], None] = lambda: None) -> None:
        self.budget = budget
        self.rows: Rows | None = None
        """The roster that settled the last trial, if one did."""
        self._seed = seed
        self._on_wait = on_wait
        self._found: deque[tuple[object, Rows]] = deque(maxlen=ROSTERS_REMEMBERED)

    def impossible(self, problem: Problem, seconds: float) -> bool | None:
        """For a problem without goals. Both True and False are proven; None means that time ran out."""
        self.rows = None
        if self.budget.spent():
            return None
        self._on_wait()
        for shape, rows in self._found:
            if shape == _shape(problem) and score_roster(problem, rows).valid:
                self.rows = rows
                return False
        if count_out(problem):
            return True
        budget = Budget(min(seconds, self.budget.left), self.budget.spent)
        result = search(problem, budget, seed=self._seed, on_progress=lambda _progress: self._on_wait())
        if result.rows is None:
            return True if result.status == "infeasible" else None
        self.rows = result.rows
        self.remember(problem, result.rows)
        return False

    def remember(self, problem: Problem, rows: Rows) -> None:
        """Scoring a known roster may spare a later trial its search."""
        self._found.appendleft((_shape(problem), rows))


def _shape(problem: Problem) -> object:
    return problem.names, problem.days, problem.cells


def shrink(
    items: Sequence[Item], impossible: Callable[[list[Item]], bool | None], doubted: Sequence[Item] | None = None
) -> tuple[list[Item], list[Item]]:
    """Drop every item, or every doubted one, that the clash does not need; the earlier ones first.

    Returns those that are left, and those among them that time did not suffice to judge.
    """
    kept, undecided = list(items), []
    waiting = _split(list(items if doubted is None else doubted))
    while waiting:
        part = waiting.pop(0)
        gone = set(part)
        rest = [item for item in kept if item not in gone]
        verdict = impossible(rest)
        if verdict:
            kept = rest
        elif verdict is None:
            undecided += part
        elif len(part) > 1:
            waiting[:0] = _split(part)
    return kept, undecided


def _split(items: list[Item]) -> list[list[Item]]:
    if len(items) <= ONE_BY_ONE:
        return [[item] for item in items]
    return [items[: len(items) // 2], items[len(items) // 2 :]]
