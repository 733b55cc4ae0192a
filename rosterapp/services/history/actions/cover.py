"""What each shift needs."""

from datetime import date

from django.utils.translation import gettext_lazy as _

from rosterapp.services.history.action import Action
from rosterapp.services.history.values import Quoted


class CoverSaved(Action, key="cover.saved"):
    sentence = _("Saved the cover.")


class DateCoverSaved(Action, key="cover.date_saved"):
    day: date
    sentence = _("Saved the cover on %(day)s.")


class DateCoverRemoved(Action, key="cover.date_removed"):
    day: date
    sentence = _("%(day)s has the usual cover again.")


class SkillMixSaved(Action, key="cover.mix_saved"):
    rules: Quoted
    sentence = _("Saved %(rules)s.")


class SkillMixRemoved(Action, key="cover.mix_removed"):
    rule: str
    sentence = _("Removed “%(rule)s”.")
