"""Lexicographic goal programming on the general model: a first roster, then each level of the score in turn."""

from typing import Any

from rosterapp.planning import messages
from rosterapp.planning.fields import Rows
from rosterapp.planning.solvers.cpsat import CpSat, Outcome, Values
from rosterapp.planning.solvers.general import GeneralModel, value_of
from rosterapp.planning.solvers.incumbent import Incumbent

# Shares of the time that is left.
SHARE_FOR_EVERY_GOAL = 0.5
SHARE_FOR_A_CAP = 0.75
SHARE_FOR_THE_WORST_MISS = 0.75
SHARE_BESIDE_OPEN_LEVELS = 0.5
SHARE_BEFORE_PROVEN_LEVELS = 0.85

SHORTEST_RUN_SECONDS = 0.25


class LexicographicSearch:
    """Raises OutOfTime. Whatever it has found by then is in the incumbent."""

    def __init__(self, best: Incumbent, seed: int = 0) -> None:
        self.best = best
        self.budget = best.budget
        self.model = GeneralModel(best.problem, self.budget)
        self.engine = CpSat(self.model.lp, self.budget, seed)
        self._least_worst = 0
        self.some_goal_fails = False
        self._exhausted: set[tuple[object, ...]] = set()
        """Levels with rounded costs that were solved to the end: unproven, but more time would not help."""

    def solve(self, hint: Rows | None = None) -> None:
        if self.best.rows is None:
            self.find_first(hint)
        if self.best.unproven() and not self.some_goal_fails:
            self.budget.check()
            self.meet_every_goal()
        while self._open_levels():
            for level in range(len(self.model.levels)):
                if level in self._open_levels():
                    self.budget.check()
                    self.improve(level, self.budget.left * self._share(level))

    def is_finished(self) -> bool:
        return self.best.rows is not None and not self._open_levels()

    def find_first(self, hint: Rows | None = None) -> None:
        outcome = self._run(self.budget.left, hint=self.model.values(hint) if hint else None)
        self.best.impossible = outcome.status == "infeasible"

    def meet_every_goal(self) -> None:
        """With every goal a must the model shrinks, and is often solved or refuted at once."""
        self.best.work_on(messages.meeting_every_goal())
        every_goal = [level.cost <= 0 for level in self.model.levels]
        self.some_goal_fails = (
            self._run(self.budget.left * SHARE_FOR_EVERY_GOAL, also=every_goal).status == "infeasible"
        )

    def improve(self, level: int, seconds: float) -> None:
        """Lower one item of the score, starting from the best roster and holding the items before it."""
        assert self.best.score is not None
        self.best.take_up(level)
        until = self.budget.used + seconds
        if self._is_worst_miss(level) and self._bisect_worst(until):
            self._close(level)
            return
        held, start = self.best.score[:level], self._start()
        holds = [earlier.cost <= value_of(earlier.cost, start) for earlier in self.model.levels[:level]]
        outcome = self._run(until - self.budget.used, minimise=self.model.levels[level].cost, also=holds, hint=start)
        if outcome.status == "optimal" and self.best.score[:level] == held:
            self._close(level)

    def _bisect_worst(self, until: float) -> bool:
        """Whether the least worst miss was found. A cap tightens every goal at once, which beats minimising by far."""
        cost = self.model.levels[0].cost
        reached = value_of(cost, self._start())
        while self._least_worst < reached:
            close = reached - self._least_worst <= reached // 4
            cap = reached - 1 if close else (self._least_worst + reached) // 2
            outcome = self._run((until - self.budget.used) * SHARE_FOR_A_CAP, also=[cost <= cap])
            if outcome.status == "unknown":
                return False
            if outcome.values is None:
                self._least_worst = cap + 1
            else:
                reached = value_of(cost, self.model.values(self.model.rows(outcome.values)))
        return True

    def _close(self, level: int) -> None:
        """The search of this level has come to its end."""
        assert self.best.score is not None
        opening = self.best.score[: level + 1]
        self._exhausted.add(opening)
        if all(each.exact or not item for each, item in zip(self.model.levels, opening, strict=False)):
            self.best.prove(opening)

    def _start(self) -> Values:
        assert self.best.rows is not None
        return self.model.values(self.best.rows)

    def _open_levels(self) -> list[int]:
        score = self.best.score or ()
        return [level for level in self.best.unproven() if score[: level + 1] not in self._exhausted]

    def _share(self, level: int) -> float:
        if self._open_levels() == [level]:
            # Even proven levels need time kept back: a gain on this one opens them again.
            return 1 if level == len(self.model.levels) - 1 else SHARE_BEFORE_PROVEN_LEVELS
        return SHARE_FOR_THE_WORST_MISS if self._is_worst_miss(level) else SHARE_BESIDE_OPEN_LEVELS

    def _is_worst_miss(self, level: int) -> bool:
        return level == 0 and self.best.problem.ward.method == "minmax"

    def _run(self, seconds: float, **arguments: Any) -> Outcome:
        return self.engine.run(
            max(seconds, SHORTEST_RUN_SECONDS),
            on_solution=lambda values: self.best.offer(self.model.rows(values)),
            on_wait=self.best.heartbeat,
            **arguments,
        )
