"""How much a longer search could still gain, from the lower bounds that the last one proved."""

from math import ceil

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models.run_json import GenerateAnswer
from rosterapp.planning.problem import Problem
from rosterapp.planning.words import listing


def headroom(problem: Problem, answer: GenerateAnswer) -> str:
    """Of the first item of the score that is not proven best, since a gain there may cost the later ones.

    Empty where nothing is known.
    """
    pairs = enumerate(zip(answer.get("score") or (), answer.get("bounds", ()), strict=False))
    level, score, bound = next(((at, score, bound) for at, (score, bound) in pairs if score > bound), (0, 0.0, 0.0))
    if not (level or bound):
        return ""
    values: dict[str, object] = {"share": ceil(round(100 * (score - bound) / score, 6))}
    if problem.ward.method == "minmax":
        if level:
            return _("It is proven that no roster reaches a higher satisfaction.")
        count = ceil(round(100 * (score - bound), 6))
        return ngettext(
            "Satisfaction could rise by at most %(count)d point.",
            "Satisfaction could rise by at most %(count)d points.",
            count,
        ) % {"count": count}
    if problem.ward.method != "priority":
        return _("A longer search could mend at most %(share)d%% of what is missed.") % values
    rules = [rule for rule in problem.rules if rule.goal and rule.goal.priority == problem.priorities[level]]
    names = list(dict.fromkeys(f"“{rule.name}”" for rule in rules))
    values["goals"] = listing(names)
    if not bound:
        # One goal is enough to point to its rank.
        return _("It is proven that no roster does better on the goals above %(goals)s.") % {"goals": names[0]}
    if all(rule.kind == "keep" and rule.goal and rule.goal.weight == 1 for rule in rules):
        count = ceil(score - bound)
        return ngettext(
            "A longer search could give at most %(count)d change fewer.",
            "A longer search could give at most %(count)d fewer changes.",
            count,
        ) % {"count": count}
    return _("A longer search could mend at most %(share)d%% of what is missed of %(goals)s.") % values
