"""Telling nurses of changes."""

from django.utils.translation import gettext_lazy as _

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Nurses


class MailOn(Action, key="notices.mail_on"):
    sentence = _("Turned email on.")


class MailOff(Action, key="notices.mail_off"):
    sentence = _("Turned email off.")


class MailRetried(Action, key="notices.mail_retried"):
    sentence = _("Asked for the failed email to be sent again.")


class TrialSent(Action, key="notices.trial_sent"):
    sentence = _("Asked for a test message.")


class LinksEmailed(Action, key="notices.links_emailed"):
    nurses: Nurses
    sentence = _("Asked for their private link to be emailed to %(nurses)s.")


class NursesTold(Action, key="notices.nurses_told"):
    sentence = _("Marked a notice as passed on.")
