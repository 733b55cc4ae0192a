from collections import defaultdict
from collections.abc import Iterator
from math import ceil

from rosterapp.models import Per, RuleSetting
from rosterapp.planning.fields import WORK, exact
from rosterapp.planning.rules import Weekends
from rosterapp.planning.rules.base import BaseRule
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Easing, Limit, nurses_under
from rosterapp.services.rules.targets import Counted, Scaled
from rosterapp.services.rules.words import SettingWords


class WeekendsKind(Scaled):
    """How many weekends a nurse works over a period."""

    key = "weekends"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return self.with_period(Weekends.model_construct(**self.stored()).sentence(words), setting)

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        frame.need_whole_weeks(setting.name)
        if self.max is not None and self._is_of_any_four(setting, frame):
            yield from self._in_any_four(setting, frame, self.max)
        else:
            yield from self.scaled_limits(setting, frame, Counted({WORK}, frame.days_named(None), "weekends", 1))

    @classmethod
    def can_hold(cls, rule: BaseRule) -> bool:
        return isinstance(rule, Weekends) and rule.of is None

    def _is_of_any_four(self, setting: RuleSetting, frame: Frame) -> bool:
        """Such a limit needs no scaling: it is judged over every four weekends in a row, the past included."""
        four_weeks = setting.per == Per.FOUR_WEEKS or (setting.per == Per.MONTH and frame.cyclic)
        return four_weeks and not self.min and float(self.max or 0).is_integer() and not frame.is_as_uploaded

    def _in_any_four(self, setting: RuleSetting, frame: Frame, most: float) -> Iterator[Limit]:
        alike = defaultdict(list)
        for nurse in nurses_under(setting, frame.nurses):
            share = nurse.share_over(() if frame.cyclic else frame.dates)
            alike[ceil(exact(most) * share if setting.pro_rata and share < 1 else most)].append(nurse)
        for own_most, nurses in alike.items():
            yield Limit(self.key, nurses, {"max": own_most, "of": 4}, restated=own_most != most)

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return [Easing("max", "weekends", period=self.period(setting))]
