"""Lexicographic goal programming on the flow: first the most levels that can be 0, then each other level in turn."""

from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import takewhile
from random import Random

from rosterapp.planning import messages
from rosterapp.planning.scoring import Score
from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.flow.branch import Branch, branches_within
from rosterapp.planning.solvers.flow.commodities import commodities_of
from rosterapp.planning.solvers.flow.objective import Cost, Limits, Objective
from rosterapp.planning.solvers.incumbent import Incumbent

DIVES_A_TURN = 8
SECONDS_OF_DIVES_BEFORE_EXACT = 0.2
EXACT_SECONDS_A_TURN = 0.8
EXACT_ARCS_A_TURN = 1_200
MOST_EXACT_ARCS = 20_000
LIMITS_REMEMBERED = 4


class NetworkFlow:
    """Raises TooLarge where the ward does not suit it."""

    def __init__(self, best: Incumbent, seed: int = 0) -> None:
        self.best, self.budget = best, best.budget
        self._commodities, self._objective = commodities_of(best.problem), Objective(best.problem)
        self._random = Random(seed)
        self._branches: dict[Limits, list[Branch]] = {}
        self._too_large: set[Limits] = set()
        self._thinned: set[Limits] = set()
        """The graphs for these limits hold only some of the valid rows, so they can find but not prove."""
        self._empty: set[Limits] = set()
        self._turn = 1
        self._worked = False
        if self._objective.first_sum:
            self._ladder = [Limits(worst=Fraction(0), met=1), Limits()]
        else:
            self._ladder = [Limits(met) for met in range(self._objective.levels, -1, -1)]
        self._untried = list(self._ladder)

    @property
    def some_goal_fails(self) -> bool:
        """Proven."""
        return self._ladder[0] in self._empty

    @property
    def proofs(self) -> int:
        """How many limits are proven out of reach."""
        return len(self._empty)

    def solve(self) -> None:
        """Returns once all is proven, or the rest is too large. After OutOfTime it can be called again."""
        while not self.best.is_settled():
            self._worked = False
            self._descend()
            for level in range(len(self.best.score or ())):
                if level in self.best.unproven():
                    self._improve(level)
            if not self._worked:
                return
            self._turn += 1
            self._untried = list(self._ladder)

    def _descend(self) -> None:
        """The stricter the limits, the smaller the graphs and the better any roster in them."""
        best = self.best
        while self._untried and not self._has_one_within(limits := self._untried[0]):
            if limits == self._ladder[0] and best.problem.priorities:
                best.work_on(messages.meeting_every_goal())
            elif best.rows is None:
                best.work_on(messages.finding_first())
            if self._seek(limits, ()) and limits == Limits():
                best.impossible = True
            self._untried.pop(0)

    def _has_one_within(self, limits: Limits) -> bool:
        return self.best.score is not None and not any(self.best.score[: limits.met])

    def _improve(self, level: int) -> None:
        best, first_sum = self.best, self._objective.first_sum
        best.take_up(level)
        while level in best.unproven() and (score := best.score):
            if level < first_sum:
                is_least = self._seek(Limits(worst=score[0], below_worst=True), ())
            else:
                *held, reached = self._objective.sums(score)[: level - first_sum + 1]
                met = len(list(takewhile(lambda item: not item, held)))
                is_least = reached == 1 and met == len(held) and Limits(met + 1) in self._empty
                is_least = is_least or self._seek(Limits(met, score[0] if first_sum else None), (*held, reached - 1))
            if is_least:
                best.prove(score[: level + 1])
            if not self._has_beaten(score, level + 1):
                return

    def _seek(self, limits: Limits, most: Cost) -> bool:
        """One turn of looking for a roster within the limits and sums. True is a proof that there is none."""
        if limits in self._empty or limits in self._too_large:
            return limits in self._empty
        try:
            branches = self._within(limits)
            found = any(self._try(branch, branches, limits, most) for branch in list(branches))
            is_none = not found and not any(branch.may_reach(most) for branch in branches)
        except TooLarge:
            self._too_large.update(self._no_stricter(limits))
            return False
        if is_none and limits in self._thinned:
            return False
        self._worked = True
        if is_none and not most:
            self._empty.add(limits)
            del self._branches[limits]
        return is_none

    def _try(self, branch: Branch, branches: list[Branch], limits: Limits, most: Cost) -> bool:
        """Whether the branch gave such a roster. It may hand its place in `branches` to narrower ones."""
        if branch.may_reach(most):
            branch.tighten(most[:-1])
        if not branch.may_reach(most):
            return False
        before, is_small = self.best.score, branch.arcs <= min(EXACT_ARCS_A_TURN * self._turn**2, MOST_EXACT_ARCS)

        def dives_find(count: int) -> bool:
            for _ in range(count):
                branch.dive(most[:-1])
                if self._is_found(before, limits, most):
                    return True
            return False

        if dives_find(min(DIVES_A_TURN, 1)):
            return True
        if (narrower := branch.narrowed()) is not None:
            place = branches.index(branch)
            branches[place : place + 1] = narrower
            return any(self._try(each, branches, limits, most) for each in narrower)
        with self.budget.part(SECONDS_OF_DIVES_BEFORE_EXACT * self._turn if is_small else self.budget.left):
            if dives_find(DIVES_A_TURN * self._turn):
                return True
        self.budget.check()
        if is_small:
            with self.budget.part(EXACT_SECONDS_A_TURN * self._turn):
                branch.exhaust(most)
            self.budget.check()
        return self._is_found(before, limits, most)

    def _is_found(self, before: Score | None, limits: Limits, most: Cost) -> bool:
        if before is not None and (most or limits.below_worst):
            return self._has_beaten(before, self._objective.first_sum + len(most))
        return self._has_one_within(limits)

    def _has_beaten(self, score: Score, items: int) -> bool:
        return self.best.score is not None and self.best.score[:items] < score[:items]

    def _within(self, limits: Limits) -> list[Branch]:
        if limits not in self._branches:
            if len(self._branches) >= LIMITS_REMEMBERED:
                del self._branches[next(iter(self._branches))]
            self._branches[limits] = self._build(limits)
        self._branches[limits] = self._branches.pop(limits)
        return self._branches[limits]

    def _build(self, limits: Limits) -> list[Branch]:
        build = partial(branches_within, limits, self._commodities, self._objective, self.best, self._random)
        if limits not in self._thinned:
            with suppress(TooLarge):
                return build(thinned=False)
            self._thinned.update(self._no_stricter(limits))
        return build(thinned=True)

    def _no_stricter(self, limits: Limits) -> list[Limits]:
        """These limits, and the looser ones, whose graphs can only be larger."""
        return self._ladder[self._ladder.index(limits) :] if limits in self._ladder else [limits]
