"""Nurses' private links."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext_lazy

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Nurses


class LinksMade(Action, key="portal.links_made"):
    count: int
    sentence = ngettext_lazy("Made %(count)d private link.", "Made %(count)d private links.", "count")


class LinkMade(Action, key="portal.link_made"):
    nurse: Nurses
    sentence = _("Made a private link for %(nurse)s.")


class LinkRenewed(Action, key="portal.link_renewed"):
    nurse: Nurses
    sentence = _("Renewed %(nurse)s's private link.")


class LinkRevoked(Action, key="portal.link_revoked"):
    nurse: Nurses
    sentence = _("Revoked %(nurse)s's private link.")
