from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from rosterapp.planning.fields import DayCount
from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Miss, SlidingTally
from rosterapp.planning.rules.base import RangeRule, Unit, off_by
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words, between, quantity


class Window(RangeRule):
    """Each nurse's days or hours on `shifts` are in range in any `days` consecutive days."""

    kind: Literal["window"]
    days: Annotated[DayCount, Field(ge=1)]
    unit: Unit = "days"

    def primitives(self, layout: Layout) -> Iterator[SlidingTally]:
        yield SlidingTally(self.nurses(layout), self.days, self.bounds(layout, self.unit))

    def sentence(self, words: Words) -> str:
        amount = f"{between(self.min, self.max, self.unit)} {words.spent(self.shifts)}"
        return self.for_whom(words, _("%(amount)s in any %(days)s") % {"amount": amount, "days": quantity(self.days)})

    def describe(self, miss: Miss, words: Words) -> str:
        return f"{words.stretch(miss)}: {off_by(miss, self.unit)} {words.spent(self.shifts)}"
