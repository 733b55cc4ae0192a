"""A shift as it is really worked on a date. Rules count nominal hours; pay, calendars and the year's balance, these."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from rosterapp.planning.wardfile import Shift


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
    midnight = datetime.combine(when, time(), zone)
    start, end = ((midnight + timedelta(minutes=minute)).astimezone(UTC) for minute in (shift.begins, shift.ends))
    end = max(start, end)
    gained = (end - start) // timedelta(minutes=1) - (shift.ends - shift.begins)
    paid = max(shift.minutes + gained, 0) if shift.minutes else 0
    return WorkedTime(start.astimezone(zone), end.astimezone(zone), paid)
