"""Where "Keep to the master plan" ranks. It gives way to her goals, unless the month can simply be the plan."""

from datetime import timedelta

from rosterapp.models import Method, Roster, RuleSetting
from rosterapp.planning.problem import Problem
from rosterapp.planning.scoring import score_roster
from rosterapp.services.balances.balance import year_before
from rosterapp.services.duties.master_plan import planned_days
from rosterapp.services.duties.reader import Duties
from rosterapp.services.problems.fair_shares import FairShares
from rosterapp.services.problems.following import KEEP
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kinds import of_kind
from rosterapp.services.rules.kinds.follow_plan import FollowPlanKind
from rosterapp.services.rules.pending import PendingRule

JOINING_DAYS = 7
"""After a change within this many days of its start, a month may have a block of nights to finish."""


def rank_among_her_goals(frame: Frame, settings: list[RuleSetting], rules: list[PendingRule]) -> None:
    """Moves the goal of keeping to the plan to where she has ranked it, or else to the end."""
    goal: dict[str, float] = {"priority": max([0, *(rule.goal["priority"] for rule in rules if rule.goal)]) + 1}
    for setting, _kind in of_kind(FollowPlanKind, settings):
        goal = {"priority": setting.priority if frame.ward.method == Method.PRIORITY else 1, "weight": setting.weight}
    for rule in rules:
        if rule.ref == KEEP:
            rule.goal = goal


def nothing_upsets_the_plan(frame: Frame, plan: Roster, shares: FairShares) -> bool:
    """No leave or duty differs from the plan, the days before were worked as planned, and nothing is owed.

    The plan evens out its own ups and downs, so a ward that has worked nothing but the plan owes nobody anything.
    """
    rotating = [nurse for nurse in frame.nurses if not nurse.weekly_pattern]
    if any(nurse.pk not in frame.base or frame.followed_row(nurse) != frame.base[nurse.pk] for nurse in rotating):
        return False
    if shares.hours_are_owed_by_hand:
        return False
    since = year_before(frame.first) if shares.something_is_owed else frame.first - timedelta(JOINING_DAYS)
    eve = frame.first - timedelta(1)
    duties, planned = Duties(frame.ward, since, eve), planned_days(plan, since, eve)
    return all(
        duty.cell == planned.get(nurse.pk, {}).get(when)
        for nurse in rotating
        for when, duty in duties.of(nurse).items()
        if duty.roster and (when >= plan.first_day or shares.something_is_owed)
    )


def plan_can_stand(frame: Frame, problem: Problem, rules: list[PendingRule]) -> bool:
    """Whether the plan's own cells keep today's musts, and the goals that rank above all of hers: cover and wishes."""
    rows = {nurse.name: frame.followed_row(nurse) for nurse in frame.nurses}
    verdict = score_roster(problem, rows)
    above_hers = {rule.ref for rule in rules if rule.goal and rule.goal["priority"] < 0} - {KEEP}
    return verdict.valid and not any(problem.rules[miss.rule].ref in above_hers for miss in verdict.missed)
