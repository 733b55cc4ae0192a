"""The work that a background run hands to its child process."""

from collections.abc import Callable
from typing import Any

from rosterapp.planning.problem import Problem
from rosterapp.planning.result import Progress
from rosterapp.planning.solve import solve

Json = dict[str, Any]
Report = Callable[[Progress], None]
Job = Callable[[Problem, Json, float, Report, Callable[[], bool]], Json]
"""A module-level function of the problem, the options, the seconds allowed, a progress callback and `should_stop`.

Rows that it reports must fit the problem. After a crash, the last of them come back as the option `hint`.
"""


def generate(problem: Problem, options: Json, seconds: float, report: Report, should_stop: Callable[[], bool]) -> Json:
    hint = options.get("hint")
    return solve(problem, seconds=seconds, on_progress=report, should_stop=should_stop, hint=hint).as_json()
