"""Tries a master plan at several cycle lengths."""

import time
from collections.abc import Callable

from rosterapp.planning.job_types import LengthResult, LengthsOptions, LengthsResult, Report
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.result import Progress
from rosterapp.planning.search import search
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.translation import gettext as _


def try_lengths(
    problem: Problem, options: LengthsOptions, seconds: float, report: Report, should_stop: Callable[[], bool]
) -> LengthsResult:
    """A job. Time that one length does not use goes to the rest."""
    began, files, tried = time.monotonic(), options["ward_files"], list[LengthResult]()
    for number, data in enumerate(files):
        if should_stop():
            break
        candidate = parse_problem(data)
        values = {"days": candidate.days, "number": number + 1, "all": len(files)}
        words = _("Trying a cycle of %(days)d days (%(number)d of %(all)d)") % values
        result = search(
            candidate,
            Budget(max(seconds - (time.monotonic() - began), 0.1) / (len(files) - number), should_stop),
            on_progress=lambda _progress, words=words: report(Progress(time.monotonic() - began, words)),  # type: ignore[misc]
        )
        tried.append({"days": candidate.days, **result.as_json()})
    return {"tried": tried}
