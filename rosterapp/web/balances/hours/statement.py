"""One roster's line of a statement, opened up: each shift, and each spell of leave."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta

from django.utils.translation import gettext as _

from rosterapp.planning.words import listing
from rosterapp.services.balances.hours import Day, Line, total


@dataclass(frozen=True)
class Item:
    first: date
    last: date
    what: str
    column: str
    """The field of `Hours` that it is a part of."""
    hours: float


def items_of(line: Line) -> list[Item]:
    """Rounded as running totals, so that each column comes to the line's own figure."""
    items: list[Item] = []
    for item in (item for day in line.days for item in _items(day)):
        goes_on = items and (items[-1].what, items[-1].last + timedelta(1)) == (item.what, item.first)
        if goes_on and item.column != "worked":
            items[-1] = replace(items[-1], last=item.last, hours=items[-1].hours + item.hours)
        else:
            items.append(item)
    sums = dict.fromkeys((item.column for item in items), 0.0)
    for place, item in enumerate(items):
        before, sums[item.column] = sums[item.column], sums[item.column] + item.hours
        items[place] = replace(item, hours=total([total([sums[item.column]]), -total([before])]))
    return items


def _items(day: Day) -> Iterator[Item]:
    duty, absence = day.duty, day.absence
    if duty.hours:
        worked = [one.label for one in (duty, duty.second) if one and one.shift]
        yield Item(duty.when, duty.when, listing(worked), "worked", duty.hours)
    if absence and absence.is_holiday:
        yield Item(duty.when, duty.when, _("Public holiday"), "paid_leave", absence.hours)
    elif absence:
        name = absence.leave_type.name if absence.leave_type else _("Leave")
        what = name if duty.away else _("%(name)s, part of the day") % {"name": name}
        yield Item(duty.when, duty.when, what, "paid_leave" if absence.is_paid else "unpaid_leave", absence.hours)
