"""Stores the comparison of cycle lengths."""

from rosterapp.models import Run
from rosterapp.models.run_json import ComparedLength
from rosterapp.planning.fields import Json
from rosterapp.planning.job_types import LengthResult, LengthsResult
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.rotation import Rotation
from rosterapp.services.runs.worker.progress import summarise


def store_lengths(run: Run, problem: Problem, result: LengthsResult) -> None:
    run.answer = {"tried": list(map(_summarised, result["tried"], run.options["ward_files"]))}


def _summarised(tried: LengthResult, ward_file: Json) -> ComparedLength:
    if not (rows := tried.get("rows")):
        return {**tried}
    plan = parse_problem(ward_file)
    return {**tried, **summarise(plan, rows), "comes_round": Rotation(plan, rows).days_to_work_every_line}
