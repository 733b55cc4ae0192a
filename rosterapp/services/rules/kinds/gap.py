from rosterapp.models import RuleSetting
from rosterapp.planning.rules import Gap
from rosterapp.services.rules.kind import Easing, Kind, Number
from rosterapp.services.rules.words import SettingWords


class GapKind(Kind):
    """Shifts on consecutive days are `hours` apart."""

    key = "gap"

    hours: Number

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return Gap.model_construct(**self.stored()).sentence(words)

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return [Easing("hours", "hours", floor=1)]
