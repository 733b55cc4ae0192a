"""The nurses, shifts and dates that one ward file is built for."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, Nurse, Roster, Ward
from rosterapp.planning.fields import HOLIDAY, LEAVE, OFF, WEEKDAYS, WORK
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.wardfile import Shift
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.errors import Refusal


def plan_day_number(ward: Ward, when: date) -> int:
    """A date's day number, from 1: in the master plan's cycle or, with no master plan, since the first roster began."""
    since = (when - ward.plan_start).days
    return (since % ward.plan_days if ward.has_master_plan else since) + 1


@dataclass(frozen=True)
class Calendar:
    """What a rule needs to know of its ward, to say which shifts it is about on a date."""

    ward: Ward
    shifts: Sequence[Shift]
    holidays: Container[date]

    def codes(self, cells: Container[str]) -> set[str]:
        """The shifts that a rule's list of cells stands for."""
        return {shift.code for shift in self.shifts if WORK in cells or shift.code in cells}


class PublishedDay(NamedTuple):
    is_rostered: bool
    """False where no roster is published, and only a booking is known."""
    works: bool
    away: bool
    hours: float


Published = Mapping[int, Mapping[date, PublishedDay]]
"""By nurse id, the dates of which something is known."""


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
    """By nurse id, the row in the roster followed."""
    hours_to_make_up: dict[int, float] = field(default_factory=dict)
    """By nurse id, what this roster adds to their contract hours. Below 0 for someone who has worked too many."""

    read_published: Callable[[date, date], Published] = lambda first, last: {}
    """The days outside the frame, between two dates. Reading rosters is a higher layer's job, so it is handed in."""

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
    def calendar(self) -> Calendar:
        return Calendar(self.ward, [shift.dated() for shift in self.shifts], self.holidays)

    def shift_times(self) -> Iterator[tuple[list[Shift], dict[str, list[str]]]]:
        """The shifts with each set of times that they have here, and the `except` that keeps a rule to those dates."""
        if self.cyclic:
            yield list(self.calendar.shifts), {}
            return
        for shifts, dates in groupby(self.dates, lambda when: [shift.on(when) for shift in self.calendar.shifts]):
            others = sorted(when.isoformat() for when in set(self.dates).difference(dates))
            yield shifts, {"except": others} if others else {}

    @cached_property
    def usable_cells(self) -> set[str]:
        return {OFF, LEAVE, WORK, *(shift.code for shift in self.shifts)}

    @cached_property
    def goals_met_by_followed(self) -> set[str | None]:
        """The refs of the goals that the roster followed was made under, and met in full."""
        if self.followed is None:
            return set()
        problem = self.followed.problem
        missed = {problem.rules[miss.rule].ref for miss in score_roster(problem, self.followed.rows).missed}
        return {rule.ref for rule in problem.rules if rule.goal} - missed

    @property
    def is_as_uploaded(self) -> bool:
        """Whether these are the dates of the ward file that the ward came from. That roster means just what it says."""
        return not self.cyclic and tuple(self.ward.from_file.get("span", ())) == (self.first.isoformat(), self.days)

    def day_of(self, when: date) -> int:
        return (when - self.first).days

    def on_leave(self, nurse: Nurse, day: int) -> bool:
        return self.fixed.get((nurse.pk, day), ("",))[0] == LEAVE

    def days_of_leave(self, nurse: Nurse) -> set[int]:
        key, fixed = nurse.pk, self.fixed
        return {day for day in range(self.days) if (key, day) in fixed and fixed[key, day][0] == LEAVE}

    def followed_row(self, nurse: Nurse) -> list[str]:
        """The nurse's row in the roster followed, with what is fixed laid over it."""
        key, fixed = nurse.pk, self.fixed
        row = self.base.get(key, [None] * self.days)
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
        """Those of a setting's days that this frame has, as its ward file names them."""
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

    def words_for(self, days: Iterable[int]) -> list[int | str]:
        """These days, from 0, as the ward file names them."""
        return [day + 1 if self.cyclic else self.dates[day].isoformat() for day in days]

    def days_named(self, on: Sequence[int | str] | None, but: Sequence[int | str] = ()) -> list[int]:
        """The days, from 0, that a ward-file rule's `on` and `except` choose."""

        def named(day: int, words: Sequence[int | str]) -> bool:
            when = self.dates[day]
            marks = (day + 1, WEEKDAYS[when.weekday()], when.isoformat(), *[HOLIDAY] * (when in self.holidays))
            return any(mark in words for mark in marks)

        return [day for day in range(self.days) if (on is None or named(day, on)) and not named(day, but)]

    def _day_number(self, day: int) -> int:
        if not self.cyclic:
            return plan_day_number(self.ward, self.dates[day])
        # Day numbers count from the ward's first plan, so they keep their dates in one that takes over from it.
        return (self.dates[day] - self.ward.plan_start).days % self.days + 1
