"""Which dates are next to be rostered, and the spec of their problem."""

from calendar import monthrange
from datetime import date, timedelta

from django.db.models import Max
from django.utils.translation import gettext as _

from rosterapp.models import RosterStatus, Ward
from rosterapp.services.duties.master_plan import master_plan_in_use
from rosterapp.services.errors import Refusal
from rosterapp.services.problems.spec import ProblemSpec


def month_spec(ward: Ward, first: date, last: date, *, from_plan: bool) -> ProblemSpec:
    plan = master_plan_in_use(ward) if from_plan else None
    if from_plan and plan is None:
        raise Refusal(_("This ward has no master plan yet. Generate that first, or make the roster from the rules."))
    return ProblemSpec(first, (last - first).days + 1, follows=plan.pk if plan else None)


def end_of_month(when: date) -> date:
    return when.replace(day=monthrange(when.year, when.month)[1])


def next_span(ward: Ward) -> tuple[date, date]:
    """From the day after the last published roster to the end of that month; or else the first month to plan."""
    published = ward.rosters.dated().filter(status=RosterStatus.PUBLISHED).aggregate(last=Max("last_day"))["last"]
    if published:
        first = published + timedelta(1)
    elif not ward.has_master_plan:
        return ward.plan_start, ward.plan_start + timedelta(ward.plan_days - 1)
    else:
        first = end_of_month(ward.today()) + timedelta(1)
        first = max(first, ward.plan_start)
    return first, end_of_month(first)
