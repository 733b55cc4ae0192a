"""Starts the search for a roster."""

from dataclasses import replace

from django.utils.translation import gettext as _

from rosterapp.models import Roster, Run, RunPurpose, Ward
from rosterapp.models.run_json import GenerateOptions
from rosterapp.planning.fields import Rows
from rosterapp.planning.problem import Problem
from rosterapp.services.duties.stored import nurse_ids, rows_by_nurse
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import build, rebuild, spec_of
from rosterapp.services.problems.giving_way import needs_that_give_way
from rosterapp.services.problems.overlays import holding_overlays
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
    spec = holding_overlays(ward, spec, edited)
    options: GenerateOptions = {**spec.as_json()}
    if parent:
        options["parent"] = parent.pk
    if hint:
        options["hint"] = hint
    if edited:
        options["edited"] = edited.pk
    return start_search(ward, build(ward, spec), who, options)


def start_search(ward: Ward, problem: Problem, who: str, options: GenerateOptions, seconds: int = 60) -> Run:
    """If the needs cannot all be met, its roster has open shifts."""
    options = options.copy()
    options.pop("needs", None)
    options.pop("only_if_counted", None)
    if "instead_of" not in options and (needs := needs_that_give_way(problem)):
        options["needs"] = needs
        if with_open_end(ward, problem, options):
            options["only_if_counted"] = True
    return start_run(ward, problem, who, seconds=seconds, options=options)


def with_open_end(ward: Ward, problem: Problem, options: GenerateOptions) -> Problem | None:
    """The same without having to lead into the master plan. None where it does not have to."""
    if not (options.get("first") and options.get("into_plan") and problem.ward.future):
        return None
    freer = rebuild(ward, {**options, "into_plan": False})
    return None if freer.ward.future == problem.ward.future else freer


def search_for_full_cover(roster: Roster, who: str) -> Run:
    """For a draft with open shifts. It ends in full cover, whatever the overtime, or in fixes that would allow it."""
    need_draft(roster)
    made_by = roster.runs.filter(purpose=RunPurpose.GENERATE).first()
    if made_by is None:
        raise Refusal(_("Generate this roster again first."))
    options: GenerateOptions = {**made_by.options, "instead_of": roster.pk, "hint": roster.rows}
    return start_search(roster.ward, rebuild(roster.ward, {**options}), who, options)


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
