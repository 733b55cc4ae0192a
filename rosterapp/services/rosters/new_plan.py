"""Replacing the master plan from a date."""

from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from rosterapp.models import Roster, RosterStatus, Ward
from rosterapp.planning.words import full_date
from rosterapp.services.duties.master_plan import earlier_plan, later_plans, published_plans
from rosterapp.services.errors import Refusal
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.lines import follow_on, keep_hand_overs
from rosterapp.services.rosters.lines.following_on import RoughStart, rough_starts
from rosterapp.services.rosters.lines.hand_overs import changes_left_behind
from rosterapp.services.rosters.months import next_span


def earliest_start(ward: Ward) -> date:
    """The past stays as it was planned."""
    return max(ward.today(), ward.plan_start)


def suggested_start(ward: Ward) -> date:
    """The first day of the next roster, or of a plan that is already published for later."""
    latest = published_plans(ward).values_list("first_day", flat=True).last()
    return max(next_span(ward)[0], earliest_start(ward), latest or date.min)


def plan_spec(ward: Ward, first: date) -> ProblemSpec:
    if first < (earliest := earliest_start(ward)):
        raise Refusal(_("Choose %(date)s or a later day.") % {"date": full_date(earliest)})
    return ProblemSpec(starts=None if first == ward.plan_start else first)


def seat_nurses(draft: Roster, who: str) -> None:
    """For a master plan that has just been generated."""
    keep_hand_overs(draft)
    if draft.order.get("starts"):
        follow_on(draft, who)


@dataclass(frozen=True)
class Succession:
    """How a master plan stands to those before and after it."""

    earlier: Roster | None
    later: Roster | None
    rough_starts: list[RoughStart] | None
    """None where that is no longer a question: the first roster has been made from it, or it has begun."""
    to_remake: list[Roster]
    """Published rosters on its dates that were made from another plan."""
    swaps_lost: bool = False


def succession_of(plan: Roster) -> Succession | None:
    if not (plan.is_master and plan.status in (RosterStatus.DRAFT, RosterStatus.PUBLISHED)):
        return None
    ward, start = plan.ward, plan.first_day
    earlier, later = earlier_plan(ward, start), later_plans(plan).listed().first()
    if earlier is None:
        return Succession(None, later, None, []) if later else None
    rosters = ward.rosters.dated().listed().filter(status=RosterStatus.PUBLISHED, last_day__gte=start)
    rosters = rosters.filter(first_day__lt=later.first_day) if later else rosters
    months = list(rosters.order_by("first_day"))
    to_remake = [month for month in months if _first_made(month) < _first_made(plan) and month.last_day >= ward.today()]
    swaps_lost = plan.status == RosterStatus.DRAFT and bool(changes_left_behind(plan))
    is_begun = start < ward.today() or any(month.first_day <= start for month in months if month not in to_remake)
    return Succession(earlier, later, None if is_begun else rough_starts(plan), to_remake, swaps_lost)


def _first_made(roster: Roster) -> int:
    """The id of the search's own result, before repairs and edits. A lower id was made earlier."""
    while (parent := roster.parent) and parent.first_day == roster.first_day and _is_copy(roster):
        roster = parent
    return roster.pk


def _is_copy(roster: Roster) -> bool:
    return bool(roster.order.get("repair")) or not roster.runs.exists()
