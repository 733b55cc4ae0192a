"""Where a ward is on the head nurse's path, and the one next thing to do."""

from dataclasses import dataclass

from django.urls import reverse
from django.utils.translation import gettext as _

from rosterapp.models import Ward
from rosterapp.services.guide import STEPS, has_cover, page_for
from rosterapp.services.rosters import master_plan_in_use


@dataclass(frozen=True)
class Step:
    title: str
    done: bool
    detail: str
    action: str
    url: str
    generates: bool = False
    """The action posts, rather than leading to a page."""


def steps(ward: Ward) -> list[Step]:
    return [_set_up(ward), _first_roster(ward)]


def next_step(ward: Ward) -> Step:
    found = steps(ward)
    return next((step for step in found if not step.done), found[-1])


def _set_up(ward: Ward) -> Step:
    title, nurses = _("Set up the ward"), ward.nurses.current().count()
    if ward.setup_step:
        detail = _("Next: %s.") % STEPS[ward.setup_step]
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


def _first_roster(ward: Ward) -> Step:
    if ward.has_master_plan:
        title, roster = _("Generate the master plan"), master_plan_in_use(ward)
        detail = _("A cycle of %d days that keeps your rules and is good for a year.") % ward.plan_days
    else:
        title, roster = _("Generate the roster"), ward.rosters.dated().filter(valid=True).listed().first()
        detail = _("It is made directly from your rules and the leave that is booked.")
    if roster:
        return Step(title, True, f"{roster}: {roster.standing}.", _("Open it"), roster.get_absolute_url())
    return Step(title, False, detail, _("Generate roster"), _url("wards:generate", ward), generates=True)


def _url(route: str, ward: Ward) -> str:
    return reverse(route, args=[ward.pk])
