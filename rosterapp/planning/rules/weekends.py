from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from rosterapp.planning.fields import WEEKDAYS, Number, WardFileError, exact
from rosterapp.planning.layout import Layout
from rosterapp.planning.limits import MAX_DAYS
from rosterapp.planning.primitives import Bounds, Miss, SlidingTally, Tally
from rosterapp.planning.rules.base import NurseRule, off_by
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import ngettext
from rosterapp.planning.words import Words, between, number, quantity


class Weekends(NurseRule):
    """A nurse works in at least `min` and at most `max` weekends: of the plan's, or of any `of` in a row."""

    kind: Literal["weekends"]
    min: Number | None = None
    max: Number | None = None
    of: Annotated[int, Field(ge=1, le=MAX_DAYS // 7 + 1)] | None = None

    @property
    def reach(self) -> int:
        return 7 * self.of - 1 if self.of else 0

    def primitives(self, layout: Layout) -> Iterator[Tally | SlidingTally]:
        low, high = (None if limit is None else exact(limit) for limit in (self.min, self.max))
        if low is not None and high is not None and low > high:
            raise WardFileError("min", f"{self.min} is above max ({self.max})")
        bounds, in_force = Bounds(dict.fromkeys(layout.shifts, 1), low, high), self.in_force(layout)
        if self.of:
            yield self._in_a_row(layout, bounds, self.of)
            return
        weekends = tuple(days for days in layout.weekends if any(day in in_force for day in days))
        for nurse in self.nurses(layout):
            yield Tally((nurse,), weekends, bounds)

    def _in_a_row(self, layout: Layout, bounds: Bounds, count: int) -> SlidingTally:
        if layout.cyclic and layout.days % 7:
            raise WardFileError("of", f"weekends in a row need a cycle of whole weeks, but plan.days is {layout.days}")
        weekend, in_force = layout.ward.weekend, self.in_force(layout)
        offsets = sorted((WEEKDAYS.index(day) - WEEKDAYS.index(weekend[0])) % 7 for day in weekend)
        spans = tuple(tuple(7 * week + offset for offset in offsets) for week in range(count))
        width = spans[-1][-1] + 1
        opens = frozenset(
            day
            for day in layout.on_or_before(weekend[:1], (), width - 1)
            if all(any(day + offset in in_force for offset in span) for span in spans)
        )
        return SlidingTally(self.nurses(layout), width, bounds, opens, spans)

    def sentence(self, words: Words) -> str:
        worked = between(self.min, self.max, "weekends")
        if not self.of:
            return self.for_whom(words, _("%(weekends)s worked") % {"weekends": worked})
        text = ngettext(
            "%(weekends)s worked in any %(count)d weekend", "%(weekends)s worked in any %(count)d in a row", self.of
        )
        return self.for_whom(words, text % {"weekends": worked, "count": self.of})

    def describe(self, miss: Miss, words: Words) -> str:
        if self.of:
            text = ngettext(
                "%(where)s: works %(found)s of %(count)d weekend, %(miss)s",
                "%(where)s: works %(found)s of %(count)d weekends in a row, %(miss)s",
                self.of,
            )
            found, by = number(miss.amount or 0), off_by(miss, "weekends")
            return text % {"where": words.stretch(miss), "found": found, "count": self.of, "miss": by}
        return _("%(row)s works %(found)s: %(miss)s") % {
            "row": words.row(miss.nurses[0]),
            "found": quantity(miss.amount or 0, "weekends"),
            "miss": off_by(miss, "weekends"),
        }
