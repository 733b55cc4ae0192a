"""Starts the run that follows a proof that no roster exists."""

from collections.abc import Iterator
from time import monotonic

from rosterapp.models import Roster, Run, RunPurpose
from rosterapp.models.fix_json import ProposedFix
from rosterapp.models.run_json import FixesOptions
from rosterapp.planning.clash import Clash
from rosterapp.planning.fields import WardFileError
from rosterapp.planning.job_types import LadderJson, Step
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_problem, parse_rows
from rosterapp.planning.scoring import score_roster
from rosterapp.services.rosters.open_shifts import OpenShifts, Shortfall
from rosterapp.services.runs import longer_seconds, start_run
from rosterapp.services.runs.fixes.ideas import Ideas, Ladder
from rosterapp.services.runs.fixes.leave import LeaveIdeas
from rosterapp.services.runs.fixes.preview import is_current, preview, proposed

SECONDS = 60
BUILDING_SECONDS = 8
"""The ward is locked while steps are built. After this long, only each ladder's first and last steps are built."""


def proof_behind(run: Run) -> Run | None:
    """The run that proved the ward impossible: this one, or the one that it follows."""
    if run.purpose == RunPurpose.FIXES:
        proof_id = Run.objects.values_list("options__proof", flat=True).get(pk=run.pk)
        return run.ward.runs.filter(pk=proof_id).first()
    return run if "clash" in run.answer else None


def latest_search(proof: Run) -> Run | None:
    return proof.ward.runs.listed().filter(purpose=RunPurpose.FIXES, options__proof=proof.pk).first()


def short_roster(proof: Run) -> Roster | None:
    """The roster with open shifts for which the proof sought full cover, unless it has been deleted."""
    return proof.ward.rosters.filter(pk=proof.options.get("instead_of", 0)).first()


def search_for_fixes(proof: Run, who: str) -> Run:
    """Look for the closest roster and for fixes; for longer, if that has been done before."""
    earlier = latest_search(proof)
    if earlier and earlier.is_active:
        return earlier
    problem = parse_problem(proof.ward_file)
    options: FixesOptions = {"proof": proof.pk, "ideas": list(_ideas(proof, problem)) if is_current(proof) else []}
    if short_roster(proof):
        options["has_closest"] = True
    if earlier and earlier.roster:
        options["hint"] = earlier.roster.rows
    seconds = longer_seconds(earlier) if earlier else SECONDS
    return start_run(proof.ward, problem, who, purpose=RunPurpose.FIXES, seconds=seconds, options=options)


def _ideas(proof: Run, problem: Problem) -> Iterator[list[LadderJson[ProposedFix]]]:
    until = monotonic() + BUILDING_SECONDS
    clash = Clash.from_json(proof.answer["clash"])
    for idea in (*LeaveIdeas(proof.ward, problem, clash, _gaps(proof, problem)), *Ideas(proof.ward, problem, clash)):
        built = [LadderJson(steady=ladder.steady, steps=_steps(proof, ladder, until)) for ladder in idea]
        if ladders := [ladder for ladder in built if ladder["steps"]]:
            yield ladders


def _gaps(proof: Run, problem: Problem) -> list[Shortfall]:
    try:
        rows = parse_rows({"rows": proof.options.get("hint") if "instead_of" in proof.options else None}, problem)
    except WardFileError:  # there is no roster with open shifts, or the staff has changed since
        return []
    return OpenShifts.scored(problem, score_roster(problem, rows)).shortfalls


def _steps(proof: Run, ladder: Ladder, until: float) -> list[Step[ProposedFix]]:
    """Each step is built from the changed settings, not patched into the file: building scales numbers and rings."""
    steps, last = [], proof.ward_file
    for place, fix in enumerate(ladder.fixes):
        if 0 < place < len(ladder.fixes) - 1 and monotonic() > until:
            continue
        if (changed := preview(proof, fix.changes)) and (file := changed.ward.as_json()) != last:
            fields = {key: value for key, value in file.items() if value != proof.ward_file.get(key)}
            steps.append(Step(fields=fields, fix=proposed(fix, file)))
            last = file
    return steps
