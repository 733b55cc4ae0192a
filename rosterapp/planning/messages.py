"""What a solve tells the head nurse while it runs and when it ends."""

from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Status
from rosterapp.planning.scoring import Score
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import listing


def finding_first() -> str:
    return _("Looking for a roster that keeps every must-rule")


def meeting_every_goal() -> str:
    return _("Trying to meet every goal at once")


def working_on(problem: Problem, level: int) -> str:
    """The work on one item of the score."""
    if problem.ward.method == "weighted":
        return _("Balancing all the goals by their weights")
    if problem.ward.method == "minmax":
        return _("Reducing the remaining misses") if level else _("Making the worst miss as small as possible")
    priority = problem.priorities[level]
    names = dict.fromkeys(rule.name for rule in problem.rules if rule.goal and rule.goal.priority == priority)
    values = {"number": level + 1, "count": len(problem.priorities), "names": listing(list(names))}
    return _("Goal %(number)d of %(count)d: %(names)s") % values


def ending(problem: Problem, status: Status, score: Score | None, *, stopped: bool) -> str:
    if status == "infeasible":
        return _("No roster can keep all of the must-rules at once.")
    if status == "unknown":
        if stopped:
            return _("Stopped before a roster was found. One may still exist.")
        return _("Time ran out before a roster was found. One may still exist: try for longer.")
    if status == "feasible":
        if stopped:
            return _("Stopped early. This roster keeps every must-rule, but a better one may exist.")
        return _("This is the best roster found in the time. It keeps every must-rule, but a better one may exist.")
    if score and any(score):
        return _("This roster keeps every must-rule, and no roster comes closer to your goals.")
    # A goal of weight 0 can be missed at a score of 0.
    weights = [rule.goal.weight for rule in problem.rules if rule.goal]
    if not weights or not all(weights):
        return _("This roster keeps every must-rule.")
    return _("This roster keeps every must-rule and meets every goal.")
