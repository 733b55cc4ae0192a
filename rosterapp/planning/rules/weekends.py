from collections.abc import Iterator
from typing import Literal

from rosterapp.planning.fields import Number, WardFileError, exact
from rosterapp.planning.layout import Layout
from rosterapp.planning.primitives import Bounds, Miss, Tally
from rosterapp.planning.rules.base import NurseRule, off_by
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import Words, between, quantity


class Weekends(NurseRule):
    """A nurse works in at least `min` and at most `max` weekends."""

    kind: Literal["weekends"]
    min: Number | None = None
    max: Number | None = None

    def primitives(self, layout: Layout) -> Iterator[Tally]:
        low, high = (None if limit is None else exact(limit) for limit in (self.min, self.max))
        if low is not None and high is not None and low > high:
            raise WardFileError("min", f"{self.min} is above max ({self.max})")
        bounds = Bounds(dict.fromkeys(layout.shifts, 1), low, high)
        for nurse in self.nurses(layout):
            yield Tally((nurse,), layout.weekends, bounds)

    def sentence(self, words: Words) -> str:
        return self.for_whom(words, _("%s worked") % between(self.min, self.max, "weekends"))

    def describe(self, miss: Miss, words: Words) -> str:
        return _("%(row)s works %(found)s: %(miss)s") % {
            "row": words.row(miss.nurses[0]),
            "found": quantity(miss.amount or 0, "weekends"),
            "miss": off_by(miss, "weekends"),
        }
