from collections.abc import Iterator

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Kind, Limit, nurses_named
from rosterapp.services.rules.words import SettingWords


class NeverTogetherKind(Kind):
    """No two of the nurses named are on the same shift."""

    key = "never_together"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return _("never on the same shift")

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        nurses = nurses_named(setting, frame.nurses)
        for shift in frame.shifts if len(nurses) > 1 else ():
            yield Limit("cover", nurses, {"shifts": [shift.code], "max": 1})

    def caution(self, setting: RuleSetting, frame: Frame) -> str:
        enough = len(nurses_named(setting, frame.nurses)) > 1
        return "" if enough else _("It does nothing: fewer than two of its nurses are on the ward.")
