from collections.abc import Iterator
from typing import Literal

from rosterapp.planning.fields import Cells, DayCount
from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Miss, Pattern
from rosterapp.planning.rules.base import NurseRule
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words, quantity


class RestAfter(NurseRule):
    """A run of `shifts` is followed by `days` days without work."""

    kind: Literal["rest_after"]
    shifts: Cells
    days: DayCount

    @property
    def reach(self) -> int:
        return self.days

    def primitives(self, layout: Layout) -> Iterator[Pattern]:
        nurses, run = self.nurses(layout), layout.codes(self.shifts)
        resting = frozenset(layout.cells) - layout.work
        for rested in range(self.days):
            back = layout.work if rested else layout.work - run
            steps = (run, *(resting,) * rested, back)
            yield Pattern(nurses, steps, self.days - rested, opens=self.opens(layout, len(steps)))

    def sentence(self, words: Words) -> str:
        values = {"shifts": words.cells(self.shifts), "days": quantity(self.days)}
        return self.for_whom(words, _("after %(shifts)s, at least %(days)s off") % values)

    def describe(self, miss: Miss, words: Words) -> str:
        values = {"where": words.stretch(miss), "days": quantity(miss.size), "shifts": words.cells(self.shifts)}
        return _("%(where)s: back %(days)s too early after %(shifts)s") % values
