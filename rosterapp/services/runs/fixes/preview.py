"""Builds the ward file that a change to the settings would give, and leaves the settings as they were."""

import json
from hashlib import sha256

from django.db import transaction

from rosterapp.models import Run, Ward
from rosterapp.models.fix_json import Change, ProposedFix
from rosterapp.planning.fields import Json
from rosterapp.planning.problem import Problem
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import rebuild
from rosterapp.services.runs.fixes.changes import make_changes
from rosterapp.services.runs.fixes.ideas import Fix


def preview(run: Run, changes: list[Change]) -> Problem | None:
    """What the run would solve after the changes. None where the settings would then make no ward file."""
    try:
        with transaction.atomic():
            ward = Ward.objects.get(pk=run.ward_id)
            make_changes(ward, changes)
            problem = rebuild(ward, run.options)
            transaction.set_rollback(True)
    except Refusal:
        return None
    return problem


def is_current(run: Run) -> bool:
    """Whether today's settings still give the ward file that the run solved."""
    try:
        return rebuild(run.ward, run.options).ward.as_json() == run.ward_file
    except Refusal:
        return False


def proposed(fix: Fix, ward_file: Json) -> ProposedFix:
    """The fix as a run stores it. `ward_file` is its preview."""
    return {
        "text": fix.text,
        "note": fix.note,
        "cost": [*fix.cost],
        "changes": fix.changes,
        "fingerprint": fingerprint(ward_file),
    }


def fingerprint(ward_file: Json) -> str:
    """Without refs, since a row that is added again after a rollback may get another id."""
    parts = ("nurses", "rules", "fixed")
    bare = {part: [{**entry, "ref": None} for entry in ward_file.get(part, ())] for part in parts}
    return sha256(json.dumps(ward_file | bare, sort_keys=True).encode()).hexdigest()
