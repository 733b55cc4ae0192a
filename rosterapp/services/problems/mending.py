"""What a repair needs when more has changed than who is on leave: the cover, the times or the staff."""

from collections.abc import Iterator
from dataclasses import replace

from rosterapp.planning.fields import NOT_EMPLOYED
from rosterapp.planning.problem import NO_OVERLAP
from rosterapp.services.problems.spec import HELD, ProblemSpec
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.pending import COVER_RANK, PendingRule

MEND_RANK = COVER_RANK - 1


def mending_goals(spec: ProblemSpec, rules: list[PendingRule]) -> Iterator[PendingRule]:
    """A first-ranked goal for each must-rule of the kinds to mend, and for cover that is a goal.

    The must-rules themselves let pass what the published roster already breaks. So the search mends all that it can,
    and does not fail where one day is past mending.
    """
    goal: dict[str, float] = {"priority": MEND_RANK}
    for rule in rules:
        if rule.kind in spec.mend and (not rule.goal or rule.goal["priority"] == COVER_RANK):
            yield replace(rule, ref=HELD, goal=goal)
    if NO_OVERLAP.kind in spec.mend:
        yield PendingRule(NO_OVERLAP.name, NO_OVERLAP.kind, None, {"hours": 0}, HELD, goal)


def without_absentees(frame: Frame, rules: list[PendingRule]) -> list[PendingRule]:
    """Someone who is off the staff on every day has a row only to show which shifts they leave open."""
    days = range(frame.days)
    gone = {n for n in frame.nurses if all(frame.fixed.get((n.pk, day), ("", ""))[1] == NOT_EMPLOYED for day in days)}
    found = []
    for rule in rules:
        if rule.kind == "cover" or not rule.nurses or gone.isdisjoint(rule.nurses):
            found.append(rule)
        elif others := [nurse for nurse in rule.nurses if nurse not in gone]:
            found.append(replace(rule, nurses=others))
    return found
