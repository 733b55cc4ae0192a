"""A shift as it is really worked on a date. Rules count nominal hours; pay, calendars and the year's balance, these."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from itertools import groupby
from typing import Any

from rosterapp.planning.rotation import dates_between
from rosterapp.planning.wardfile import Shift

EDGE = timedelta(7)


@dataclass(frozen=True)
class WorkedTime:
    start: datetime
    end: datetime
    """Both are in the ward's zone. Python subtracts such times by the wall clock, so convert to UTC first."""
    paid_minutes: int


def worked_time(shift: Shift, when: date, zone: tzinfo) -> WorkedTime:
    """A shift during which the clocks change is that much longer or shorter, and its break stays the same.

    A time that occurs twice means the first; one that is skipped, the same moment by the new clock.
    """
    shift = shift.on(when)
    midnight = datetime.combine(when, time(), zone)
    start, end = ((midnight + timedelta(minutes=minute)).astimezone(UTC) for minute in (shift.begins, shift.ends))
    end = max(start, end)
    gained = (end - start) // timedelta(minutes=1) - (shift.ends - shift.begins)
    paid = max(shift.minutes + gained, 0) if shift.minutes else 0
    return WorkedTime(start.astimezone(zone), end.astimezone(zone), paid)


def timed_by(shift_on: Callable[[date], Shift], first: date, last: date) -> dict[str, Any]:
    """A dated ward file's entry for a shift whose times are `shift_on` each date. Its own are those of the last day.

    A week on either side is looked at too, since rest is measured across the roster's edges.
    """
    own = shift_on(last)
    entry = own.model_dump(mode="json", exclude={"other_times"})
    by_date = {when: shift_on(when) for when in dates_between(first - EDGE, last + EDGE)}
    for times, alike in groupby(by_date, lambda when: by_date[when].times):
        dates = list(alike)
        if times != own.times:
            other = by_date[dates[0]].model_dump(include={"start", "end", "paid_minutes"})
            other |= {"first": dates[0].isoformat()} if dates[0] > first - EDGE else {}
            other |= {"last": dates[-1].isoformat()} if dates[-1] < last + EDGE else {}
            entry.setdefault("other_times", []).append(other)
    return entry
