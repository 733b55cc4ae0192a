from collections.abc import Iterator
from datetime import date

from django.utils.translation import gettext as _

from rosterapp.models import RuleSetting, Ward
from rosterapp.planning.fields import WORK
from rosterapp.planning.words import full_date
from rosterapp.services.dates.weekends import is_weekend, weekend_start
from rosterapp.services.rules.frame import Calendar, Frame
from rosterapp.services.rules.kind import Kind, Limit, nurses_under
from rosterapp.services.rules.words import SettingWords


class AlternateWeekendsKind(Kind):
    """Every other weekend is off, from the one that holds `first_off`."""

    key = "alternate_weekends"

    first_off: date

    def clause(self, setting: RuleSetting, words: SettingWords) -> str:
        return _("every other weekend off, beginning with the weekend of %(date)s") % {
            "date": full_date(self.first_off)
        }

    def fits_a_cycle_of(self, days: int) -> bool:
        return days % 14 == 0

    def build(self, setting: RuleSetting, frame: Frame) -> Iterator[Limit]:
        """A master plan comes round again, so there it holds before the first weekend too."""
        days = [day for day, when in enumerate(frame.dates) if self._is_off(when, frame.ward, always=frame.cyclic)]
        if days:
            values = {"shifts": [WORK], "max": 0, "on": frame.words_for(days)}
            yield Limit("total", nurses_under(setting, frame.nurses), values, restated=True)

    @property
    def is_a_bar(self) -> bool:
        return True

    def bars_on(self, when: date, calendar: Calendar) -> set[str]:
        return calendar.codes([WORK]) if self._is_off(when, calendar.ward) else set()

    def _is_off(self, when: date, ward: Ward, always: bool = False) -> bool:
        since = (weekend_start(ward, when) - weekend_start(ward, self.first_off)).days
        return is_weekend(ward, when) and since % 14 == 0 and (always or since >= 0)
