"""Lays a cyclic plan on dates: who works which line, and when."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from math import lcm

from rosterapp.planning.fields import Rows
from rosterapp.planning.layout import Layout


@dataclass(frozen=True)
class Period:
    number: int
    """Counted from 0 at the plan's start."""
    first: date
    last: date


@dataclass(frozen=True)
class Rotation:
    layout: Layout
    rows: Rows

    @property
    def start(self) -> date:
        return self.layout.ward.plan.start

    @property
    def days_to_come_round(self) -> int:
        """Until every nurse is back on her first line at once."""
        return self.layout.days * lcm(*(len(line.nurses) for line in self.layout.lines))

    def period(self, number: int) -> Period:
        first = self.start + timedelta(number * self.layout.days)
        return Period(number, first, first + timedelta(self.layout.days - 1))

    def periods(self) -> list[Period]:
        """A year of periods, or the longest ring's whole turn where that takes longer."""
        a_year = -(-365 // self.layout.days)
        return [self.period(number) for number in range(max(a_year, *(len(line.nurses) for line in self.layout.lines)))]

    def line_in(self, nurse: int, period: int) -> int:
        """The row that the nurse who starts on row `nurse` works in that period."""
        ring, position = self._ring_of[nurse]
        return ring[(position + period) % len(ring)]

    def cell_on(self, nurse: int, when: date) -> str:
        period, day = divmod((when - self.start).days, self.layout.days)
        return self.rows[self.layout.names[self.line_in(nurse, period)]][day]

    def cells(self, nurse: int, first: date, days: int) -> list[str]:
        return [self.cell_on(nurse, first + timedelta(day)) for day in range(days)]

    def months(self) -> list[list[date]]:
        """The dates of the plan's first year, month by month, to the end of the month in which that year ends."""
        months: list[list[date]] = []
        when = self.start
        while (when - self.start).days < 365 or when.day != 1:
            if not months or when.day == 1:
                months.append([])
            months[-1].append(when)
            when += timedelta(1)
        return months

    @cached_property
    def _ring_of(self) -> dict[int, tuple[tuple[int, ...], int]]:
        return {nurse: (line.nurses, at) for line in self.layout.lines for at, nurse in enumerate(line.nurses)}
