"""Searches and their fixes."""

from django.utils.translation import gettext_lazy as _

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import RosterTitle


class DraftGenerated(Action, key="runs.generated"):
    roster: RosterTitle
    sentence = _("Generated a draft: %(roster)s.")


class ClosestRosterMade(Action, key="runs.closest_made"):
    roster: RosterTitle
    sentence = _("Made the closest roster, with gaps: %(roster)s.")


class SearchStopped(Action, key="runs.stopped"):
    sentence = _("Stopped a search, keeping the best roster so far.")


class SearchCancelled(Action, key="runs.cancelled"):
    sentence = _("Cancelled the search. No roster was changed.")


class FixApplied(Action, key="runs.fix_applied"):
    fix: str
    sentence = _("Changed the ward: %(fix)s.")
