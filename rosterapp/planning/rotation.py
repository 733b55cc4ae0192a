"""Lays a cyclic plan on dates: who works which line, and when."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from rosterapp.planning.fields import Rows
from rosterapp.planning.layout import Layout

A_YEAR = 365
LONGEST_TURN_SHOWN = 40
"""In periods. The whole turn of a ring of 200 would be a table of 200 by 200, so that is shown a year at a time."""


def dates_between(first: date, last: date) -> list[date]:
    return [first + timedelta(day) for day in range((last - first).days + 1)]


def year_from(first: date) -> list[date]:
    return dates_between(first, first + timedelta(A_YEAR - 1))


@dataclass(frozen=True)
class Period:
    number: int
    """Counted from 0 at the plan's start."""
    first: date
    last: date

    @cached_property
    def dates(self) -> list[date]:
        return dates_between(self.first, self.last)


@dataclass(frozen=True)
class Rotation:
    layout: Layout
    rows: Rows

    @property
    def start(self) -> date:
        return self.layout.ward.plan.start

    @property
    def days_to_work_every_line(self) -> int:
        """Until the nurses of the longest ring have each worked all of its lines."""
        return self.layout.days * max(len(line.nurses) for line in self.layout.lines)

    def period(self, number: int) -> Period:
        first = self.start + timedelta(number * self.layout.days)
        return Period(number, first, first + timedelta(self.layout.days - 1))

    def period_of(self, when: date) -> Period:
        return self.period((when - self.start).days // self.layout.days)

    def year_of(self, when: date) -> int:
        """Counted from 0 at the plan's start."""
        return max((when - self.start).days // A_YEAR, 0)

    def periods(self, year: int = 0) -> list[Period]:
        """A year of periods, or the longest ring's whole turn where that takes longer, within reason."""
        first, end = year * A_YEAR // self.layout.days, -(-(year + 1) * A_YEAR // self.layout.days)
        turns = [len(line.nurses) for line in self.layout.lines]
        turn = max((turn for turn in turns if turn <= LONGEST_TURN_SHOWN), default=0)
        return [self.period(number) for number in range(first, max(end, first + turn))]

    def line_in(self, nurse: int, period: int) -> int:
        """The row that the nurse who starts on row `nurse` works in that period."""
        ring, position = self._ring_of[nurse]
        return ring[(position + period) % len(ring)]

    def cell_on(self, nurse: int, when: date) -> str:
        period, day = divmod((when - self.start).days, self.layout.days)
        return self.rows[self.layout.names[self.line_in(nurse, period)]][day]

    def cells(self, nurse: int, first: date, days: int) -> list[str]:
        return [self.cell_on(nurse, first + timedelta(day)) for day in range(days)]

    def months(self, year: int = 0) -> list[list[date]]:
        """The dates of one of the plan's years, month by month, to the end of the month in which that year ends."""
        months: list[list[date]] = []
        when = max(self.start, (self.start + timedelta(year * A_YEAR)).replace(day=1))
        while (when - self.start).days < (year + 1) * A_YEAR or when.day != 1:
            if not months or when.day == 1:
                months.append([])
            months[-1].append(when)
            when += timedelta(1)
        return months

    @cached_property
    def _ring_of(self) -> dict[int, tuple[tuple[int, ...], int]]:
        return {nurse: (line.nurses, at) for line in self.layout.lines for at, nurse in enumerate(line.nurses)}
