"""The guided start of a new ward."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from rosterapp.models import Access, CoverNeed, Ward
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actor import acting_as, display_name
from rosterapp.services.rules import add_starter_rules
from rosterapp.services.rules.skill_mix import has_rules_beyond_cover, mix_rules
from rosterapp.services.rules.starter import shortfalls
from rosterapp.services.staff.fixed_weeks import reserve_own_shifts
from rosterapp.services.wards.cycles import suggest_cycle
from rosterapp.services.wards.details import save_details
from rosterapp.services.wards.starting import create_ward

STEPS = {"shifts": _("Shifts"), "nurses": _("Nurses"), "cover": _("Cover"), "rules": _("Rules and goals")}
OWN_PAGES = {"shifts": "shifts:list", "nurses": "nurses:list", "cover": "cover:edit", "rules": "rules:list"}


def unfinished_wards(owner: User) -> QuerySet[Ward]:
    owned = Ward.objects.filter(memberships__user=owner, memberships__access=Access.OWNER, archived_at=None)
    return owned.exclude(setup_step="")


@transaction.atomic
def begin_ward(owner: User, settings: dict[str, Any], begun: Ward | None = None) -> Ward:
    """A ward at the first step. Asking again, as after Back or a double click, changes that ward and makes no second.

    `begun` is that ward where the caller knows it. Otherwise it is one of the same name that is still empty.
    """
    User.objects.select_for_update().get(pk=owner.pk)  # a second click waits for the first
    ward = begun or unfinished_wards(owner).filter(name=settings["name"], shifts=None, nurses=None).first()
    if ward is None:
        return create_ward(owner, setup_step=next(iter(STEPS)), **settings)
    if not Ward.objects.filter(pk=ward.pk, **settings).exists():
        for name, value in settings.items():
            setattr(ward, name, value)
        with acting_as(display_name(owner)):
            save_details(ward)
    return ward


def page_for(ward: Ward, step: str) -> str:
    """The guide's page while the ward is being set up, and the ordinary one afterwards."""
    return reverse("guide:step", args=[ward.pk, step]) if ward.setup_step else reverse(OWN_PAGES[step], args=[ward.pk])


def has_cover(ward: Ward) -> bool:
    return CoverNeed.objects.filter(shift__ward=ward).exists() or mix_rules(ward).exists()


def finish_step(ward: Ward, step: str) -> str:
    """Returns the next step, which is empty after the last."""
    order = [*STEPS, ""]
    done = order[: order.index(step) + 1]
    if not ward.shifts.filter(fixed_only=False).exists():
        raise Refusal(gettext("Choose a set of shifts, or add at least one of your own."))
    if "nurses" in done and not ward.nurses.current().exists():
        raise Refusal(gettext("Add at least one nurse first."))
    if "cover" in done and not has_cover(ward):
        raise Refusal(gettext("Type how many nurses at least one shift needs."))
    following = order[len(done)]
    if order.index(following) > order.index(ward.setup_step):
        if "cover" in done and not has_rules_beyond_cover(ward):
            # Only now is it known which shifts the cover asks for.
            for nurse in ward.nurses.current():
                reserve_own_shifts(nurse, reserved=True)
            suggestion = suggest_cycle(ward)
            ward.plan_days = min(suggestion.days, ward.plan_days) if suggestion else ward.plan_days
            add_starter_rules(ward)
        ward.setup_step = following
        ward.save(update_fields=["setup_step", "plan_days"])
    return following


def rules_in_words(ward: Ward) -> dict[str, list[str]]:
    rules = list(ward.rules.filter(enabled=True).order_by("priority", "pk"))
    return {
        "musts": [rule.name for rule in rules if not rule.is_goal],
        "goals": [rule.name for rule in rules if rule.is_goal],
        "cautions": shortfalls(ward),
    }
