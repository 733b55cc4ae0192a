"""The totals on both edges of a roster's grid."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor, inf

from rosterapp.planning.fields import Rows
from rosterapp.planning.primitives import Tally
from rosterapp.planning.problem import Problem


@dataclass(frozen=True)
class RowTotals:
    cells: Counter[str]
    hours: Fraction
    nights: int
    weekends_worked: int
    weekends_off: int


@dataclass
class OnDuty:
    """One shift on one day: the nurses who count toward its cover, against what is needed."""

    count: int
    least: int | None = None
    most: int | None = None

    @property
    def short(self) -> int:
        return max((self.least or 0) - self.count, 0)

    @property
    def over(self) -> int:
        return 0 if self.most is None else max(self.count - self.most, 0)


def row_totals(problem: Problem, row: list[str]) -> RowTotals:
    cells = Counter(row)
    worked = sum(any(row[day] in problem.work for day in weekend) for weekend in problem.weekends)
    minutes = sum(problem.minutes(cell) * count for cell, count in cells.items())
    minutes += sum(more * row[days.start : days.stop].count(code) for code, days, more in other_lengths(problem))
    return RowTotals(
        cells=cells,
        hours=Fraction(minutes, 60),
        nights=sum(cells[code] for code, shift in problem.shifts.items() if shift.night),
        weekends_worked=worked,
        weekends_off=len(problem.weekends) - worked,
    )


def other_lengths(problem: Problem) -> Iterator[tuple[str, range, int]]:
    """Where a shift's other times are paid differently: its code, the days, and the minutes more on each."""
    for code, shift in problem.shifts.items():
        for dates, then in shift.spells(problem.dates) if shift.other_times else ():
            if more := then.minutes - shift.minutes:
                first = (dates[0] - problem.dates[0]).days
                yield code, range(first, first + len(dates)), more


def counted_nurses(problem: Problem) -> dict[tuple[str, int], tuple[int, ...]]:
    """Who counts toward each shift's cover on each day. Where there is no entry, everyone does."""
    return {key: tallies[0].nurses for key, tallies in _main_cover(problem).items()}


def day_totals(problem: Problem, rows: Rows, *, musts_only: bool = False) -> dict[str, list[OnDuty]]:
    grid, cover = [rows[name] for name in problem.names], _main_cover(problem, musts_only=musts_only)

    def on_duty(code: str, day: int) -> OnDuty:
        tallies = cover.get((code, day), [])
        nurses = tallies[0].nurses if tallies else problem.everyone
        lows = [ceil(tally.bounds.low) for tally in tallies if tally.bounds.low is not None]
        highs = [floor(tally.bounds.high) for tally in tallies if tally.bounds.high is not None]
        return OnDuty(
            sum(grid[nurse][day] == code for nurse in nurses), max(lows, default=None), min(highs, default=None)
        )

    return {code: [on_duty(code, day) for day in range(problem.days)] for code in problem.shifts}


def _main_cover(problem: Problem, *, musts_only: bool = False) -> dict[tuple[str, int], list[Tally]]:
    """Each shift and day's cover over the most nurses, at its highest rank.

    Narrower cover is skill mix, and a goal beside a must is a wish and not a need.
    """
    found: dict[tuple[str, int], list[Tally]] = {}
    strictness: dict[tuple[str, int], tuple[int, float]] = {}
    for index, tally in problem.primitives:
        rule = problem.rules[index]
        if rule.kind != "cover" or (musts_only and rule.goal):
            continue
        if isinstance(tally, Tally) and len(tally.bounds.values) == 1:
            key = next(iter(tally.bounds.values)), tally.spans[0][0]
            its = len(tally.nurses), -rule.goal.priority if rule.goal else inf
            if key not in found or its > strictness[key]:
                found[key], strictness[key] = [tally], its
            elif its == strictness[key] and tally.nurses == found[key][0].nurses:
                found[key].append(tally)
    return found
