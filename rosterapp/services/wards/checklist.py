"""The steps from setting a ward up to publishing a roster, and which of them comes next."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import Roster, RosterStatus, Ward
from rosterapp.planning.words import span_of_dates
from rosterapp.services.duties.master_plan import master_plan_in_use
from rosterapp.services.rosters.months import next_span
from rosterapp.services.wards.guide import STEPS, has_cover, page_for

# Once fewer days than this are published, the next roster is due.
NOTICE_DAYS = 28


@dataclass(frozen=True)
class Step:
    title: str
    done: bool
    detail: str
    action: str
    url: str
    generates: bool = False
    """The action starts a search with a POST, and is not a link to a page."""
    roster: Roster | None = None
    """The master plan or draft that it has led to."""
    reminder: str = ""
    """In place of the title, for a ward that is running."""


def steps(ward: Ward) -> list[Step]:
    dated = ward.rosters.dated().listed()
    published = dated.filter(status=RosterStatus.PUBLISHED).order_by("-last_day").first()
    # A draft of a month that she imported as history is only there to be compared with it.
    ahead = dated.filter(status=RosterStatus.DRAFT).exclude(
        first_day__in=ward.rosters.filter(status=RosterStatus.HISTORY).values("first_day")
    )
    draft = (ahead.filter(first_day__gt=published.last_day) if published else ahead).first()
    month = _month(ward, draft, published)
    return [
        _set_up(ward),
        *([_master_plan(ward)] if ward.has_master_plan else []),
        month,
        _publish(ward, draft, published if month.done else None),
    ]


def next_step(ward: Ward) -> Step:
    found = steps(ward)
    return next((step for step in found if not step.done), found[-1])


def _set_up(ward: Ward) -> Step:
    title, nurses = _("Set up the ward"), ward.nurses.current().count()
    if ward.setup_step:
        detail = _("Next: %(step)s.") % {"step": STEPS[ward.setup_step]}
        return Step(title, False, detail, _("Carry on setting up"), page_for(ward, ward.setup_step))
    if not nurses:
        return Step(title, False, _("The ward has no nurses yet."), _("Add nurses"), _url("nurses:list", ward))
    if not has_cover(ward):
        return Step(title, False, _("Say how many nurses each shift needs."), _("Set cover"), _url("cover:edit", ward))
    rules = ward.rules.filter(enabled=True)
    detail = _("Nurses: %(nurses)d. Shifts: %(shifts)d. Must-rules: %(musts)d. Goals: %(goals)d.") % {
        "nurses": nurses,
        "shifts": ward.shifts.count(),
        "musts": rules.filter(is_goal=False).count(),
        "goals": rules.filter(is_goal=True).count(),
    }
    return Step(title, True, detail, _("Change the set-up"), _url("nurses:list", ward))


def _master_plan(ward: Ward) -> Step:
    title = _("Generate the master plan")
    if plan := master_plan_in_use(ward):
        return Step(title, True, f"{plan}: {plan.standing}.", _("Open it"), plan.get_absolute_url(), roster=plan)
    if draft := ward.rosters.masters().filter(status=RosterStatus.DRAFT).first():
        detail = _("The draft has open shifts or breaks a must-rule. Months will follow it once you publish it.")
        return Step(title, False, detail, _("Open it"), draft.get_absolute_url(), roster=draft)
    detail = _("A cycle of %(count)d days that keeps your rules and is good for a year.") % {"count": ward.plan_days}
    return Step(title, False, detail, _("Generate roster"), _url("wards:generate", ward), generates=True)


def _month(ward: Ward, draft: Roster | None, published: Roster | None) -> Step:
    title, span = _("Make each month's roster"), span_of_dates(*next_span(ward))
    if ward.rosters_by_weeks:
        title = _("Make each roster")
    if draft:
        return Step(title, True, f"{draft}: {draft.standing}.", _("Open it"), draft.get_absolute_url(), roster=draft)
    detail = _("Next is %(dates)s. Book its leave first.") % {"dates": span}
    if not published and not ward.has_master_plan:
        return Step(title, False, detail, _("Generate roster"), _url("wards:generate", ward), generates=True)
    done = published is not None and (published.last_day - ward.today()).days > NOTICE_DAYS
    reminder = _running_out(ward, published) if published else ""
    return Step(title, done, detail, _("Make the roster"), _url("months:new", ward), reminder=reminder)


def _running_out(ward: Ward, published: Roster) -> str:
    days = (published.last_day - ward.today()).days + 1
    if days <= 0:
        return _("The last published roster has ended")
    return ngettext("The roster runs out in %(days)d day", "The roster runs out in %(days)d days", days) % {
        "days": days
    }


def _publish(ward: Ward, draft: Roster | None, published: Roster | None) -> Step:
    title = _("Publish")
    if draft:
        url = reverse("versions:publish", args=[ward.pk, draft.pk])
        detail = _("Check the draft, edit it if you like, then publish it.")
        reminder = _("%(roster)s is still a draft") % {"roster": draft}
        return Step(title, False, detail, _("Publish"), url, roster=draft, reminder=reminder)
    if published:
        detail = _("Published up to %(dates)s.") % {"dates": span_of_dates(published.last_day, published.last_day)}
        return Step(title, True, detail, _("Open it"), published.get_absolute_url())
    return Step(title, False, _("For Excel, the noticeboard and each nurse's own page."), "", "")


def _url(route: str, ward: Ward) -> str:
    return reverse(route, args=[ward.pk])
