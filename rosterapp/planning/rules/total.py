from collections.abc import Iterator
from typing import Literal

from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Miss, Tally
from rosterapp.planning.rules.base import DayRule, Unit, off_by
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words, between, quantity


class Total(DayRule):
    """Each nurse's days or hours on `shifts` are in range."""

    kind: Literal["total"]
    unit: Unit = "days"

    def primitives(self, layout: Layout) -> Iterator[Tally]:
        spans, bounds = tuple((day,) for day in self.days(layout)), self.bounds(layout, self.unit)
        for nurse in self.nurses(layout):
            yield Tally((nurse,), spans, bounds)

    def sentence(self, words: Words) -> str:
        spent = words.spent(self.shifts)
        if self.max == 0:
            # Translators: a rule. Spent is such as "on Night", "on duty" or "off".
            text = _("not %(spent)s") % {"spent": spent}
        elif self._one_day(words) and self.min == 1 and self.unit == "days":
            text = spent
        else:
            text = f"{between(self.min, self.max, self.unit)} {spent}"
        return self.for_whom(words, self.when(text, words))

    def describe(self, miss: Miss, words: Words) -> str:
        row, spent = words.row(miss.nurses[0]), words.spent(self.shifts)
        if self._one_day(words) and self.unit == "days":
            text = _("%(row)s is not %(spent)s on %(day)s") if miss.short else _("%(row)s is %(spent)s on %(day)s")
            return text % {"row": row, "spent": spent, "day": words.day(miss.days[0])}
        found = self.when(f"{quantity(miss.amount or 0, self.unit)} {spent}", words)
        # Translators: such as "Ann has 7 days on Night: 2 days too many".
        return _("%(row)s has %(found)s: %(miss)s") % {"row": row, "found": found, "miss": off_by(miss, self.unit)}

    def _one_day(self, words: Words) -> bool:
        return self.on is not None and len(self.days(words.layout)) == 1
