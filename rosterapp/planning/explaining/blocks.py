"""A proof by counting for a total that no number of whole runs adds up to, such as four nights in threes."""

from collections.abc import Iterator

from rosterapp.planning.clash import Site
from rosterapp.planning.explaining.capacity import Capacity
from rosterapp.planning.rules.run import Run
from rosterapp.planning.rules.total import Total
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words, between


def broken_blocks(capacity: Capacity) -> Iterator[Site]:
    """Such a nurse needs a run that the first or last day of her row cuts short, and those days have few places."""
    problem, words = capacity.problem, Words(capacity.problem)
    for run in problem.ward.rules if problem.ward.settled is None and not problem.ward.accepted else ():
        if not (isinstance(run, Run) and run.min and run.max and not run.goal) or run.first or run.last:
            continue
        cells = problem.codes(run.shifts)
        stuck = {
            nurse: total
            for nurse in run.nurses(problem)
            for total, tally in capacity.totals[nurse]
            if total.unit == "days" and len(tally.spans) == problem.days and tally.bounds.values.keys() == cells
            if _indivisible(total, run.min, run.max)
        }
        room = 0 if problem.ward.plan.kind == "repeating" else _places_at_the_ends(capacity, set(stuck), cells)
        if len(stuck) > room:
            total = next(iter(stuck.values()))
            values = {
                "total": between(total.min, total.max),
                "spent": words.spent(run.shifts),
                "run": between(run.min, run.max),
                "stuck": len(stuck),
                "room": room,
            }
            reason = _("A total of %(total)s %(spent)s cannot be made from runs of %(run)s.") % values
            if room:
                more = _(
                    "Only a run that is cut by the first or last day can make up the rest. %(stuck)d nurses need one, "
                    "but with the cover to be met on the other days, those two days have only %(room)d places."
                )
                reason = f"{reason} {more % values}"
            yield Site(nurses=sorted(stuck) if len(stuck) < len(problem.names) else (), reason=reason)


def _indivisible(total: Total, shortest: int, longest: int) -> bool:
    return total.max is not None and int(total.max) // shortest * longest < (total.min or 0)


def _places_at_the_ends(capacity: Capacity, stuck: set[int], cells: frozenset[str]) -> int:
    """What the nurses can work, less what the days between need; or what the cover allows on those two days."""
    problem, ends = capacity.problem, {0, capacity.problem.days - 1}
    least, most = {}, {}
    for day, needs in capacity.needs.items():
        least[day] = max((need.least for need in needs if need.cells <= cells), default=0)
        caps = [need.most for need in needs if need.most is not None and need.cells >= cells and need.nurses >= stuck]
        most[day] = min(caps, default=len(stuck))
    given = sum(capacity.most_days(line, cells) for line in problem.lines)
    spare = given - sum(count for day, count in least.items() if day not in ends)
    return max(min(spare, sum(most.get(day, len(stuck)) for day in ends)), 0)
