"""The fields of a ward file. docs/ward-file.md gives their meaning."""

from collections.abc import Iterable
from datetime import date
from functools import cache
from typing import Annotated, Any, Literal

from pydantic import Field

from rosterapp.planning.fields import MINUTES_A_DAY, Clock, Code, Date, Day, DayCount, Many, Name, Part
from rosterapp.planning.limits import MAX_DAYS, MAX_GROUPS_A_NURSE, MAX_NURSES, MAX_SHIFTS

Weekday = Literal["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
PaidMinutes = Annotated[int, Field(ge=0, le=MINUTES_A_DAY)]
KnownDays = dict[Name, Annotated[Many[Code], Field(max_length=MAX_DAYS)]]


@cache
def _minute_of(clock: str) -> int:
    hours, minutes = clock.split(":")
    return int(hours) * 60 + int(minutes)


class OtherTimes(Part):
    """The times that a shift has from `first` to `last`, in place of its own."""

    first: Date | None = None
    last: Date | None = None
    start: Clock
    end: Clock
    paid_minutes: PaidMinutes | None = None


class Shift(Part):
    code: Code
    name: Name
    start: Clock
    end: Clock
    paid_minutes: PaidMinutes | None = None
    fixed_only: bool = False
    colour: Annotated[str, Field(pattern=r"^#[0-9a-fA-F]{6}$")] | None = None
    ref: Name | None = None
    other_times: Annotated[Many[OtherTimes], Field(max_length=MAX_DAYS)] = []

    def on(self, when: date) -> "Shift":
        """The shift with the times that it has on that date, and no others."""
        if not self.other_times:
            return self
        holding = (other for other in self.other_times if (other.first or when) <= when <= (other.last or when))
        times = next(holding, None) or self
        update = {"start": times.start, "end": times.end, "paid_minutes": times.paid_minutes}
        return self.model_copy(update={**update, "other_times": []})

    def spells(self, dates: Iterable[date]) -> list[tuple[list[date], "Shift"]]:
        """The dates, cut wherever the times change, each part with the shift as it is then."""
        found: list[tuple[list[date], Shift]] = []
        for when in dates:
            shift = self.on(when)
            if not found or found[-1][1].times != shift.times:
                found.append(([], shift))
            found[-1][0].append(when)
        return found

    @property
    def times(self) -> tuple[int, int, int]:
        """Equal for two shifts that begin, end and are paid alike."""
        return self.begins, self.ends, self.minutes

    @property
    def begins(self) -> int:
        """Minutes after the midnight that opens the shift's date."""
        return _minute_of(self.start)

    @property
    def ends(self) -> int:
        end = _minute_of(self.end)
        return end if end > self.begins else end + MINUTES_A_DAY

    @property
    def overnight(self) -> bool:
        return self.ends > MINUTES_A_DAY

    @property
    def night(self) -> bool:
        """Covers the small hours: a late shift that ends just after midnight is no night."""
        begins, ends = self.begins, self.ends
        return begins <= 3 * 60 < ends or begins <= MINUTES_A_DAY + 3 * 60 < ends

    @property
    def minutes(self) -> int:
        return self.ends - self.begins if self.paid_minutes is None else self.paid_minutes


class Nurse(Part):
    name: Name
    groups: Annotated[Many[Name], Field(max_length=MAX_GROUPS_A_NURSE)] = []
    ref: Name | None = None


class Plan(Part):
    kind: Literal["dated", "repeating", "rotating"]
    start: Date
    days: Annotated[DayCount, Field(ge=1)]
    rings: Many[Name] = []


class Fixed(Part):
    nurse: Name
    on: Many[Day]
    code: Code
    ref: Name | None = None


class WardWithoutRules(Part):
    """What the rules refer to. `problem.Ward` adds them."""

    format: Annotated[int, Field(ge=1, le=1)]
    name: Name
    shifts: Annotated[Many[Shift], Field(min_length=1, max_length=MAX_SHIFTS)]
    nurses: Annotated[Many[Nurse], Field(min_length=1, max_length=MAX_NURSES)]
    plan: Plan
    method: Literal["priority", "weighted", "minmax"]
    fixed: Many[Fixed] = []
    history: KnownDays = {}
    future: KnownDays = {}
    settled: DayCount | None = None
    accepted: KnownDays = {}
    holidays: Many[Date] = []
    weekend: Annotated[Many[Weekday], Field(min_length=1, max_length=7)] = ["Sat", "Sun"]

    def as_json(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude_unset=True)
