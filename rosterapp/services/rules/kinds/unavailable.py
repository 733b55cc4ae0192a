from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, time

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting
from rosterapp.planning.fields import MINUTES_A_DAY, WEEKDAYS
from rosterapp.planning.wardfile import Shift
from rosterapp.services.rules.frame import Calendar, Frame
from rosterapp.services.rules.kind import (
    Kind,
    Limit,
    nurses_under,
)
from rosterapp.services.rules.words import SettingWords


class UnavailableKind(Kind):
    """No shift overlaps the time from `start` to `end` on `weekdays`. An `end` at or before `start` is next day's."""

    key = "unavailable"

    start: time
    end: time
    weekdays: list[str]

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        times = {"start": f"{self.start:%H:%M}", "end": f"{self.end:%H:%M}"}
        if len(self.weekdays) == len(WEEKDAYS):
            return _("not available from %(start)s to %(end)s on any day") % times
        return _("not available from %(start)s to %(end)s on %(days)s") % {**times, "days": words.days(self.weekdays)}

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        for shifts, days in frame.shift_times():
            alike = defaultdict(list)
            for weekday in range(7):
                if codes := self._overlapping(weekday, shifts):
                    alike[codes].append(WEEKDAYS[weekday])
            for codes, weekdays in alike.items():
                on = {} if len(weekdays) == 7 else {"on": frame.day_words(weekdays, setting.name)}
                values = {"shifts": list(codes), "max": 0, **on, **days}
                yield Limit("total", nurses_under(setting, frame.nurses), values, restated=True)

    def caution(self, setting: RuleSetting, frame: Frame) -> str:
        if any(self._overlapping(weekday, frame.calendar.shifts) for weekday in range(7)):
            return super().caution(setting, frame)
        return _("It does nothing: no shift is worked between those times.")

    @property
    def is_a_bar(self) -> bool:
        return True

    def bars_always(self, calendar: Calendar) -> set[str]:
        return set.intersection(*(set(self._overlapping(weekday, calendar.shifts)) for weekday in range(7)))

    def bars_on(self, when: date, calendar: Calendar) -> set[str]:
        return set(self._overlapping(when.weekday(), [shift.on(when) for shift in calendar.shifts]))

    def _overlapping(self, weekday: int, shifts: Sequence[Shift]) -> tuple[str, ...]:
        """Of the shifts that begin on that weekday. One that must be booked is the head nurse's own choice."""
        start, end = (60 * clock.hour + clock.minute for clock in (self.start, self.end))
        end += MINUTES_A_DAY * (end <= start)
        midnights = [day * MINUTES_A_DAY for day in (-1, 0, 1) if WEEKDAYS[(weekday + day) % 7] in self.weekdays]
        return tuple(
            shift.code
            for shift in shifts
            if not shift.fixed_only and any(shift.begins < at + end and at + start < shift.ends for at in midnights)
        )
