"""Applies the fix that the user has picked: changes the settings, and generates again."""

from django.db import transaction
from django.utils.translation import gettext as _

from rosterapp.models import Run
from rosterapp.models.fix_json import ProvenFix
from rosterapp.services.errors import Refusal
from rosterapp.services.history import unrecorded
from rosterapp.services.history.actions.runs import FixApplied
from rosterapp.services.problems import rebuild
from rosterapp.services.runs.fixes.changes import make_changes
from rosterapp.services.runs.fixes.preview import fingerprint, is_current
from rosterapp.services.runs.generating import start_search


@transaction.atomic
def apply_fix(proof: Run, fix: ProvenFix, who: str) -> Run:
    """Refuses, and changes nothing, unless the outcome is the very ward file that was solved for this fix."""
    changed = _("The ward has changed since this fix was checked, so nothing was done. Generate the roster again.")
    if not (is_current(proof) and is_safe(fix)):
        raise Refusal(changed)
    with unrecorded():
        make_changes(proof.ward, fix["changes"], who)
    run = generate_again(proof, who)
    if fingerprint(run.ward_file) != fix["fingerprint"]:
        raise Refusal(changed)
    # The search goes on from the roster that proved the fix, so it cannot end empty-handed.
    Run.objects.filter(pk=run.pk).update(best_rows=fix["rows"])
    FixApplied(fix=fix["text"]).record(proof.ward, who)
    return run


def is_safe(fix: ProvenFix) -> bool:
    """Release 1.0 stored fixes that lower a need, and did not say what any fix costs."""
    return "cost" in fix or all(change["do"] in ("nurses", "nights before leave") for change in fix["changes"])


def run_with(proof: Run, fix: ProvenFix) -> Run | None:
    """The search under way, if this fix started it."""
    active = proof.ward.runs.active().first()
    return active if active and fingerprint(active.ward_file) == fix["fingerprint"] else None


def generate_again(proof: Run, who: str) -> Run:
    """The same options, from today's settings."""
    problem = rebuild(proof.ward, proof.options)
    return start_search(proof.ward, problem, who, proof.options, proof.seconds)
