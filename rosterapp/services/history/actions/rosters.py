"""Drafts and versions."""

from django.utils.translation import gettext_lazy as _

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import RosterTitle, RosterVersion


class DraftMade(Action, key="rosters.draft_made"):
    source: RosterVersion
    sentence = _("Made a new draft from %(source)s.")


class UpToDateDraftMade(Action, key="rosters.up_to_date_draft_made"):
    roster: RosterTitle
    sentence = _("Made a new draft with the same shifts, under today's set-up and leave: %(roster)s.")


class DraftEdited(Action, key="rosters.edited"):
    roster: RosterTitle
    sentence = _("Edited a draft by hand: %(roster)s.")


class RosterPublished(Action, key="rosters.published"):
    roster: RosterTitle
    version: int
    sentence = _("Published version %(version)d: %(roster)s.")


class PublishedAgainstMust(Action, key="rosters.published_against_must"):
    roster: RosterTitle
    version: int
    sentence = _("Published version %(version)d against a must-rule: %(roster)s.")


class RosterWithdrawn(Action, key="rosters.withdrawn"):
    roster: RosterTitle
    sentence = _("Withdrew: %(roster)s.")


class RosterDeleted(Action, key="rosters.deleted"):
    roster: RosterVersion
    sentence = _("Deleted: %(roster)s.")
