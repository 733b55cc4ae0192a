from collections.abc import Iterator

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from rosterapp.models import RuleSetting
from rosterapp.planning.words import listing
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Kind, Limit
from rosterapp.services.rules.words import SettingWords


class Measure(models.TextChoices):
    NIGHTS = "nights", _("Nights")
    WEEKENDS = "weekends", _("Weekends")
    HOLIDAYS = "holidays", _("Public holidays")
    HOURS = "hours", _("Hours")


class ShareKind(Kind):
    """Whoever has had more than a fair share of something gets less of it next."""

    key = "share"

    shared: list[Measure]

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        shared = listing([str(measure.label).lower() for measure in self.shared])
        return gettext("share %(measures)s evenly: whoever had more than their share gets less next") % {
            "measures": shared
        }

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """It needs the year's balances, so problems/fair_shares.py builds it, or even_lines.py in a master plan."""
        return iter(())
