"""Who worked the last public holiday, and so has first claim on being away for the next."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta

from rosterapp.models import Ward
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.duties.reader import Duties

LOOK_BACK = timedelta(400)
"""A year, and enough for Easter to have moved."""


@dataclass(frozen=True)
class LastHoliday:
    name: str
    dates: list[date]
    worked: Counter[int]
    """By nurse id, the days of it that they worked."""


def last_holiday(ward: Ward, first: date, last: date) -> LastHoliday | None:
    """The same holiday a year before, or else the latest that has a roster. None if these dates hold no holiday."""
    names = {_bare(name) for name in holidays_between(ward, first, last).values()}
    if not names:
        return None
    duties = Duties(ward, first - LOOK_BACK, first - timedelta(1))
    earlier = holidays_between(ward, duties.first, duties.last)
    rostered = [when for when in earlier if duties.roster_on(when)]
    same = [when for when in rostered if _bare(earlier[when]) in names and (first - when).days > 7]
    if not (latest := max(same or rostered, default=None)):
        return None
    # With the holidays that run up to it, such as Christmas Day before Boxing Day.
    dates = [when for when in same or rostered if (latest - when).days <= (7 if same else 3)]
    worked = Counter(
        nurse.pk for nurse in duties.nurses for when in dates if (duty := duties.of(nurse).get(when)) and duty.shift
    )
    return LastHoliday(_bare(earlier[dates[0]]), dates, worked)


def _bare(name: str) -> str:
    """Without a remark such as "(observed)"."""
    return name.partition(" (")[0]
