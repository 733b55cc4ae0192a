"""Must-rules that the fixed cells break, whatever goes in the others. Scoring shows these, so no clock is involved."""

from rosterapp.planning.primitives import Pattern, Primitive, Tally
from rosterapp.planning.problem import Problem
from rosterapp.planning.scoring import score_part

UNDECIDED = ""
"""No rule can name this cell, so it completes no pattern and adds to no sum."""


def is_broken_already(problem: Problem) -> bool:
    """True proves that there is no roster. False proves nothing."""
    days = range(problem.days)
    rows = {name: [problem.fixed.get((n, day), UNDECIDED) for day in days] for n, name in enumerate(problem.names)}
    patterns: list[tuple[int, Primitive]] = []
    sums: list[tuple[int, Primitive]] = []
    for index, part in problem.primitives:
        if isinstance(part, Pattern):
            patterns.append((index, part))
        elif not (isinstance(part, Tally) and part.subtracted):
            sums.append((index, part))
    # The undecided cells may yet make up a sum that is short, but they cannot lower one.
    is_over = any(not miss.short for miss in score_part(problem, rows, sums).broken)
    return is_over or bool(score_part(problem, rows, patterns).broken)
