from collections.abc import Iterator
from fractions import Fraction
from typing import Literal

from pydantic import Field

from rosterapp.planning.fields import WORK, Cells, Many, Name
from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Bounds, Miss, Tally
from rosterapp.planning.rules.base import OnDaysRule, whole_rings
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words, listing


class Together(OnDaysRule):
    """Whenever one of `who` is on one of `shifts`, someone else from `with` is on that same shift."""

    kind: Literal["together"]
    with_: Many[Name] = Field(alias="with", min_length=1)
    shifts: Cells = [WORK]

    def primitives(self, layout: Layout) -> Iterator[Tally]:
        companions, codes = whole_rings(layout, self.with_, "with"), layout.codes(self.shifts)
        limits = [Bounds({cell: 1}, None, Fraction(0)) for cell in layout.cells if cell in codes]
        days = self.chosen_days(layout)
        for nurse in self.nurses(layout):
            others = tuple(other for other in companions if other != nurse)
            nurses = (nurse, *others)
            for day in days:
                for bounds in limits:
                    yield Tally(nurses, ((day,),), bounds, subtracted=others)

    def sentence(self, words: Words) -> str:
        values = {"spent": words.spent(self.shifts), "companions": listing(self.with_, either=True)}
        text = _("%(spent)s only with %(companions)s on the same shift") % values
        return self.for_whom(words, self.when(text, words))

    def describe(self, miss: Miss, words: Words) -> str:
        return _("%(row)s is %(spent)s on %(day)s without %(companions)s on the same shift") % {
            "row": words.row(miss.nurses[0]),
            "spent": words.spent(self.shifts),
            "day": words.day(miss.days[0]),
            "companions": listing(self.with_, either=True),
        }
