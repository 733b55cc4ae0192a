"""Goal programming on the general model: a first roster, then each level of the score in turn."""

from math import inf
from typing import Any

from rosterapp.planning import messages
from rosterapp.planning.fields import Rows
from rosterapp.planning.solvers.cpsat import CpSat, Outcome
from rosterapp.planning.solvers.general import GeneralModel, value_of
from rosterapp.planning.solvers.incumbent import Incumbent

# Shares of the time that is left.
SHARE_FOR_EVERY_GOAL = 0.3
SHARE_BEFORE_OPEN_LEVELS = 0.5
SHARE_BEFORE_PROVEN_LEVELS = 0.85

SHORTEST_RUN_SECONDS = 0.25
PATIENCE_SECONDS = 1.0


class Stages:
    """Raises OutOfTime. Whatever it has found by then is in the incumbent."""

    def __init__(self, best: Incumbent, seed: int = 0) -> None:
        self.best = best
        self.budget = best.budget
        self.model = GeneralModel(best.problem, self.budget)
        self.engine = CpSat(self.model.lp, self.budget, seed)
        self._exhausted: set[tuple[object, ...]] = set()
        """Levels with rounded costs that were solved to the end: unproven, but more time would not help."""

    def solve(self, hint: Rows | None = None) -> None:
        if self.best.rows is None:
            self.find_first(hint)
        if self.best.unproven():
            self.budget.check()
            self.meet_every_goal()
        while self._open_levels():
            for level in range(len(self.model.levels)):
                if level in self._open_levels():
                    self.budget.check()
                    self.improve(level, self.budget.left * self._share(level))

    def find_first(self, hint: Rows | None = None) -> None:
        outcome = self._run(self.budget.left, hint=hint and self.model.values(hint))
        self.best.impossible = outcome.status == "infeasible"

    def meet_every_goal(self) -> None:
        """With every goal a must the model shrinks, and is often solved or refuted at once."""
        self.best.work_on(messages.meeting_every_goal())
        self._run(self.budget.left * SHARE_FOR_EVERY_GOAL, also=[level.cost <= 0 for level in self.model.levels])

    def improve(self, level: int, seconds: float) -> None:
        """Lower one item of the score, starting from the best roster and holding the items before it."""
        self.best.work_on(messages.working_on(self.best.problem, level))
        if level or self.best.problem.ward.method != "minmax":
            self._minimise(level, seconds)
            return
        # Demanding a smaller worst miss tightens every goal at once, which proves far sooner than minimising does.
        until = self.budget.used + seconds
        self._minimise(level, seconds / 2, patience=PATIENCE_SECONDS)
        while level in self._open_levels() and self.budget.used < until:
            self.budget.check()
            self._minimise(level, until - self.budget.used, gain=1, patience=PATIENCE_SECONDS)

    def _minimise(self, level: int, seconds: float, gain: int = 0, patience: float = inf) -> None:
        """Look among the rosters that cost at least `gain` less than the best one."""
        assert self.best.rows is not None
        assert self.best.score is not None
        levels, held = self.model.levels[: level + 1], self.best.score[:level]
        cost, start = levels[-1].cost, self.model.values(self.best.rows)
        holds = [earlier.cost <= value_of(earlier.cost, start) for earlier in levels[:-1]]
        if gain:
            holds.append(cost <= value_of(cost, start) - gain)
        outcome = self._run(seconds, minimise=cost, also=holds, hint=start, patience=patience)
        finished = outcome.status == "optimal" or (gain and outcome.status == "infeasible")
        if not finished or self.best.score[:level] != held:
            return
        opening = self.best.score[: level + 1]
        self._exhausted.add(opening)
        if all(each.exact or not item for each, item in zip(levels, opening, strict=True)):
            self.best.prove(opening)

    def _open_levels(self) -> list[int]:
        score = self.best.score or ()
        return [level for level in self.best.unproven() if score[: level + 1] not in self._exhausted]

    def _share(self, level: int) -> float:
        """Even proven levels need time kept back: a gain on this one opens them again."""
        if level == len(self.model.levels) - 1 and self._open_levels() == [level]:
            return 1
        return SHARE_BEFORE_OPEN_LEVELS if level < self._open_levels()[-1] else SHARE_BEFORE_PROVEN_LEVELS

    def _run(self, seconds: float, **arguments: Any) -> Outcome:
        return self.engine.run(
            max(seconds, SHORTEST_RUN_SECONDS),
            on_solution=lambda values: self.best.offer(self.model.rows(values)),
            on_wait=self.best.heartbeat,
            **arguments,
        )
