"""The nurses, shifts and dates that one ward file is built for."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, Nurse, Roster, Ward
from rosterapp.planning.fields import HOLIDAY, LEAVE, OFF, WEEKDAYS, WORK
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.errors import Refusal

# Ranks above all of the head nurse's own goals, which start at 1.
COVER_RANK, WISH_RANK, EVEN_RANK, KEEP_RANK = -4, -3, -2, -1


@dataclass
class Draft:
    """A rule on its way into a ward file."""

    name: str
    kind: str
    nurses: Sequence[Nurse] | None
    """None for a kind that has no `who`."""
    values: dict[str, Any]
    ref: str
    goal: dict[str, float] | None = None


@dataclass
class Frame:
    ward: Ward
    first: date
    days: int
    cyclic: bool
    fixed: dict[tuple[int, int], tuple[str, str]] = field(default_factory=dict)
    """By nurse id and day: the cell, and the ref of what put it there."""
    followed: Roster | None = None
    base: dict[int, list[str | None]] = field(default_factory=dict)
    """By nurse id, her row in the roster followed."""

    def __post_init__(self) -> None:
        self.dates = [self.first + timedelta(day) for day in range(self.days)]
        self.last = self.dates[-1]
        self.shifts = list(self.ward.shifts.prefetch_related("needs"))
        # A master plan whose start has passed is still made for the nurses who are here now.
        late = max(self.ward.today() - self.first, timedelta(0)) if self.cyclic else timedelta(0)
        self.nurses = list(self.ward.nurses.employed(self.first + late, self.last + late).in_full())
        self.holidays = {} if self.cyclic else holidays_between(self.ward, self.first, self.last)

    @cached_property
    def requests(self) -> list[LeaveRequest]:
        """Approved requests in the span, and on the day after it, which the last night shift runs into."""
        if self.cyclic:
            return []
        approved = LeaveRequest.objects.of(self.ward).approved().touching(self.first, self.last + timedelta(1))
        return [request for request in approved if request.nurse_id in self.by_id]

    @cached_property
    def by_id(self) -> dict[int, Nurse]:
        return {nurse.pk: nurse for nurse in self.nurses}

    @cached_property
    def counted(self) -> list[Nurse]:
        return [nurse for nurse in self.nurses if nurse.counts_toward_cover]

    @cached_property
    def usable_cells(self) -> set[str]:
        return {OFF, LEAVE, WORK, *(shift.code for shift in self.shifts)}

    def day_of(self, when: date) -> int:
        return (when - self.first).days

    def on_leave(self, nurse: Nurse, day: int) -> bool:
        return self.fixed.get((nurse.pk, day), ("",))[0] == LEAVE

    def days_of_leave(self, nurse: Nurse) -> set[int]:
        key, fixed = nurse.pk, self.fixed
        return {day for day in range(self.days) if (key, day) in fixed and fixed[key, day][0] == LEAVE}

    def followed_row(self, nurse: Nurse) -> list[str]:
        """Her row in the roster followed, with what is fixed laid over it."""
        key, fixed = nurse.pk, self.fixed
        row = self.base[key]
        return [fixed[key, day][0] if (key, day) in fixed else row[day] or OFF for day in range(self.days)]

    def base_cell(self, nurse: Nurse, day: int) -> str | None:
        return self.base[nurse.pk][day] if nurse.pk in self.base else None

    def need_whole_weeks(self, because: str) -> None:
        if self.cyclic and self.days % 7:
            message = _(
                "“%(because)s” depends on the days of the week, so the master plan must last whole weeks, "
                "but it lasts %(days)d days. Change its length, or make that the same on every day."
            )
            raise Refusal(message % {"because": because, "days": self.days})

    def day_words(self, listed: Iterable[int | str], rule: str) -> list[int | str]:
        """Keep the days that this plan has. A day number counts from the start of the ward's own plan."""
        words: list[int | str] = []
        for word in listed:
            if isinstance(word, int):
                words += [day + 1 for day in range(self.days) if self._day_number(day) == word]
            elif word in WEEKDAYS:
                self.need_whole_weeks(rule)
                words.append(word)
            elif not self.cyclic and (word == HOLIDAY or self.first <= date.fromisoformat(word) <= self.last):
                words.append(word)
        return words

    def days_named(self, on: Sequence[int | str] | None, but: Sequence[int | str] = ()) -> list[int]:
        def named(day: int, words: Sequence[int | str]) -> bool:
            when = self.dates[day]
            marks = (day + 1, WEEKDAYS[when.weekday()], when.isoformat(), *[HOLIDAY] * (when in self.holidays))
            return any(mark in words for mark in marks)

        return [day for day in range(self.days) if (on is None or named(day, on)) and not named(day, but)]

    def _day_number(self, day: int) -> int:
        if self.cyclic:
            return day + 1
        since = (self.dates[day] - self.ward.plan_start).days
        return (since % self.ward.plan_days if self.ward.has_master_plan else since) + 1
