from collections.abc import Iterator

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Kind, Limit
from rosterapp.services.rules.words import SettingWords


class NotCountedKind(Kind):
    """Until the setting's last date, its nurses work on top of the cover."""

    key = "not_counted"
    bars_from_cover = True

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return _("not counted toward cover")

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """It changes whom the other rules count, which problems/cover.py sees to."""
        return iter(())
