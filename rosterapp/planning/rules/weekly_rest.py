from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import ceil
from typing import Annotated, Literal

from pydantic import Field, field_validator

from rosterapp.planning.fields import MINUTES_A_DAY, DayCount, Number, exact
from rosterapp.planning.layout import Layout
from rosterapp.planning.limits import MAX_DAYS
from rosterapp.planning.primitives import Miss, RestWindow, Steps
from rosterapp.planning.rules.base import NurseRule
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.wardfile import Shift
from rosterapp.planning.words import Words, quantity


class WeeklyRest(NurseRule):
    """Any `days` consecutive days include one that starts no shift and lies in an unbroken rest of `hours`."""

    kind: Literal["weekly_rest"]
    hours: Number
    days: Annotated[DayCount, Field(ge=1)] = 7

    @field_validator("hours")
    @classmethod
    def _within_a_plan(cls, hours: float) -> float:
        if hours > 24 * MAX_DAYS:
            raise ValueError(f"must be at most {24 * MAX_DAYS}")
        return hours

    @property
    def reach(self) -> int:
        return self.days - 1 + self._most_free_days

    @property
    def _most_free_days(self) -> int:
        """No rest that is too short has more free days: a shift can run through nearly all of the first."""
        return ceil(self.hours / 24)

    def primitives(self, layout: Layout) -> Iterator[RestWindow]:
        nurses = self.nurses(layout)
        if not layout.times_change:
            short_rests = tuple(self._short_rests(layout, [layout.shifts]))
            yield RestWindow(nurses, self.days, layout.work, short_rests, self.opens(layout, self.days))
            return
        # A stretch in which times change is held to each shift's latest end and earliest start, which errs on the
        # side of more rest.
        days_of, margin = defaultdict(list), self._most_free_days
        shifts = {day: layout.shifts_on(day) for day in range(-self.reach, layout.days + self.reach)}
        for start in range(1 - self.days, layout.days):
            seen = [shifts[day] for day in range(start - margin, start + self.days + margin)]
            days_of[tuple(self._short_rests(layout, seen))].append(start)
        for short_rests, days in days_of.items():
            yield RestWindow(nurses, self.days, layout.work, short_rests, self.opens(layout, self.days, days))

    def _short_rests(self, layout: Layout, shifts_by_day: Sequence[Mapping[str, Shift]]) -> Iterator[Steps]:
        least, free = ceil(exact(self.hours) * 60), frozenset(layout.cells) - layout.work
        begins = {code: min(shifts[code].begins for shifts in shifts_by_day) for code in layout.shifts}
        ends = {code: max(shifts[code].ends for shifts in shifts_by_day) for code in layout.shifts}
        for free_days in range(1, self._most_free_days + 1):
            earlier_shifts = defaultdict(list)
            for code, end in ends.items():
                rested = end + least - (free_days + 1) * MINUTES_A_DAY
                if too_soon := frozenset(later for later, start in begins.items() if start < rested):
                    earlier_shifts[too_soon].append(code)
            for too_soon, codes in earlier_shifts.items():
                yield (frozenset(codes), *(free,) * free_days, too_soon)

    def sentence(self, words: Words) -> str:
        values = {"hours": quantity(self.hours, "hours"), "days": quantity(self.days)}
        return self.for_whom(words, _("an unbroken rest of at least %(hours)s in any %(days)s") % values)

    def describe(self, miss: Miss, words: Words) -> str:
        values = {"where": words.stretch(miss), "hours": quantity(self.hours, "hours"), "days": quantity(self.days)}
        return _("%(where)s: %(days)s without an unbroken rest of %(hours)s") % values
