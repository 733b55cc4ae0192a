"""Stores what the search for a roster has found."""

from django.utils.translation import gettext as _

from rosterapp.models import Origin, Run
from rosterapp.planning.jobs import Json
from rosterapp.planning.problem import Problem
from rosterapp.services.history import record
from rosterapp.services.rosters import store_roster


def store_generated(run: Run, problem: Problem, answer: Json) -> None:
    run.answer = {key: value for key, value in answer.items() if key != "rows"}
    if rows := answer.get("rows"):
        run.roster = store_roster(run.ward, problem, rows, Origin(answer["status"]), run.started_by)
        record(run.ward, run.started_by, _("Generated a draft: %s.") % run.roster)
        if rows == run.options.get("hint"):
            run.answer["notice"] = _("The search found nothing better than the roster that it started from.")
