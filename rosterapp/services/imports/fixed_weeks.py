"""Sees in a month's roster who works the same week every week, on a shift of their own."""

from collections import Counter
from collections.abc import Mapping
from datetime import date

from rosterapp.models import Nurse, Ward
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.services.dates.holidays import holidays_between

FEWEST_DAYS = 14
# The share of days that must fit the week, and of the shift that must be theirs. The rest are one-offs.
NEARLY_ALL = 0.85


def set_fixed_weeks(ward: Ward, dates: list[date], rows: Mapping[Nurse, list[str]]) -> list[Nurse]:
    """Give each such person their week, and keep the shift for them. Returns them."""
    if len(dates) < FEWEST_DAYS:
        return []
    holidays = holidays_between(ward, dates[0], dates[-1])
    worked = Counter(cell for row in rows.values() for cell in row)
    found = []
    for shift in ward.shifts.all():
        theirs = {nurse: row for nurse, row in rows.items() if row.count(shift.code) >= NEARLY_ALL * _shifts(row) > 0}
        weeks = {nurse: week for nurse, row in theirs.items() if (week := _week(dates, row, holidays))}
        # A shift that others work too, or that is staffed every day, is cover.
        is_own = sum(rows[nurse].count(shift.code) for nurse in weeks) >= NEARLY_ALL * worked[shift.code]
        if not weeks or not is_own or all(shift.code in day for day in zip(*weeks.values(), strict=True)):
            continue
        if len(weeks) == len(rows):
            continue
        shift.fixed_only = True
        shift.save(update_fields=["fixed_only"])
        for nurse, week in weeks.items():
            on_holidays = [cell for when, cell in zip(dates, rows[nurse], strict=True) if when in holidays]
            nurse.weekly_pattern, nurse.off_on_holidays = week, shift.code not in on_holidays
            nurse.save(update_fields=["weekly_pattern", "off_on_holidays"])
            found.append(nurse)
    return found


def _shifts(row: list[str]) -> int:
    return sum(cell not in (OFF, LEAVE) for cell in row)


def _week(dates: list[date], row: list[str], holidays: Mapping[date, str]) -> list[str] | None:
    """From Monday. Leave and public holidays tell nothing of the usual week."""
    by_weekday = [Counter[str]() for _day in range(7)]
    for when, cell in zip(dates, row, strict=True):
        if cell != LEAVE and when not in holidays:
            by_weekday[when.weekday()][cell] += 1
    if not all(by_weekday):
        return None
    week = [cells.most_common(1)[0][0] for cells in by_weekday]
    fitting = sum(cells[cell] for cells, cell in zip(by_weekday, week, strict=True))
    is_regular = fitting >= NEARLY_ALL * sum(cells.total() for cells in by_weekday)
    return week if is_regular and set(week) != {OFF} else None
