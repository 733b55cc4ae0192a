"""Stores the comparison of cycle lengths."""

from rosterapp.models import Run
from rosterapp.planning.jobs import Json
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.rotation import Rotation
from rosterapp.services.runs.worker.progress import summarise


def store_lengths(run: Run, problem: Problem, answer: Json) -> None:
    for tried, data in zip(answer["tried"], run.options["ward_files"], strict=False):
        if rows := tried.get("rows"):
            plan = parse_problem(data)
            tried.update(summarise(plan, rows), comes_round=Rotation(plan, rows).days_to_come_round)
    run.answer = answer
