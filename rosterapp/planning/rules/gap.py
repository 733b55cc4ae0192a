from collections import defaultdict
from collections.abc import Iterator, Mapping
from math import ceil
from typing import Literal

from rosterapp.planning.fields import MINUTES_A_DAY, Number, exact
from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Miss, Pattern, Steps
from rosterapp.planning.rules.base import NurseRule
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.wardfile import Shift
from rosterapp.planning.words import Words, quantity


class Gap(NurseRule):
    """Shifts on consecutive days are `hours` apart."""

    kind: Literal["gap"]
    hours: Number

    @property
    def reach(self) -> int:
        return 1

    def primitives(self, layout: Layout) -> Iterator[Pattern]:
        nurses = self.nurses(layout)
        if not layout.times_change:
            for steps in self._too_close(layout.shifts, layout.shifts):
                yield Pattern(nurses, steps, opens=self.opens(layout, 2))
            return
        days_of = defaultdict(list)
        for day in range(-1, layout.days):
            for steps in self._too_close(layout.shifts_on(day), layout.shifts_on(day + 1)):
                days_of[steps].append(day)
        for steps, days in days_of.items():
            yield Pattern(nurses, steps, opens=self.opens(layout, 2, days))

    def _too_close(self, today: Mapping[str, Shift], tomorrow: Mapping[str, Shift]) -> Iterator[Steps]:
        """Each of today's shifts, with those of tomorrow that begin too soon after it."""
        least = ceil(exact(self.hours) * 60)
        begins = {code: MINUTES_A_DAY + shift.begins for code, shift in tomorrow.items()}
        earliest = min(begins.values())
        for shift in today.values():
            if earliest < (rested := shift.ends + least):
                yield frozenset([shift.code]), frozenset(code for code, at in begins.items() if at < rested)

    def sentence(self, words: Words) -> str:
        if not self.hours:
            return self.for_whom(words, _("a nurse's shifts never overlap"))
        return self.for_whom(words, _("at least %(hours)s between shifts") % {"hours": quantity(self.hours, "hours")})

    def describe(self, miss: Miss, words: Words) -> str:
        if not self.hours:
            return _("%(place)s: the shifts overlap") % {"place": words.stretch(miss)}
        values = {"where": words.stretch(miss), "hours": quantity(self.hours, "hours")}
        return _("%(where)s: less than %(hours)s between shifts") % values
