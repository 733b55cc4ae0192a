"""Rounds of wishes."""

from datetime import date

from django.utils.translation import gettext_lazy as _

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Dates, Nurses


class RoundSaved(Action, key="wishes.round_saved"):
    dates: Dates
    closes_on: date
    each: int
    sentence = _("Saved the round of wishes for %(dates)s: %(each)s each, until %(closes_on)s.")


class RoundDeleted(Action, key="wishes.round_deleted"):
    dates: Dates
    sentence = _("Deleted the round of wishes for %(dates)s. Its wishes stay.")


class WishesSent(Action, key="wishes.sent"):
    dates: Dates
    sentence = _("Changed their wishes for %(dates)s.")


class WishesPainted(Action, key="wishes.painted"):
    nurses: Nurses
    dates: Dates
    sentence = _("Saved the wishes of %(nurses)s for %(dates)s.")
