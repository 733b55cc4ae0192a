"""Finds must-rules that cannot hold together, none of them spare."""

from collections.abc import Callable
from functools import partial

from rosterapp.planning.clash import Clash, Site
from rosterapp.planning.explaining.counting import count_out
from rosterapp.planning.explaining.narrowing import narrow
from rosterapp.planning.explaining.trials import Trials, musts, shrink, variant
from rosterapp.planning.explaining.wording import reason
from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Progress
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.translation import gettext as _

FIRST_TRIAL_SECONDS = 2.0
MOST_RULES_NARROWED = 8
"""A clash of more rules than this lies all round a cycle, so naming days would not help her."""


def explain(
    problem: Problem, budget: Budget, seed: int = 0, on_progress: Callable[[Progress], None] | None = None
) -> Clash:
    """Explain a problem that is proven impossible, in what is left of the budget that proved it."""

    def report() -> None:
        if on_progress:
            on_progress(Progress(budget.used, _("No roster can keep every must-rule. Finding the rules that clash")))

    names, minimal = _fewest_names(problem, Trials(budget, seed, report))
    core = _only(problem, names)
    tangled = problem.cyclic and not problem.fixed and len(names) > MOST_RULES_NARROWED
    site = (
        _whole_day(problem, core, names)
        or count_out(core)
        or (Site([], [], []) if tangled else narrow(core, Trials(budget, seed, report)))
    )
    return Clash(names, minimal, site, reason(core, site, minimal=minimal))


def _whole_day(problem: Problem, core: Problem, names: list[str]) -> Site | None:
    """Where needs clash only when added up, the sum to quote is all that the day needs, not just enough to fail."""
    if len(names) < 2 or any(rule.kind != "cover" for rule in musts(core)) or not (site := count_out(core)):
        return None
    whole = count_out(variant(problem, (rule for rule in musts(problem) if rule.kind == "cover")))
    return whole if whole and whole.days[:1] == site.days[:1] else site


def _fewest_names(problem: Problem, trials: Trials) -> tuple[list[str], bool]:
    """A hard trial is put off, since it often turns easy once other rules are gone."""
    rules = musts(problem)
    in_order = list(dict.fromkeys(rule.name for rule in rules))
    # Cover goes last: a clash that lies in the cover alone is the plainest to explain.
    of_cover = {rule.name for rule in rules if rule.kind == "cover"}
    kept = sorted(in_order, key=lambda name: name in of_cover)
    # Counting is far quicker than solving, so it drops what it can first.
    if count_out(problem):
        kept, _undecided = shrink(kept, partial(_counted_out, problem, trials.budget))
    doubted = kept
    seconds = max(FIRST_TRIAL_SECONDS, 2 * trials.budget.used)
    while doubted and not trials.budget.spent():
        kept, doubted = shrink(kept, partial(_impossible, problem, trials, seconds), doubted)
        seconds *= 3
    needed = set(kept)
    return [name for name in in_order if name in needed], not doubted


def _counted_out(problem: Problem, budget: Budget, names: list[str]) -> bool | None:
    return None if budget.spent() else count_out(_only(problem, names)) is not None


def _impossible(problem: Problem, trials: Trials, seconds: float, names: list[str]) -> bool | None:
    return None if trials.budget.spent() else trials.impossible(_only(problem, names), seconds)


def _only(problem: Problem, names: list[str]) -> Problem:
    chosen = set(names)
    return variant(problem, (rule for rule in musts(problem) if rule.name in chosen))
