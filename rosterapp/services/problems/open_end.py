"""Where nothing is known of the days after a roster, it must still end in a way that the next can go on from."""

from collections.abc import Container, Iterator
from datetime import timedelta
from itertools import permutations

from rosterapp.planning.fields import WORK
from rosterapp.planning.rules import Run
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.pending import PendingRule


def room_to_finish_runs(frame: Frame, rules: list[PendingRule], with_future: Container[str]) -> Iterator[PendingRule]:
    """With nights in threes and at most six days in a row, no night may start on a fifth day in a row.

    Within a roster the two musts see to that themselves. On its last days they do not.
    """
    if frame.is_as_uploaded:
        return
    musts = [rule for rule in rules if not rule.goal and rule.holds_on(frame.last + timedelta(1))]
    runs = [(rule, run) for rule in musts if (run := rule.read_as(Run))]
    for (block_rule, block), (rule, stretch) in permutations(runs, 2):
        least, most = block.min or 1, stretch.max
        inner, outer = _cells(frame, block), _cells(frame, stretch)
        nurses = [n for n in block_rule.nurses or () if n in (rule.nurses or ()) and n.name not in with_future]
        if nurses and most and 1 < least <= most and inner < outer:
            pattern = [*[stretch.shifts] * (most - least), sorted(outer - inner), block.shifts]
            since = {"first": max(firsts)} if (firsts := [run.first for run in (block, stretch) if run.first]) else {}
            yield PendingRule(rule.name, "sequence", nurses, {"pattern": pattern, **since}, rule.ref)


def _cells(frame: Frame, run: Run) -> set[str]:
    listed = set(run.shifts)
    return listed - {WORK} | {shift.code for shift in frame.shifts if WORK in listed}
