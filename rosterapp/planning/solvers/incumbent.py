"""The best roster so far, and what is proven about it. Every method hands its rosters in here."""

from collections.abc import Callable

from rosterapp.planning import messages
from rosterapp.planning.fields import Rows
from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Progress, Status
from rosterapp.planning.scoring import Score, score_roster
from rosterapp.planning.solvers.budget import Budget

SECONDS_BETWEEN_REPORTS = 1.0


class Incumbent:
    def __init__(self, problem: Problem, budget: Budget, on_progress: Callable[[Progress], None] | None = None) -> None:
        self.problem = problem
        self.budget = budget
        self.rows: Rows | None = None
        self.score: Score | None = None
        self.impossible = False
        """Proven: no roster keeps every must-rule."""
        self._proofs: set[Score] = set()
        self._turns: set[Score] = set()
        self._on_progress = on_progress
        self._working_on = ""
        self._reported = 0.0

    def offer(self, rows: Rows) -> bool:
        """Keep the roster if the scorer passes it and it beats the best so far."""
        verdict = score_roster(self.problem, rows)
        if not verdict.valid or (self.score is not None and verdict.score >= self.score):
            return False
        self.rows, self.score = {name: list(rows[name]) for name in self.problem.names}, verdict.score
        self._report()
        return True

    def prove(self, opening: Score) -> None:
        """Record that the last of these score items is the least possible, given the ones before it."""
        self._proofs.add(opening)

    def unproven(self) -> list[int]:
        """The items of the score that may still improve. A proof lapses when an item before it does."""
        score = self.score or ()
        return [level for level, item in enumerate(score) if item and score[: level + 1] not in self._proofs]

    @property
    def status(self) -> Status:
        if self.rows is None:
            return "infeasible" if self.impossible else "unknown"
        return "feasible" if self.unproven() else "optimal"

    def is_settled(self) -> bool:
        return self.status in ("optimal", "infeasible")

    def work_on(self, words: str) -> None:
        self._working_on = words
        self._report()

    def take_up(self, level: int) -> None:
        """That item of the score has its turn."""
        self._turns.add((self.score or ())[:level])
        self.work_on(messages.working_on(self.problem, level))

    def heartbeat(self) -> None:
        """Report now and then even when nothing improves, so that the time shown keeps moving."""
        if self.budget.used - self._reported >= SECONDS_BETWEEN_REPORTS:
            self._report()

    def _report(self) -> None:
        self._reported = self.budget.used
        if self._on_progress:
            waiting = any((self.score or ())[:level] not in self._turns for level in self.unproven())
            self._on_progress(Progress(self._reported, self._working_on, self.score, self.rows, waiting))
