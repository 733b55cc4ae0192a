"""One nurse's days as month calendars."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Generic, TypeVar

Cell = TypeVar("Cell")


@dataclass(frozen=True)
class Month(Generic[Cell]):
    first: date
    weeks: list[list[tuple[date, Cell] | None]]


def months_of(cells: Mapping[date, Cell]) -> list[Month[Cell]]:
    """Weeks start on Monday. Days that are not given stay blank."""
    months = []
    for first, dates in groupby(sorted(cells), key=lambda when: when.replace(day=1)):
        weeks: dict[int, list[tuple[date, Cell] | None]] = {}
        for when in dates:
            weeks.setdefault(when.toordinal() - when.weekday(), [None] * 7)[when.weekday()] = when, cells[when]
        months.append(Month(first, list(weeks.values())))
    return months
