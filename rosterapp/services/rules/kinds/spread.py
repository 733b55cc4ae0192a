from collections.abc import Iterator

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Kind, Limit
from rosterapp.services.rules.words import SettingWords


class SpreadKind(Kind):
    """Nurses beyond the least cover are spread evenly over the days."""

    key = "spread"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return _("nurses beyond the least cover are spread evenly over the days")

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """It needs the other rules, so problems/spreading.py builds it."""
        return iter(())
