from collections.abc import Iterator
from typing import Literal

from rosterapp.planning.fields import Number, exact
from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Bounds, Miss, Tally
from rosterapp.planning.rules.base import NurseRule, off_by
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words, between, quantity


class Weekends(NurseRule):
    """A nurse works in at most `max` weekends."""

    kind: Literal["weekends"]
    max: Number | None = None

    def primitives(self, layout: Layout) -> Iterator[Tally]:
        bounds = Bounds(dict.fromkeys(layout.shifts, 1), None, None if self.max is None else exact(self.max))
        for nurse in self.nurses(layout):
            yield Tally((nurse,), layout.weekends, bounds)

    def sentence(self, words: Words) -> str:
        return self.for_whom(_("%s worked") % between(None, self.max, "weekends"))

    def describe(self, miss: Miss, words: Words) -> str:
        return _("%(row)s works %(found)s: %(miss)s") % {
            "row": words.row(miss.nurses[0]),
            "found": quantity(miss.amount or 0, "weekends"),
            "miss": off_by(miss, "weekends"),
        }
