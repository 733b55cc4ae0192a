"""Starts the search for a roster."""

from dataclasses import replace
from typing import cast

from django.utils.translation import gettext as _

from rosterapp.models import Roster, RosterStatus, Run, RunPurpose, Ward
from rosterapp.models.run_json import GenerateOptions
from rosterapp.planning.problem import Problem
from rosterapp.services.duties.stored import nurse_ids, rows_by_nurse
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import build, rebuild, spec_of
from rosterapp.services.problems.giving_way import needs_that_give_way
from rosterapp.services.problems.overlays import holding_overlays
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.editing import need_draft
from rosterapp.services.rosters.freshness import carried_over, laid_on
from rosterapp.services.runs.control import start_run


def generate(
    ward: Ward,
    spec: ProblemSpec,
    who: str,
    *,
    parent: Roster | None = None,
    last: Roster | None = None,
    unlike: Roster | None = None,
    edited: Roster | None = None,
) -> Run:
    """Start the search. Its roster will be a new draft of `parent`. `edited` is the draft whose locks it keeps.

    It starts from `last`, or else the newest roster of these dates, so that a small change gives a similar roster.
    Asked for one `unlike` a roster, it starts afresh.
    """
    spec = holding_overlays(ward, spec, edited)
    problem = build(ward, spec)
    options = cast(GenerateOptions, spec.as_json())
    if parent:
        options["parent"] = parent.pk
    if unlike:
        options["seed"] = unlike.pk
    elif (last := last or _newest(ward, problem)) and _is_a_start_for(last, spec, problem):
        options["hint"], options["after"] = laid_on(problem, last), last.pk
        options["stay_close"] = True
    if edited:
        options["edited"] = edited.pk
    return start_search(ward, problem, who, options)


def _newest(ward: Ward, problem: Problem) -> Roster | None:
    same_dates = ward.rosters.filter(is_master=problem.cyclic, first_day=problem.dates[0], last_day=problem.dates[-1])
    return same_dates.filter(status__in=[RosterStatus.DRAFT, RosterStatus.PUBLISHED]).first()


def _is_a_start_for(last: Roster, spec: ProblemSpec, problem: Problem) -> bool:
    """A month that is to follow another plan than before is better begun from that plan."""
    return last.days == problem.days and spec.follows in (None, last.pk, spec_of(last).follows)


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
    freer = rebuild(ward, options | {"into_plan": False})
    return None if freer.ward.future == problem.ward.future else freer


def search_for_full_cover(roster: Roster, who: str) -> Run:
    """For a draft with open shifts. It ends in full cover, whatever the overtime, or in fixes that would allow it."""
    need_draft(roster)
    made_by = roster.runs.filter(purpose=RunPurpose.GENERATE).first()
    if made_by is None:
        raise Refusal(_("Generate this roster again first."))
    options: GenerateOptions = made_by.options.copy()
    options["instead_of"], options["hint"] = roster.pk, roster.rows
    return start_search(roster.ward, rebuild(roster.ward, options), who, options)


def regenerate(roster: Roster, who: str) -> Run:
    """Search again around the locked cells, under today's set-up. The result is another draft, and this one stays."""
    need_draft(roster)
    if spec_of(roster).repair:
        # A repair holds the days that were past when it was made, and more may have been worked since.
        raise Refusal(_("This draft belongs to a sick call. Repair it again from the Sick call page."))
    ids, rows = nurse_ids(roster), rows_by_nurse(roster, roster.ward.shifts.all())
    locked = [(key, day, rows[key][day]) for row, day in roster.locks if (key := ids[row]) is not None]
    carried_over(roster)  # refuses a master plan whose length has changed
    spec = replace(spec_of(roster), locked=locked)
    return generate(roster.ward, spec, who, parent=roster.parent, last=roster, edited=roster)
