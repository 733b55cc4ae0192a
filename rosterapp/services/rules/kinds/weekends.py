from collections.abc import Iterator

from rosterapp.models import RuleSetting
from rosterapp.planning.fields import WORK
from rosterapp.planning.rules import Weekends
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Easing, Limit
from rosterapp.services.rules.targets import Counted, Scaled
from rosterapp.services.rules.words import SettingWords


class WeekendsKind(Scaled):
    """How many weekends a nurse works over a period."""

    key = "weekends"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return self.with_period(Weekends.model_construct(**self.stored()).sentence(words), setting)

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        frame.need_whole_weeks(setting.name)
        yield from self.scaled_limits(setting, frame, Counted({WORK}, frame.days_named(None), "weekends"))

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return [Easing("max", "weekends", period=self.period(setting))]
