"""How much work a ward's rules make. The other limits multiply, so they alone would not keep it within memory."""

from collections import Counter

from rosterapp.planning.fields import WardFileError
from rosterapp.planning.layout import Layout
from rosterapp.planning.limits import MAX_SIZE
from rosterapp.planning.primitives import Primitive, RestWindow, Tally
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.translation import gettext as _

# Looking at one cell counts 1. These are what else takes memory, in the same unit.
FOR_A_PRIMITIVE = 20
FOR_A_POSSIBLE_MISS = 4


class TooMuchToCheck(WardFileError):
    """Its `problem` is in a head nurse's words."""


class SizeMeter:
    def __init__(self, layout: Layout) -> None:
        self.total = 0
        self._days = layout.days
        self._history = max(map(len, layout.ward.history.values()), default=0)
        self._by_name: Counter[str] = Counter()

    def add(self, rule: BaseRule, primitive: Primitive) -> None:
        size = self._size_of(primitive)
        self.total += size
        self._by_name[rule.name] += size
        if self.total > MAX_SIZE:
            text = _(
                "Together the rules are too much to check for so many nurses and days. “%(rule)s” takes the most. "
                "Plan fewer days at a time, or use fewer rules, or rules over fewer days in a row"
            )
            raise TooMuchToCheck("rules", text % {"rule": self._by_name.most_common(1)[0][0]})

    def _size_of(self, primitive: Primitive) -> int:
        nurses = len(primitive.nurses) or 1
        if isinstance(primitive, Tally):
            stretches, cells = 1, nurses * sum(map(len, primitive.spans))
        else:
            cells = primitive.width
            starts = self._days + min(self._history, cells - 1)
            stretches = nurses * (starts if primitive.opens is None else min(starts, len(primitive.opens)))
            if isinstance(primitive, RestWindow):
                cells += sum(len(rest) * (len(rest) - 2) for rest in primitive.short_rests)
        return FOR_A_PRIMITIVE + stretches * (FOR_A_POSSIBLE_MISS + cells)
