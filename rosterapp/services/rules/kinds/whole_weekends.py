from collections.abc import Iterator
from itertools import pairwise

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting
from rosterapp.planning.fields import LEAVE, OFF, WORK
from rosterapp.services.dates.weekends import weekend_offsets
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Kind, Limit, nurses_under
from rosterapp.services.rules.words import SettingWords


class WholeWeekendsKind(Kind):
    """A weekend is worked whole or not at all. One that is partly leave is not split."""

    key = "whole_weekends"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return _("a weekend is worked whole, or is off whole")

    def caution(self, setting: RuleSetting, frame: Frame) -> str:
        if len(frame.ward.weekend) > 1:
            return super().caution(setting, frame)
        return _("It does nothing: this ward's weekend is one day.")

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        frame.need_whole_weeks(setting.name)
        nurses, days = nurses_under(setting, frame.nurses), weekend_offsets(frame.ward).items()
        for (weekday, offset), (_next, next_offset) in pairwise(days):
            days_between = [[WORK, OFF, LEAVE]] * (next_offset - offset - 1)
            for first, second in ((WORK, OFF), (OFF, WORK)):
                values = {"pattern": [[first], *days_between, [second]], "on": [weekday]}
                yield Limit("sequence", nurses, values, restated=True)
