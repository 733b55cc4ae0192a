from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from fractions import Fraction
from math import ceil, floor

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import Nurse, RuleSetting
from rosterapp.planning.fields import WORK, exact
from rosterapp.planning.words import quantity
from rosterapp.services.rules.frame import Frame, PublishedDay
from rosterapp.services.rules.kind import (
    Easing,
    Kind,
    Limit,
    Number,
    nurses_under,
)
from rosterapp.services.rules.words import SettingWords


class AverageHoursKind(Kind):
    """At most `max` hours a week, averaged over any `weeks` weeks. Days of leave are left out of the average."""

    key = "average_hours"

    max: Number
    weeks: int

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        text = ngettext(
            "at most %(hours)s a week, averaged over any %(weeks)d week",
            "at most %(hours)s a week, averaged over any %(weeks)d weeks",
            self.weeks,
        )
        return text % {"hours": quantity(self.max, "hours"), "weeks": self.weeks}

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """As totals: what is allowed less what is published. A window of months would slow the search."""
        nurses = nurses_under(setting, frame.nurses)
        if frame.cyclic:
            yield self._limit(nurses, _to_half_hours(exact(self.max) * frame.days / 7))
            return
        reach = timedelta(7 * self.weeks - 1)
        published, alike = frame.read_published(frame.first - reach, frame.last + reach), defaultdict(list)
        for nurse in nurses:
            known = {when: day for when, day in published.get(nurse.pk, {}).items() if day.is_rostered}
            for limit in self._allowances(setting, frame, nurse, known).items():
                alike[limit].append(nurse)
        for ((first, last), hours), group in alike.items():
            part = {} if (first, last) == (frame.first, frame.last) else {"first": str(first), "last": str(last)}
            yield self._limit(group, hours, **part)

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return [Easing("max", "hours", period=_("a week"))]

    def _allowances(
        self, setting: RuleSetting, frame: Frame, nurse: Nurse, known: Mapping[date, PublishedDay]
    ) -> dict[tuple[date, date], float]:
        """By the first and last date of a part of the roster, the most hours in it."""
        own = [when for when in frame.dates if setting.holds_between(when, when)]
        present = {when for when in own if not frame.on_leave(nurse, frame.day_of(when))}
        worked = {when: day.hours for when, day in known.items() if not day.away and setting.holds_between(when, when)}
        longest = Fraction(max((shift.minutes for shift in frame.calendar.shifts), default=0), 60)
        found: dict[tuple[date, date], float] = {}
        for first, last in self._periods(frame, known):
            if not (inside := [when for when in own if first <= when <= last]):
                continue
            hours = [worked[when] for when in worked if first <= when <= last]
            days = len(present.intersection(inside))
            left = exact(self.max) * (len(hours) + days) / 7 - Fraction(round(sum(hours) * 60), 60)
            # One limit is always given, so that the scorecard shows the rule.
            if left < days * longest or last == frame.last:
                most, part = (
                    _to_half_hours(min(max(left, Fraction(0)), Fraction(ceil(days * longest)))),
                    (inside[0], inside[-1]),
                )
                found[part] = min(most, found.get(part, most))
        return found

    def _periods(self, frame: Frame, known: Mapping[date, PublishedDay]) -> Iterator[tuple[date, date]]:
        """The one that ends with the roster, however little of it is known, and the known ones that end on Sundays."""
        reach = timedelta(7 * self.weeks - 1)
        yield frame.last - reach, frame.last
        sunday = frame.first + timedelta(6 - frame.first.weekday())
        while sunday - reach <= frame.last:
            if all(when in known or frame.first <= when <= frame.last for when in (sunday - reach, sunday)):
                yield sunday - reach, sunday
            sunday += timedelta(7)

    @staticmethod
    def _limit(nurses: Sequence[Nurse], hours: float, **dates: str) -> Limit:
        return Limit("total", nurses, {"shifts": [WORK], "unit": "hours", "max": hours, **dates}, restated=True)


def _to_half_hours(hours: Fraction) -> float:
    return floor(2 * hours) / 2
