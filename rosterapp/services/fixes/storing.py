"""Keeps the closest roster and the fixes that a run has found."""

from dataclasses import asdict

from django.utils.translation import gettext as _

from rosterapp.models import Origin, Run
from rosterapp.planning.fields import Rows
from rosterapp.planning.jobs import Json
from rosterapp.planning.problem import Problem
from rosterapp.planning.scoring import score_roster
from rosterapp.services.fixes.ideas import as_goals
from rosterapp.services.fixes.preview import fingerprint, is_current, preview
from rosterapp.services.history import record
from rosterapp.services.runs.generating import store_ordered


def store_fixes(run: Run, problem: Problem, answer: Json) -> None:
    fixes, rows = answer["fixes"], answer["rows"]
    run.answer = {"fixes": fixes, "unchecked": answer["unchecked"], "closest": bool(rows)}
    if not rows:
        return
    earlier = run.ward.runs.filter(options__proof=run.options["proof"], roster__origin=Origin.CLOSEST).first()
    if earlier and earlier.roster and earlier.roster.rows == rows:
        run.roster = earlier.roster
    else:
        run.roster = store_ordered(run.ward.runs.get(pk=run.options["proof"]), problem, rows, Origin.CLOSEST)
        record(run.ward, run.started_by, _("Made the closest roster, with gaps: %s.") % run.roster)
    if not any(change["do"] == "goals" for fix in fixes for change in fix["changes"]):
        fixes += _all_broken_as_goals(run.ward.runs.get(pk=run.options["proof"]), problem, rows)


def _all_broken_as_goals(proof: Run, problem: Problem, rows: Rows) -> list[Json]:
    """Where a ward has several clashes, no one rule helps. The closest roster shows a set that does."""
    fix = as_goals(problem.rules[miss.rule] for miss in score_roster(problem, rows).broken)
    if fix and is_current(proof) and (changed := preview(proof, fix.changes)) and score_roster(changed, rows).valid:
        return [{**asdict(fix), "fingerprint": fingerprint(changed.ward.as_json()), "rows": rows}]
    return []
