"""Starts the search for a roster."""

from dataclasses import replace

from django.utils.translation import gettext as _

from rosterapp.models import Roster, Run, Ward
from rosterapp.models.run_json import GenerateOptions
from rosterapp.planning.fields import Rows
from rosterapp.services.duties.stored import nurse_ids, rows_by_nurse
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import build, spec_of
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.editing import need_draft
from rosterapp.services.rosters.freshness import carried_over
from rosterapp.services.runs.control import start_run


def generate(
    ward: Ward,
    spec: ProblemSpec,
    who: str,
    *,
    parent: Roster | None = None,
    hint: Rows | None = None,
    edited: Roster | None = None,
) -> Run:
    """Start the search. Its roster will be a new draft of `parent`. `edited` is the draft whose locks it keeps."""
    options: GenerateOptions = {**spec.as_json()}
    if parent:
        options["parent"] = parent.pk
    if hint:
        options["hint"] = hint
    if edited:
        options["edited"] = edited.pk
    return start_run(ward, build(ward, spec), who, options=options)


def regenerate(roster: Roster, who: str) -> Run:
    """Search again around the locked cells, under today's set-up. The result is another draft, and this one stays."""
    need_draft(roster)
    if spec_of(roster).repair:
        # A repair holds the days that were past when it was made, and more may have been worked since.
        raise Refusal(_("This draft belongs to a sick call. Repair it again from the Sick call page."))
    ids, rows = nurse_ids(roster), rows_by_nurse(roster, roster.ward.shifts.all())
    locked = [(key, day, rows[key][day]) for row, day in roster.locks if (key := ids[row]) is not None]
    _problem, hint = carried_over(roster)
    spec = replace(spec_of(roster), locked=locked)
    return generate(roster.ward, spec, who, parent=roster.parent, hint=hint, edited=roster)
