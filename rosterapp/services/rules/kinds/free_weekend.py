from collections.abc import Iterator

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting
from rosterapp.planning.fields import LEAVE, OFF, WEEKDAYS, WORK
from rosterapp.services.dates.weekends import weekend_offsets
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Limit, OfShifts, nurses_under
from rosterapp.services.rules.words import SettingWords


class FreeWeekendKind(OfShifts):
    """None of `shifts` is worked on the day before a weekend off."""

    key = "free_weekend"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return _("no %(shifts)s on the day before a weekend off") % {"shifts": words.cells(self.shifts)}

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        frame.need_whole_weeks(setting.name)
        if usable := self.usable_in(frame, setting):
            offsets = weekend_offsets(frame.ward).values()
            weekend = [[OFF, LEAVE] if day in offsets else [WORK, OFF, LEAVE] for day in range(max(offsets) + 1)]
            eve = WEEKDAYS[WEEKDAYS.index(frame.ward.weekend[0]) - 1]
            values = {"pattern": [usable.shifts, *weekend], "on": [eve]}
            yield Limit("sequence", nurses_under(setting, frame.nurses), values, restated=True)
