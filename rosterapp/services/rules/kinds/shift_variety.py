from collections import defaultdict
from collections.abc import Iterator
from math import ceil

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import Kind, Limit, nurses_under
from rosterapp.services.rules.words import SettingWords

ABOVE_ITS_PART = 0.2
"""Where mornings are 40% of the cover, they may be up to 60% of one nurse's shifts."""

SHORTEST_DAYS = 14


class ShiftVarietyKind(Kind):
    """Nobody is given nearly all mornings, or nearly all evenings."""

    key = "shift_variety"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return _("everyone gets a mix of the day shifts, not nearly all of one")

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """A roster that follows the master plan, or a published one, takes its mix from there."""
        if frame.followed or frame.days < SHORTEST_DAYS:
            return
        needed = {shift: sum(need.least or 0 for need in shift.needs.all()) for shift in frame.shifts}
        needed = {shift: count for shift, count in needed.items() if count and not shift.fixed_only}
        alike = defaultdict(list)
        for nurse in nurses_under(setting, frame.nurses):
            open_to_them = {shift: count for shift, count in needed.items() if shift not in nurse.never_shifts.all()}
            by_day = [shift for shift in open_to_them if not shift.as_shift().night]
            cover_hours = sum(shift.as_shift().minutes / 60 * count for shift, count in open_to_them.items())
            if len(by_day) > 1 and cover_hours:
                weeks, in_all = (frame.days - len(frame.days_of_leave(nurse))) / 7, sum(open_to_them.values())
                shifts = frame.ward.full_time_hours * nurse.share * weeks * in_all / cover_hours
                for shift in by_day:
                    alike[shift.code, ceil(shifts * (open_to_them[shift] / in_all + ABOVE_ITS_PART))].append(nurse)
        for (code, most), nurses in alike.items():
            yield Limit("total", nurses, {"shifts": [code], "max": most})
