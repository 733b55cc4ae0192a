"""Which dates are a ward's weekend, and which of them belong to the same weekend."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from rosterapp.models import Ward
from rosterapp.planning.fields import WEEKDAYS
from rosterapp.planning.layout import weekend_of


def is_weekend(ward: Ward, when: date) -> bool:
    return WEEKDAYS[when.weekday()] in ward.weekend


def weekend_start(ward: Ward, when: date) -> date:
    """The first date of the weekend that holds `when`."""
    return weekend_of(when, ward.weekend)


def weekends_among(ward: Ward, dates: Iterable[date]) -> list[list[date]]:
    """One list for each weekend. A weekend that is only partly among the dates has only those."""
    found = defaultdict(list)
    for when in dates:
        if is_weekend(ward, when):
            found[weekend_start(ward, when)].append(when)
    return list(found.values())


def weekend_offsets(ward: Ward) -> dict[str, int]:
    """Each weekday of the weekend, in order, with how many days after the weekend's first it falls."""
    offsets = {day: (WEEKDAYS.index(day) - WEEKDAYS.index(ward.weekend[0])) % 7 for day in ward.weekend}
    return dict(sorted(offsets.items(), key=lambda item: item[1]))
