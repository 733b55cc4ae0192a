from collections.abc import Iterator
from typing import Literal

from rosterapp.planning.fields import DayCount
from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Miss, Pattern
from rosterapp.planning.rules.base import RangeRule
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words, between, quantity


class Run(RangeRule):
    """Each unbroken run of `shifts` has such a length."""

    kind: Literal["run"]
    min: DayCount | None = None
    max: DayCount | None = None

    @property
    def reach(self) -> int:
        return max(self.min or 0, self.max or 0)

    def primitives(self, layout: Layout) -> Iterator[Pattern]:
        nurses, inside = self.nurses(layout), layout.codes(self.shifts)
        outside, least = frozenset(layout.cells) - inside, self.min or 0
        if self.max is not None:
            yield Pattern(nurses, (inside,) * (self.max + 1), opens=self.opens(layout, self.max + 1))
        for length in range(1, least):
            steps = (outside, *(inside,) * length, outside)
            yield Pattern(nurses, steps, least - length, framed=True, opens=self.opens(layout, len(steps)))

    def sentence(self, words: Words) -> str:
        values = {"days": between(self.min, self.max), "spent": words.spent(self.shifts)}
        return self.for_whom(words, _("%(days)s in a row %(spent)s") % values)

    def describe(self, miss: Miss, words: Words) -> str:
        if miss.short:
            text, days = _("%(where)s: only %(days)s in a row %(spent)s"), (self.min or 0) - int(miss.size)
        else:
            text, days = _("%(where)s: more than %(days)s in a row %(spent)s"), self.max or 0
        return text % {"where": words.stretch(miss), "days": quantity(days), "spent": words.spent(self.shifts)}
