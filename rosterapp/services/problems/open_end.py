"""Where nothing is known of the days after a roster, it must still end in a way that the next can go on from."""

from collections.abc import Container, Iterator
from itertools import permutations

from rosterapp.planning.fields import WORK
from rosterapp.services.problems.frame import Draft, Frame


def room_to_finish_runs(frame: Frame, drafts: list[Draft], with_future: Container[str]) -> Iterator[Draft]:
    """With nights in threes and at most six days in a row, no night may start on a fifth day in a row.

    Within a roster the two musts see to that themselves. On its last days they do not.
    """
    if frame.ward.from_file.get("span") == [frame.first.isoformat(), frame.days]:
        return  # an uploaded ward file's own roster means just what the file says
    runs = [draft for draft in drafts if draft.kind == "run" and not draft.goal]
    for block, stretch in permutations(runs, 2):
        least, most = block.values.get("min") or 1, stretch.values.get("max")
        inner, outer = _cells(frame, block), _cells(frame, stretch)
        nurses = [n for n in block.nurses or () if n in (stretch.nurses or ()) and n.name not in with_future]
        if nurses and most and 1 < least <= most and inner < outer:
            pattern = [*[stretch.values["shifts"]] * (most - least), sorted(outer - inner), block.values["shifts"]]
            yield Draft(stretch.name, "sequence", nurses, {"pattern": pattern}, stretch.ref)


def _cells(frame: Frame, run: Draft) -> set[str]:
    listed = set(run.values["shifts"])
    return listed - {WORK} | {shift.code for shift in frame.shifts if WORK in listed}
