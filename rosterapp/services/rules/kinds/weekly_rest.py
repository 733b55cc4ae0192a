from rosterapp.models import RuleSetting
from rosterapp.planning.rules import WeeklyRest
from rosterapp.services.rules.kind import Easing, Kind, Number
from rosterapp.services.rules.words import SettingWords


class WeeklyRestKind(Kind):
    """Any `days` consecutive days hold an unbroken rest of `hours`."""

    key = "weekly_rest"

    hours: Number
    days: int = 7

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return WeeklyRest.model_construct(**self.stored()).sentence(words)

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return [Easing("hours", "hours", floor=24)]
