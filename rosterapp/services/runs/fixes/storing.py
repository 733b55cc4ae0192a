"""Keeps the closest roster and the fixes that a run has found."""

from dataclasses import replace

from django.utils.translation import gettext as _

from rosterapp.models import Origin, Run
from rosterapp.models.fix_json import ProposedFix, ProvenFix
from rosterapp.planning.fields import Rows
from rosterapp.planning.job_types import RemediesResult
from rosterapp.planning.problem import Problem
from rosterapp.planning.scorecard import build_scorecard
from rosterapp.planning.scoring import score_roster
from rosterapp.services.history.actions.runs import ClosestRosterMade
from rosterapp.services.history.values import RosterTitle
from rosterapp.services.problems.giving_way import is_open_shift
from rosterapp.services.rosters.open_shifts import OpenShifts, breaks_more_than_needs
from rosterapp.services.runs.fixes.ideas import Fix, as_goals
from rosterapp.services.runs.fixes.preview import is_current, preview, proposed
from rosterapp.services.runs.storing import store_draft


def store_fixes(run: Run, problem: Problem, answer: RemediesResult[ProposedFix]) -> None:
    fixes: list[ProvenFix] = [_costed(remedy["fix"], problem, remedy["rows"]) for remedy in answer["remedies"]]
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
    if not any(change["do"] == "goals" for fix in fixes for change in fix["changes"]):
        fixes += _proven_by(proof, problem, as_goals(problem, (problem.rules[miss.rule] for miss in broken)), rows)


def _proven_by(proof: Run, problem: Problem, fix: Fix | None, rows: Rows) -> list[ProvenFix]:
    """The fix, if with it these rows break nothing, though they may have open shifts."""
    if not (fix and (changed := preview(proof, fix.changes))):
        return []
    verdict = score_roster(changed, rows)
    gaps = OpenShifts.scored(changed, verdict).shortfalls
    # A search for full cover would fail again.
    if breaks_more_than_needs(changed, verdict) or ("instead_of" in proof.options and not verdict.valid):
        return []
    fix = replace(fix, cost=[gap.sentence for gap in gaps])
    return [_costed(proposed(fix, changed.ward.as_json()), problem, rows)]


def _costed(fix: ProposedFix, problem: Problem, rows: Rows) -> ProvenFix:
    """A fix that eases rules costs what its roster does against them as they are now."""
    if "cost" not in fix:  # it was queued by release 1.0, and may lower a need
        return {**fix, "rows": rows}
    examples = []
    if all(change["do"] in ("goals", "number", "need") for change in fix["changes"]):
        verdict = score_roster(problem, rows)
        verdict.broken = [miss for miss in verdict.broken if not is_open_shift(problem, miss)]
        broken = build_scorecard(problem, rows, verdict).broken
        examples = [_("For example: %(miss)s") % {"miss": entry.findings[0].text} for entry in broken]
    return {**fix, "cost": [*examples, *fix["cost"]], "rows": rows}
