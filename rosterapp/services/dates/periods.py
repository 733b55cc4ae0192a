"""The dates that one roster covers: a calendar month, a month that starts on another day, or so many weeks."""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rosterapp.models import Ward
from rosterapp.models.wards import CALENDAR_MONTH

DAY = timedelta(1)
MOST_WEEKS = 13
LATEST_START = 28
"""Every month has this day."""

Span = tuple[date, date]


@dataclass(frozen=True)
class Period:
    weeks: int = 0
    """0 for a month."""
    start_day: int = 1

    @classmethod
    def of(cls, ward: Ward) -> "Period":
        number = int(ward.period.partition(":")[2])
        return cls(weeks=number) if ward.rosters_by_weeks else cls(start_day=number)

    @property
    def key(self) -> str:
        """As `Ward.period` stores it."""
        return f"weeks:{self.weeks}" if self.weeks else f"month:{self.start_day}"

    def __str__(self) -> str:
        if self.weeks:
            return ngettext("%(weeks)d week", "%(weeks)d weeks", self.weeks) % {"weeks": self.weeks}
        if self.start_day == 1:
            return _("A calendar month")
        return _("A month that starts on day %(day)d") % {"day": self.start_day}

    def around(self, when: date, anchor: date) -> Span:
        """The period that holds a date. Weeks are counted from `anchor`, the first day of any period."""
        if self.weeks:
            length = 7 * self.weeks
            first = when - DAY * ((when - anchor).days % length)
            return first, first + DAY * (length - 1)
        month = when if when.day >= self.start_day else when.replace(day=1) - DAY
        return month.replace(day=self.start_day), end_of_month(month) + DAY * (self.start_day - 1)


def end_of_month(when: date) -> date:
    return when.replace(day=monthrange(when.year, when.month)[1])


def first_span(ward: Ward) -> Span:
    """The first roster of a ward with no master plan. By calendar month, its length is the one that was typed."""
    if ward.period == CALENDAR_MONTH:
        return ward.plan_start, ward.plan_start + DAY * (ward.plan_days - 1)
    return ward.plan_start, Period.of(ward).around(ward.plan_start, ward.plan_start)[1]
