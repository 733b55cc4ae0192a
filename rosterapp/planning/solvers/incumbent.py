"""The best roster so far, and what is proven about it. Every method hands its rosters in here."""

from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction

from rosterapp.planning import messages
from rosterapp.planning.fields import Rows
from rosterapp.planning.primitives import Miss
from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Progress, Status
from rosterapp.planning.scoring import Score, score_roster
from rosterapp.planning.solvers.budget import Budget

SECONDS_BETWEEN_REPORTS = 1.0
FULL_TURN_SECONDS = 10.0
"""An exact method has no natural end to its turn on a level. After this long, the level counts as having had one."""


class Incumbent:
    """A level is an item of the score. What is known of one holds only while the levels before it stay as they are."""

    def __init__(self, problem: Problem, budget: Budget, on_progress: Callable[[Progress], None] | None = None) -> None:
        self.problem = problem
        self.budget = budget
        self.rows: Rows | None = None
        self.score: Score | None = None
        self.missed: list[Miss] = []
        self.impossible = False
        """Proven: no roster keeps every must-rule."""
        # Both are by the items before the level.
        self._bounds: dict[Score, Fraction] = defaultdict(Fraction)
        self._seconds_spent: dict[Score, float] = defaultdict(float)
        self._level_in_hand: int | None = None
        self._on_progress = on_progress
        self._working_on = ""
        self._reported = 0.0

    def offer(self, rows: Rows) -> bool:
        """Keep the roster if the scorer passes it and it beats the best so far."""
        verdict = score_roster(self.problem, rows)
        if not verdict.valid or (self.score is not None and verdict.score >= self.score):
            return False
        self.rows, self.score = {name: list(rows[name]) for name in self.problem.names}, verdict.score
        self.missed = verdict.missed
        self._report()
        return True

    def prove(self, opening: Score) -> None:
        """Record that the last of these items is a lower bound, for rosters that equal the ones before it."""
        self._bounds[opening[:-1]] = max(self._bounds[opening[:-1]], opening[-1])

    @property
    def bounds(self) -> Score | None:
        """The lower bound on each level."""
        return self.score and tuple(self._bounds[self.score[:level]] for level in range(len(self.score)))

    def unproven(self) -> list[int]:
        """The levels that may still improve."""
        score = self.score or ()
        return [level for level, item in enumerate(score) if item > self._bounds[score[:level]]]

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
        self._level_in_hand = None

    def take_up(self, level: int) -> None:
        self.work_on(messages.working_on(self.problem, level))
        self._level_in_hand = level

    def end_round(self) -> None:
        """A heuristic has given every level a full turn."""
        score = self.score or ()
        self._seconds_spent |= {score[:level]: FULL_TURN_SECONDS for level in range(len(score))}
        self._report()

    def heartbeat(self) -> None:
        """Report now and then even when nothing improves, so that the time shown keeps moving."""
        if self.budget.used - self._reported >= SECONDS_BETWEEN_REPORTS:
            self._report()

    def _report(self) -> None:
        score, now = self.score or (), self.budget.used
        if self._level_in_hand is not None:
            self._seconds_spent[score[: self._level_in_hand]] += now - self._reported
        self._reported = now
        if self._on_progress:
            waiting = any(self._seconds_spent[score[:level]] < FULL_TURN_SECONDS for level in self.unproven())
            self._on_progress(Progress(now, self._working_on, self.score, self.rows, waiting, self.bounds))
