from collections.abc import Iterator
from math import ceil
from typing import Literal

from rosterapp.planning.fields import MINUTES_A_DAY, Number, exact
from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Miss, Pattern
from rosterapp.planning.rules.base import NurseRule
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words, quantity


class Gap(NurseRule):
    """Shifts on consecutive days are `hours` apart."""

    kind: Literal["gap"]
    hours: Number

    @property
    def reach(self) -> int:
        return 1

    def primitives(self, layout: Layout) -> Iterator[Pattern]:
        nurses, least = self.nurses(layout), ceil(exact(self.hours) * 60)
        tomorrow = {code: MINUTES_A_DAY + shift.begins for code, shift in layout.shifts.items()}
        earliest = min(tomorrow.values())
        for today in layout.shifts.values():
            if earliest < (rested := today.ends + least):
                too_soon = frozenset(code for code, begins in tomorrow.items() if begins < rested)
                yield Pattern(nurses, (frozenset([today.code]), too_soon), opens=self.opens(layout, 2))

    def sentence(self, words: Words) -> str:
        if not self.hours:
            return self.for_whom(words, _("a nurse's shifts never overlap"))
        return self.for_whom(words, _("at least %s between shifts") % quantity(self.hours, "hours"))

    def describe(self, miss: Miss, words: Words) -> str:
        if not self.hours:
            return _("%s: the shifts overlap") % words.stretch(miss)
        values = {"where": words.stretch(miss), "hours": quantity(self.hours, "hours")}
        return _("%(where)s: less than %(hours)s between shifts") % values
