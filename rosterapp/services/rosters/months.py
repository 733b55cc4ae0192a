"""Which dates are next to be rostered, and the spec of their problem."""

from datetime import date

from django.utils.translation import gettext as _

from rosterapp.models import Roster, RosterStatus, Ward
from rosterapp.services.dates.periods import DAY, Period, Span, first_span
from rosterapp.services.duties.master_plan import master_plan_in_use
from rosterapp.services.errors import Refusal
from rosterapp.services.problems.spec import ProblemSpec


def month_spec(ward: Ward, first: date, last: date, *, from_plan: bool) -> ProblemSpec:
    plan = master_plan_in_use(ward, first) if from_plan else None
    if from_plan and plan is None:
        raise Refusal(_("This ward has no master plan yet. Generate that first, or make the roster from the rules."))
    return ProblemSpec(first, (last - first).days + 1, follows=plan.pk if plan else None)


def next_span(ward: Ward) -> Span:
    """From the day after the last published roster to the end of that period; or else the first period to plan."""
    period, published = Period.of(ward), _last_published(ward)
    anchor = _anchor(ward, published)
    if published:
        first = published.last_day + DAY
    elif not ward.has_master_plan:
        return first_span(ward)
    else:
        first = max(period.around(ward.today(), anchor)[1] + DAY, ward.plan_start)
    return first, period.around(first, anchor)[1]


def periods_from(ward: Ward, when: date, count: int) -> list[Span]:
    """The ward's period that holds the date, and those that follow it."""
    period, anchor = Period.of(ward), _anchor(ward, _last_published(ward))
    spans = [period.around(when, anchor)]
    while len(spans) < count:
        spans.append(period.around(spans[-1][1] + DAY, anchor))
    return spans


def _last_published(ward: Ward) -> Roster | None:
    return ward.rosters.dated().listed().filter(status=RosterStatus.PUBLISHED).order_by("last_day").last()


def _anchor(ward: Ward, published: Roster | None) -> date:
    """A day on which a period of weeks begins. After a roster of odd length, they return to the plan's weekday."""
    if published is None:
        return ward.plan_start
    following = published.last_day + DAY
    return following - DAY * ((following - ward.plan_start).days % 7 if published.days % 7 else 0)
