from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date, timedelta
from math import floor
from typing import Any

from django.utils.translation import gettext as _

from rosterapp.models import Nurse, RuleSetting
from rosterapp.planning.fields import LEAVE, WEEKDAYS, exact
from rosterapp.planning.words import between
from rosterapp.services.rules.frame import Frame, PublishedDay
from rosterapp.services.rules.kind import (
    Easing,
    Limit,
    OfShifts,
    Ranged,
    Unit,
    nurses_under,
)
from rosterapp.services.rules.words import SettingWords


class CalendarWeekKind(OfShifts, Ranged):
    """Days or hours on `shifts` in each week that begins on the weekday `begins`."""

    key = "calendar_week"

    unit: Unit = "days"
    begins: str = "Mon"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return _("%(amount)s %(spent)s in each week that begins on %(weekday)s") % {
            "amount": between(self.min, self.max, self.unit),
            "spent": words.spent(self.shifts),
            "weekday": words.days([self.begins]),
        }

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        frame.need_whole_weeks(setting.name)
        if not (usable := self.usable_in(frame, setting)):
            return
        nurses = nurses_under(setting, frame.nurses)
        if frame.cyclic or not self.min:
            yield Limit("window", nurses, usable._window(on=[self.begins], partial=True))
            return
        if self.max is not None:
            yield Limit("window", nurses, usable.but(min=None)._window(on=[self.begins], partial=True), restated=True)
        yield from usable.but(max=None)._least(setting, frame, nurses)

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return self.range_easings(self.unit)

    def _window(self, **more: Any) -> dict[str, Any]:
        return self.but(begins=None).stored() | {"days": 7, **more}

    def _least(self, setting: RuleSetting, frame: Frame, nurses: list[Nurse]) -> Iterator[Limit]:
        """In a week with leave, the least shrinks with the days that are left."""
        first = frame.first - timedelta((frame.first.weekday() - WEEKDAYS.index(self.begins)) % 7)
        starts = [first + timedelta(day) for day in range(0, (frame.last - first).days + 1, 7)]
        outside = frame.read_published(first, starts[-1] + timedelta(6))
        alike, last_week = defaultdict(list), defaultdict(list)
        for nurse in nurses:
            present = {start: self._days_present(frame, nurse, start, outside.get(nurse.pk, {})) for start in starts}
            least = {start: self._least_for(len(dates)) for start, dates in present.items()}
            alike[tuple((start, low) for start, low in least.items() if low != self.min)].append(nurse)
            days_after = sum(when > frame.last for when in present[starts[-1]])
            last_week[least[starts[-1]] - days_after * self._most_in_a_day(frame)].append(nurse)
        for lowered, group in alike.items():
            but = {"except": [start.isoformat() for start, _low in lowered]} if lowered else {}
            yield Limit("window", group, self._window(on=[self.begins], **but), restated=True)
            for start, low in lowered:
                if low:
                    yield Limit("window", group, self._window(on=[start.isoformat()], min=low), restated=True)
        # The roster ends in mid-week: it must give what the rest of that week cannot.
        last_days = [when.isoformat() for when in frame.dates if when >= starts[-1]]
        if len(last_days) < 7 and starts[-1] >= frame.first and setting.holds_throughout(starts[-1], frame.last):
            for low, group in last_week.items():
                if low > 0:
                    values = self.but(begins=None, min=round(low, 2)).stored() | {"on": last_days}
                    yield Limit("total", group, values, restated=True)

    def _least_for(self, days_present: int) -> float:
        least = self.min or 0
        return least if days_present == 7 or LEAVE in self.shifts else floor(exact(least) * days_present / 7)

    def _most_in_a_day(self, frame: Frame) -> float:
        codes = frame.calendar.codes(self.shifts)
        hours = (shift.minutes / 60 for shift in frame.calendar.shifts if shift.code in codes)
        return max(hours, default=0) if self.unit == "hours" else 1

    @staticmethod
    def _days_present(frame: Frame, nurse: Nurse, start: date, outside: Mapping[date, PublishedDay]) -> list[date]:
        week = (start + timedelta(day) for day in range(7))
        away = {when for when, day in outside.items() if day.away}
        return [
            when
            for when in week
            if nurse.employed_on(when) and when not in away and not frame.on_leave(nurse, frame.day_of(when))
        ]
