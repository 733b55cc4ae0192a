from rosterapp.models import RuleSetting
from rosterapp.planning.rules import RestAfter
from rosterapp.services.rules.kind import Easing, OfShifts
from rosterapp.services.rules.words import SettingWords


class RestAfterKind(OfShifts):
    """A run of `shifts` is followed by `days` days without work."""

    key = "rest_after"

    days: int

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return RestAfter.model_construct(**self.stored()).sentence(words)

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return [Easing("days", "days", floor=1)]
