from collections.abc import Iterator
from typing import Literal

from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Miss, Tally
from rosterapp.planning.rules.base import DayRule, off_by
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words, between


class Cover(DayRule):
    """That many nurses are on one of `shifts` each day."""

    kind: Literal["cover"]

    def primitives(self, layout: Layout) -> Iterator[Tally]:
        nurses, bounds = self.nurses(layout), self.bounds(layout)
        for day in self.days(layout):
            yield Tally(nurses, ((day,),), bounds)

    def sentence(self, words: Words) -> str:
        needed = f"{between(self.min, self.max, 'nurses')} {words.spent(self.shifts)}"
        return self.for_whom(
            words, self.when(_("%(amount)s each day") % {"amount": needed} if self.on is None else needed, words)
        )

    def describe(self, miss: Miss, words: Words) -> str:
        return _("%(miss)s %(shifts)s, %(day)s") % {
            "miss": off_by(miss, "nurses"),
            "shifts": words.spent(self.shifts),
            "day": words.day(miss.days[0]),
        }
