"""The background job that follows a proof that no roster exists: the closest roster, then the changes that help."""

from collections.abc import Callable

from rosterapp.planning.explaining.closest import closest_roster
from rosterapp.planning.explaining.trials import Trials, musts, variant
from rosterapp.planning.job_types import Label, LadderJson, RemediesOptions, RemediesResult, Remedy, Report, Step
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.result import Progress
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.translation import gettext as _

# Shares of the job's time.
CLOSEST_SHARE = 0.5
POLISH_SHARE = 0.1
LEAST_TRIAL_SHARE = 0.05
TRIALS_TO_AN_IDEA = 4


def find_remedies(
    problem: Problem, options: RemediesOptions[Label], seconds: float, report: Report, should_stop: Callable[[], bool]
) -> RemediesResult[Label]:
    budget, ideas = Budget(seconds, should_stop), options["ideas"]
    working_on = _("Making the closest roster")

    def tell() -> None:
        report(Progress(budget.used, working_on))

    rows = None
    if not options.get("has_closest"):
        for_closest = Budget(seconds * CLOSEST_SHARE, budget.spent)
        rows = closest_roster(problem, for_closest, seconds * POLISH_SHARE, tell, options.get("hint"))
    trials = Trials(budget, on_wait=tell)
    if rows:
        trials.remember(problem, rows)
    climber = _Climber(problem, trials, seconds * LEAST_TRIAL_SHARE)
    remedies, unchecked = [], 0
    for number, ladders in enumerate(ideas):
        working_on = _("Trying change %(number)d of %(count)d") % {"number": number + 1, "count": len(ideas)}
        climber.begin(2 * budget.left / (len(ideas) - number))
        if remedy := next(filter(None, (climber.climb(ladder) for ladder in ladders)), None):
            remedies.append(remedy)
        else:
            unchecked += climber.in_doubt
    return {"rows": rows, "remedies": remedies, "unchecked": unchecked}


class _Climber:
    def __init__(self, problem: Problem, trials: Trials, least_seconds: float) -> None:
        self._file, self._trials, self._least_seconds = problem.ward.as_json(), trials, least_seconds
        self._until = self._trial_seconds = 0.0
        self.in_doubt = False
        """Time ran out on a step of the idea in hand."""

    def begin(self, seconds: float) -> None:
        self._until, self.in_doubt = self._trials.budget.used + seconds, False
        self._trial_seconds = max(self._least_seconds, seconds / TRIALS_TO_AN_IDEA)

    def climb(self, ladder: LadderJson[Label]) -> Remedy[Label] | None:
        """The lowest step that gives a roster, with that roster."""
        steps = ladder["steps"]
        found: Remedy[Label] | None = None
        low, high, tried = 0, len(steps), 0
        while low < high:
            # Most often either the first step does it, or not even the last.
            place = low if not (ladder["steady"] and tried) else (low + high) // 2 if found else high - 1
            tried += 1
            if self._works(steps[place]):
                assert self._trials.rows is not None
                found, high = {"fix": steps[place]["fix"], "rows": self._trials.rows}, place
            else:
                low = place + 1
        return found

    def _works(self, step: Step[Label]) -> bool:
        budget, verdict = self._trials.budget, None
        if budget.used < self._until and not budget.spent():
            changed = parse_problem(self._file | step["fields"])
            verdict = self._trials.impossible(variant(changed, musts(changed)), self._trial_seconds)
        self.in_doubt |= verdict is None
        return verdict is False
