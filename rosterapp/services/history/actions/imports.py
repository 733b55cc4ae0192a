"""Spreadsheets that were imported."""

from django.utils.translation import gettext_lazy as _

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import RosterTitle


class ListImported(Action):
    file: str
    new: int
    changed: int
    unchanged: int


class NursesImported(ListImported, key="imports.nurses"):
    sentence = _("Imported nurses from %(file)s: %(new)d new, %(changed)d changed, %(unchanged)d unchanged.")


class LeaveImported(ListImported, key="imports.leave"):
    sentence = _("Imported leave from %(file)s: %(new)d new, %(changed)d changed, %(unchanged)d unchanged.")


class WishesImported(ListImported, key="imports.wishes"):
    sentence = _("Imported wishes from %(file)s: %(new)d new, %(changed)d changed, %(unchanged)d unchanged.")


class DraftImported(Action, key="imports.draft"):
    file: str
    roster: RosterTitle
    sentence = _("Imported %(file)s as a draft: %(roster)s.")


class PastRosterImported(Action, key="imports.past_roster"):
    file: str
    roster: RosterTitle
    sentence = _("Imported %(file)s as history: %(roster)s.")
