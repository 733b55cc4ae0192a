from collections.abc import Iterator

from rosterapp.models import RuleSetting
from rosterapp.planning.rules import Weekends
from rosterapp.planning.rules.base import BaseRule
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Easing, Limit, Ranged, nurses_under
from rosterapp.services.rules.words import SettingWords


class WeekendsInAnyKind(Ranged):
    """How many of any `of` weekends in a row a nurse works, across the joins of lines and rosters."""

    key = "weekends_in_any"

    of: int

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return Weekends.model_construct(**self.stored()).sentence(words)

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        frame.need_whole_weeks(setting.name)
        yield Limit("weekends", nurses_under(setting, frame.nurses), self.stored())

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return [Easing("max", "weekends")]

    @classmethod
    def can_hold(cls, rule: BaseRule) -> bool:
        return isinstance(rule, Weekends) and rule.of is not None
