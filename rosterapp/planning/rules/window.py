from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from rosterapp.planning.fields import WEEKDAYS, DayCount
from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Miss, SlidingTally
from rosterapp.planning.rules.base import OnDaysRule, RangeRule, Unit, off_by
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words, between, quantity


class Window(RangeRule, OnDaysRule):
    """Each nurse's days or hours on `shifts` are in range in any `days` consecutive days."""

    kind: Literal["window"]
    days: Annotated[DayCount, Field(ge=1)]
    unit: Unit = "days"
    partial: bool = False
    """A stretch of which some days are unknown, such as a month's last week, is still held to `max`."""

    @property
    def reach(self) -> int:
        return self.days - 1

    def primitives(self, layout: Layout) -> Iterator[SlidingTally]:
        nurses, bounds = self.nurses(layout), self.bounds(layout, self.unit)
        tally = SlidingTally(nurses, self.days, bounds, self.chosen_opens(layout, self.days))
        if layout.cyclic or not self.partial or self.max is None:
            yield tally
            return
        # The unknown days may still make up a minimum, but they cannot undo an excess.
        yield replace(tally, bounds=replace(bounds, low=None), partial=True)
        if self.min is not None:
            yield replace(tally, bounds=replace(bounds, high=None))

    def sentence(self, words: Words) -> str:
        amount = f"{between(self.min, self.max, self.unit)} {words.spent(self.shifts)}"
        values = {"amount": amount, "days": quantity(self.days)}
        if self.days == 7 and self.on and len(self.on) == 1 and self.on[0] in WEEKDAYS and not self.except_:
            text = _("%(amount)s in each week that begins on %(weekday)s")
            return self.for_whom(words, text % {**values, "weekday": words.days(self.on)})
        return self.for_whom(words, self.beginning(_("%(amount)s in any %(days)s") % values, words))

    def describe(self, miss: Miss, words: Words) -> str:
        return f"{words.stretch(miss)}: {off_by(miss, self.unit)} {words.spent(self.shifts)}"
