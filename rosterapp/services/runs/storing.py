"""Stores what the search for a roster has found."""

from dataclasses import replace
from typing import cast

from django.utils.translation import gettext as _

from rosterapp.models import Origin, Roster, Run
from rosterapp.models.run_json import GenerateAnswer, GenerateOptions
from rosterapp.planning.fields import LOCK, Json, Rows
from rosterapp.planning.job_types import GenerateResult
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_problem
from rosterapp.services.history.actions.runs import DraftGenerated
from rosterapp.services.history.values import RosterTitle
from rosterapp.services.problems.spec import HELD, ProblemSpec
from rosterapp.services.rosters.lines import copy_holders
from rosterapp.services.rosters.new_plan import seat_nurses
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.runs.generating import start_search, with_open_end


def store_generated(run: Run, problem: Problem, answer: GenerateResult) -> None:
    run.answer = cast(GenerateAnswer, {key: value for key, value in answer.items() if key != "rows"})
    if rows := answer.get("rows"):
        is_valid = answer["status"] in ("optimal", "feasible")
        run.roster = store_draft(run, problem, rows, Origin(answer["status"]) if is_valid else Origin.CLOSEST)
        DraftGenerated(roster=RosterTitle.of(run.roster)).record(run.ward, run.started_by)
        if after := run.options.get("after"):
            run.answer["after"] = after
        if rows == run.options.get("hint"):
            run.answer["notice"] = _("The search found nothing better than the roster that it started from.")
    elif not run.stop_requested and (following := _retry_with_open_end(run, problem)):
        run.answer = {"continued_in": following.pk}


def store_draft(run: Run, problem: Problem, rows: Rows, origin: Origin) -> Roster:
    """Store the rows as a draft. Cells that were fixed only for this search become the draft's locks again."""
    ward_file, spec = problem.ward.as_json(), ProblemSpec.from_json(run.options)
    locks = [entry for entry in problem.ward.fixed if entry.ref == LOCK]
    if locks:
        ward_file["fixed"] = [entry for entry in ward_file["fixed"] if entry.get("ref") != LOCK]
    if spec.lenient:
        ward_file = _without_leniency(ward_file)
        origin = origin if origin == Origin.CLOSEST else Origin.REPAIRED
    draft = store_roster(
        run.ward,
        parse_problem(ward_file) if locks or spec.lenient else problem,
        rows,
        origin,
        run.started_by,
        order=replace(spec, locked=[], lenient=False, begun=[], held=0, mend=[]).as_json()
        if "first" in run.options
        else {},
        parent=run.ward.rosters.filter(pk=run.options.get("parent", 0)).first(),
        locks=[[problem.number[entry.nurse], day] for entry in locks for day in problem.on(entry.on)],
    )
    if source := run.ward.rosters.filter(pk=run.options.get("edited", 0)).first() or draft.parent:
        copy_holders(source, draft)
    if draft.is_master:
        seat_nurses(draft, run.started_by)
    return draft


def _without_leniency(ward_file: Json) -> Json:
    """A repair's search tolerates rules that were already broken. Its draft must report them as broken."""
    kept = {part: [entry for entry in ward_file[part] if entry.get("ref") != HELD] for part in ("fixed", "rules")}
    return {key: value for key, value in ward_file.items() if key != "accepted"} | kept


def _retry_with_open_end(run: Run, problem: Problem) -> Run | None:
    """Search again without requiring the last days to lead into the master plan. The next month then adapts.

    This follows a time-out as well as a proof, since a month that only just fails to join the plan is slow to prove.
    """
    if not (freer := with_open_end(run.ward, problem, run.options)):
        return None
    options: GenerateOptions = run.options | {"into_plan": False}
    return start_search(run.ward, freer, run.started_by, options, run.seconds)
