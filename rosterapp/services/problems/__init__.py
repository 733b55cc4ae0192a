"""Builds a ward file from a ward's settings. Raises Refusal where they cannot make one."""

from collections.abc import Collection
from contextlib import suppress
from functools import partial

from django.utils import translation

from rosterapp.models import Roster, Ward
from rosterapp.models.rosters import SpecJson
from rosterapp.planning.problem import Problem
from rosterapp.services.dates.periods import first_span
from rosterapp.services.duties.master_plan import published_plans
from rosterapp.services.errors import Refusal
from rosterapp.services.problems.adjacent_days import adjacent_days_of
from rosterapp.services.problems.assembly import assemble
from rosterapp.services.problems.cover import cover_rules, ideal_rules, leave_out_uncounted
from rosterapp.services.problems.even_lines import even_line_rules
from rosterapp.services.problems.fair_shares import FairShares
from rosterapp.services.problems.following import follow, her_goals_in_one_rank, hold_cells, keep_rule
from rosterapp.services.problems.line_holders import allow_for_hand_overs
from rosterapp.services.problems.mending import mending_goals, without_absentees
from rosterapp.services.problems.open_end import room_to_finish_runs
from rosterapp.services.problems.overlays import with_overlays
from rosterapp.services.problems.people import fix_cells, never_worked, no_night_before_leave
from rosterapp.services.problems.plan_rank import nothing_upsets_the_plan, plan_can_stand, rank_among_her_goals
from rosterapp.services.problems.published import published_around
from rosterapp.services.problems.repairing import accepted_rows, keep_as_published, repair_rules
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.problems.spreading import spread_rules
from rosterapp.services.problems.wishes import wishes
from rosterapp.services.rules.building import setting_rules, settings_for
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kinds.share import ShareKind
from rosterapp.services.rules.kinds.spread import SpreadKind


def build(ward: Ward, spec: ProblemSpec) -> Problem:
    """Its names are in the ward's language, so that it is the same whoever asks. A refusal is in the reader's."""
    if translation.get_language() != ward.language:
        with suppress(Refusal), translation.override(ward.language):
            return _build(ward, spec)
    return _build(ward, spec)


def _build(ward: Ward, spec: ProblemSpec, without_goals: Collection[str] = ()) -> Problem:
    cyclic = spec.first is None
    frame = Frame(ward, spec.first or spec.starts or ward.plan_start, spec.days or ward.plan_days, cyclic)
    if spec.starts:
        allow_for_hand_overs(frame)
    frame.read_published = partial(published_around, frame)
    follow(frame, spec)
    fix_cells(frame)
    if spec.repair:
        keep_as_published(frame, spec)
    settings = [each for each in settings_for(frame) if not (each.is_goal and each.kind in without_goals)]
    shares = FairShares(frame, settings)
    frame.hours_to_make_up = shares.hours_to_make_up()
    rules = [*cover_rules(frame), *setting_rules(frame, settings), *never_worked(frame)]
    rules += [
        *no_night_before_leave(frame),
        *wishes(frame, settings),
        *shares.rules(),
        *ideal_rules(frame, settings),
        *even_line_rules(frame, settings),
        *spread_rules(frame, settings, rules),
        *keep_rule(frame),
    ]
    rules = leave_out_uncounted(frame, rules)
    # After the targets, so that what is held for one search changes nobody's target.
    hold_cells(frame, spec)
    rules = with_overlays(frame, rules)
    her_goals_in_one_rank(frame, rules)
    if spec.repair:
        rules = without_absentees(frame, rules)
        rules = [*mending_goals(spec, rules), *repair_rules(frame, spec, rules)]
    if cyclic:
        return assemble(frame, rules)
    beyond = adjacent_days_of(frame, rules, spec)
    rules += list(room_to_finish_runs(frame, rules, beyond["future"]))
    if frame.followed and frame.followed.is_master:
        if nothing_upsets_the_plan(frame, frame.followed, shares):
            problem = assemble(frame, rules, **beyond)
            if plan_can_stand(frame, problem, rules):
                return problem
        rank_among_her_goals(frame, settings, rules)
    return assemble(frame, rules, **beyond, **accepted_rows(frame, spec))


def own_spec(ward: Ward) -> ProblemSpec:
    """The master plan or, for a ward that has none, its first roster."""
    first, last = first_span(ward)
    return master_spec(ward) if ward.has_master_plan else ProblemSpec(first, (last - first).days + 1)


def master_spec(ward: Ward, days: int = 0) -> ProblemSpec:
    """For a new version of the latest plan, which may have taken over from the first."""
    later = published_plans(ward).filter(first_day__gt=ward.plan_start).listed().last()
    return ProblemSpec(days=days, starts=spec_of(later).starts if later else None)


def spec_of(roster: Roster) -> ProblemSpec:
    if roster.order:
        return ProblemSpec.from_json(roster.order)
    return ProblemSpec() if roster.is_master else ProblemSpec(roster.first_day, roster.days)


def rebuild(ward: Ward, options: SpecJson) -> Problem:
    """What a run with these options, or a roster with this order, would be built as from today's settings."""
    return build(ward, ProblemSpec.from_json(options) if "first" in options else own_spec(ward))


def build_own_plan(ward: Ward) -> Problem:
    return build(ward, own_spec(ward))


def build_for_sums(ward: Ward) -> Problem:
    """Its own plan without the goals that even things out, which are slow to build and change no sum."""
    return _build(ward, own_spec(ward), without_goals=(ShareKind.key, SpreadKind.key))


def build_master(ward: Ward, days: int = 0) -> Problem:
    return build(ward, master_spec(ward, days))
