from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import RuleSetting
from rosterapp.planning.fields import LEAVE, OFF, WEEKDAYS
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.kind import (
    Easing,
    Kind,
    Limit,
    nurses_under,
)
from rosterapp.services.rules.words import SettingWords


class OffInAYearKind(Kind):
    """At least `min` of a calendar year's Sundays, or of another `weekday`, are off or on leave."""

    key = "off_in_a_year"

    min: int
    weekday: str = "Sun"

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        text = ngettext(
            "off on %(weekday)s at least once in each calendar year",
            "off on %(weekday)s at least %(count)d times in each calendar year",
            self.min,
        )
        return text % {"weekday": words.days([self.weekday]), "count": self.min}

    def fits_a_cycle_of(self, days: int) -> bool:
        return False

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """Each roster keeps a nurse on pace, so that the days off do not all fall due in December."""
        years = range(frame.first.year, frame.last.year + 1)
        published = frame.read_published(date(years[0], 1, 1), date(years[-1], 12, 31))
        for year in years:
            in_year = self._dates_in(year)
            dates = [when for when in in_year if setting.holds_between(when, when)]
            here, alike = [when for when in dates if frame.first <= when <= frame.last], defaultdict(list)
            for nurse in nurses_under(setting, frame.nurses) if here else ():
                days = published.get(nurse.pk, {})
                employed = [when for when in dates if nurse.employed_on(when)]
                known = [days[when] for when in employed if when in days and days[when].is_rostered]
                open_days = len(set(here).intersection(employed))
                due = self.min * (len(known) + open_days) // len(in_year) - sum(not day.works for day in known)
                if due > 0:
                    # The roster shows the days before joining and after leaving as leave, and so counts them.
                    alike[min(due, open_days) + len(here) - open_days].append(nurse)
            for least, nurses in alike.items():
                values = {"shifts": [OFF, LEAVE], "min": least, "on": [when.isoformat() for when in here]}
                yield Limit("total", nurses, values, restated=True)

    def easings(self, setting: RuleSetting) -> list[Easing]:
        return [Easing("min", "days", floor=1, period=_("a year"))]

    def _dates_in(self, year: int) -> list[date]:
        new_year = date(year, 1, 1)
        first = new_year + timedelta((WEEKDAYS.index(self.weekday) - new_year.weekday()) % 7)
        return [when for week in range(53) if (when := first + timedelta(weeks=week)).year == year]
