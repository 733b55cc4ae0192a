from collections.abc import Iterator

from django.utils.translation import ngettext

from rosterapp.models import RuleSetting
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Easing, Kind, Limit, nurses_under
from rosterapp.services.rules.words import SettingWords


class NightSpacingKind(Kind):
    """Time to get back to sleeping at night, before the next block of nights."""

    key = "night_spacing"
    days: int

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return ngettext(
            "at least %(days)d day between one block of nights and the next",
            "at least %(days)d days between one block of nights and the next",
            self.days,
        ) % {"days": self.days}

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """Someone who works nothing but nights has nothing to get back to."""
        by_day = [shift for shift in frame.shifts if not shift.as_shift().night]
        usual = {shift for shift in by_day if not shift.fixed_only}
        nurses = [nurse for nurse in nurses_under(setting, frame.nurses) if usual - set(nurse.never_shifts.all())]
        if nurses and len(by_day) < len(frame.shifts):
            yield Limit("run", nurses, {"shifts": [*(shift.code for shift in by_day), OFF, LEAVE], "min": self.days})

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return [Easing("days", "days", floor=1)]
