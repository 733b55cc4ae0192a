"""Who holds which line of the master plan."""

from datetime import date

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext_lazy

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Nurses


class LinesSwapped(Action, key="lines.swapped"):
    one: Nurses
    other: Nurses
    first: date
    sentence = _("%(one)s and %(other)s swap lines from %(first)s.")


class LineTakenOver(Action, key="lines.taken_over"):
    nurse: Nurses
    former_holder: Nurses
    first: date
    sentence = _("%(nurse)s takes over the line of %(former_holder)s from %(first)s.")


class LinesChosen(Action, key="lines.chosen"):
    nurses: Nurses
    count: int
    first: date
    sentence = ngettext_lazy(
        "%(count)d line changes hands from %(first)s, chosen around leave: %(nurses)s.",
        "%(count)d lines change hands from %(first)s, chosen around leave: %(nurses)s.",
        "count",
    )


class LineChangeUndone(Action, key="lines.undone"):
    change: LinesSwapped | LineTakenOver | LinesChosen
    sentence = _("Undone: %(change)s")
