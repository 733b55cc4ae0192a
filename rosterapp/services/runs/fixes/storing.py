"""Keeps the closest roster and the fixes that a run has found."""

from rosterapp.models import Origin, Run
from rosterapp.models.fix_json import ProposedFix, ProvenFix
from rosterapp.planning.fields import Rows
from rosterapp.planning.job_types import RemediesResult
from rosterapp.planning.problem import Problem
from rosterapp.planning.scoring import score_roster
from rosterapp.services.history.actions.runs import ClosestRosterMade
from rosterapp.services.history.values import RosterTitle
from rosterapp.services.runs.fixes.gaps import accept_gaps, is_for_dates
from rosterapp.services.runs.fixes.ideas import Fix, as_goals
from rosterapp.services.runs.fixes.preview import is_current, preview, proposed
from rosterapp.services.runs.storing import store_draft


def store_fixes(run: Run, problem: Problem, answer: RemediesResult[ProposedFix]) -> None:
    fixes: list[ProvenFix] = [{**remedy["fix"], "rows": remedy["rows"]} for remedy in answer["remedies"]]
    rows = answer["rows"]
    run.answer = {"fixes": fixes, "unchecked": answer["unchecked"], "closest": bool(rows)}
    if not rows:
        return
    earlier = run.ward.runs.filter(options__proof=run.options["proof"], roster__origin=Origin.CLOSEST).first()
    if earlier and earlier.roster and earlier.roster.rows == rows:
        run.roster = earlier.roster
    else:
        run.roster = store_draft(run.ward.runs.get(pk=run.options["proof"]), problem, rows, Origin.CLOSEST)
        ClosestRosterMade(roster=RosterTitle.of(run.roster)).record(run.ward, run.started_by)
    proof, broken = run.ward.runs.get(pk=run.options["proof"]), score_roster(problem, rows).broken
    if not is_current(proof):
        return
    # With several clashes, easing one rule is never enough. Easing all that the closest roster breaks is.
    made = [change for fix in fixes for change in fix["changes"]]
    if not any(map(is_for_dates, made)):
        fixes[:0] = _proven_by(proof, accept_gaps(problem, broken), rows)
    if not any(change["do"] == "goals" for change in made):
        fixes += _proven_by(proof, as_goals(problem.rules[miss.rule] for miss in broken), rows)


def _proven_by(proof: Run, fix: Fix | None, rows: Rows) -> list[ProvenFix]:
    """The fix, if it makes these rows a valid roster."""
    if fix and (changed := preview(proof, fix.changes)) and score_roster(changed, rows).valid:
        return [{**proposed(fix, changed.ward.as_json()), "rows": rows}]
    return []
