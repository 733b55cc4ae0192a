from rosterapp.models import RuleSetting
from rosterapp.planning.rules import Window
from rosterapp.services.rules.kind import Easing, OfShifts, OnDays, Ranged, Unit
from rosterapp.services.rules.words import SettingWords


class WindowKind(OfShifts, Ranged, OnDays):
    """Days or hours on `shifts` in any `days` consecutive days."""

    key = "window"

    days: int
    unit: Unit = "days"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return Window.model_construct(**self.stored()).sentence(words)

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return self.range_easings(self.unit)
