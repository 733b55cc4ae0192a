"""A ward file, checked as a whole and translated into primitives."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Annotated

from pydantic import Field

from rosterapp.planning.fields import LEAVE, OFF, WORK, Many, WardFileError
from rosterapp.planning.layout import Layout, Line
from rosterapp.planning.limits import MAX_RULES
from rosterapp.planning.primitives import Bounds, Place, Primitive, RestWindow
from rosterapp.planning.rules import Rule
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.rules.gap import Gap
from rosterapp.planning.size import SizeMeter, TooMuchToCheck
from rosterapp.planning.wardfile import WardWithoutRules

Terms = Sequence[Sequence[Place | str]]
"""The positions that a sum reads. Each inner group counts once, at its largest value."""

NO_OVERLAP = Gap(name="Shifts overlap", kind="gap", hours=0)


class Ward(WardWithoutRules):
    """A whole ward file."""

    rules: Annotated[Many[Rule], Field(max_length=MAX_RULES)]


class Problem(Layout):
    """Raises WardFileError where the parts of the ward file do not fit together."""

    ward: Ward

    def __init__(self, ward: Ward) -> None:
        super().__init__(ward)
        self._check_names()
        self._check_plan()
        self._check_known_days()
        self.rules: list[BaseRule] = [*ward.rules, NO_OVERLAP]
        self.primitives: list[tuple[int, Primitive]] = []
        """Each primitive, after the index of its rule."""
        meter = SizeMeter(self)
        for index, rule in enumerate(self.rules):
            try:
                is_dormant = rule.is_dormant(self)
                for primitive in rule.primitives(self):  # A dormant rule's fields are checked too.
                    meter.add(rule, primitive)
                    if not is_dormant:
                        self.primitives.append((index, primitive))
            except TooMuchToCheck:
                raise
            except WardFileError as error:
                raise error.inside(f"rules[{index}]") from None
        self.size = meter.total
        self.priorities = sorted({rule.goal.priority for rule in self.rules if rule.goal})

    def options(self, at: Place | str) -> frozenset[str]:
        """The cells that can stand at a position of a line."""
        return frozenset([at]) if isinstance(at, str) else self.allowed(at)

    def is_settled(self, positions: Iterable[Place | str]) -> bool:
        """Whether a must-rule over these positions is held only as far as the open cells can still keep it."""
        settled = self.ward.settled
        return settled is not None and any(isinstance(at, str) or at[1] < settled for at in positions)

    def excuses(self, rule: int, stretch: Sequence[Place | str], steps: Sequence[frozenset[str]]) -> bool:
        """Whether a must-rule's pattern may stand here: settled days force it, or the accepted rows have it."""
        pairs = list(zip(stretch, steps, strict=True))
        if self.is_settled(stretch) and all(self.options(at) <= step for at, step in pairs):
            return True
        return bool(self.ward.accepted) and all(self._accepted(rule, at) in step for at, step in pairs)

    def excuses_lack_of_rest(self, rule: int, window: RestWindow, line: Line, start: int) -> bool:
        """The same for a stretch without a day of rest: it has none even with every open cell off, or had none."""

        def lacks_rest(cell_at: Callable[[Place | str], str]) -> bool:
            cells = line.cells(range(start - window.margin, start + window.width + window.margin), cell_at)
            return all(window.restless(cells)[window.margin : window.margin + window.width])

        is_settled = self.is_settled(line.at(start + offset) for offset in range(window.width))
        if is_settled and lacks_rest(lambda at: at if isinstance(at, str) else self.fixed.get(at, OFF)):
            return True
        return bool(self.ward.accepted) and lacks_rest(lambda at: self._accepted(rule, at))

    def held_to(self, rule: int, bounds: Bounds, terms: Terms, subtracted: Terms = ()) -> Bounds:
        """A must-rule's bounds, widened for settled days and to the sum that the accepted rows have."""
        if self.is_settled(at for term in terms for at in term):
            (least, most), (least_off, most_off) = self._range_of(bounds, terms), self._range_of(bounds, subtracted)
            bounds = _widened(bounds, least - most_off, most - least_off)
        if not self.ward.accepted:
            return bounds
        added, taken = (
            sum(max(bounds.values.get(self._accepted(rule, at), 0) for at in term) for term in side)
            for side in (terms, subtracted)
        )
        return _widened(bounds, added - taken, added - taken)

    def _accepted(self, rule: int, at: Place | str) -> str:
        """The accepted cell, with any absence that was fixed since laid over it.

        So an absence excuses what it does to the nurse's own row. It does not excuse leaving others short or alone.
        """
        if isinstance(at, str):
            return at
        if self.rules[rule].kind not in ("cover", "together") and self.fixed.get(at) in (OFF, LEAVE):
            return self.fixed[at]
        return self.ward.accepted[self.names[at[0]]][at[1]]

    def _range_of(self, bounds: Bounds, terms: Terms) -> tuple[int, int]:
        """The least and the largest sum that the fixed cells leave possible."""
        least = most = 0
        for term in terms:
            choices = [[bounds.values.get(cell, 0) for cell in self.options(at)] for at in term]
            least += max(map(min, choices))
            most += max(map(max, choices))
        return least, most

    def _check_names(self) -> None:
        codes = [shift.code for shift in self.ward.shifts]
        for field, words in (("shifts", codes), ("nurses", self.names), ("weekend", self.ward.weekend)):
            for word, count in Counter(words).items():
                if count > 1:
                    raise WardFileError(field, f"{word!r} is listed {count} times")
        for index, code in enumerate(codes):
            if code in (OFF, LEAVE, WORK):
                raise WardFileError(f"shifts[{index}].code", f"{code} has a meaning of its own; choose another code")

    def _check_plan(self) -> None:
        if self.ward.plan.rings and self.ward.plan.kind != "rotating":
            raise WardFileError("plan.rings", "only a rotating plan has rings")
        for field in ("history", "future", "settled", "accepted"):
            if self.cyclic and getattr(self.ward, field) not in (None, {}):
                raise WardFileError(field, "only a dated plan has this")
        if self.cyclic and self.times_change:
            raise WardFileError("shifts", "only in a dated plan can a shift have other_times")
        rings_of = Counter(nurse for line in self.lines for nurse in line.nurses)
        for nurse, name in enumerate(self.names):
            if rings_of[nurse] != 1:
                raise WardFileError("plan.rings", f"{name} is in {rings_of[nurse]} rings, and must be in exactly one")

    def _check_known_days(self) -> None:
        for name in self.names if self.ward.accepted else ():
            if len(self.ward.accepted.get(name, ())) != self.days:
                raise WardFileError("accepted", f"{name} needs a cell for each of the {self.days} days")
        for field in ("history", "future", "accepted"):
            for name, row in getattr(self.ward, field).items():
                self.nurse(name, field)
                for index, cell in enumerate(row):
                    self.cell(cell, f"{field}.{name}[{index}]")
        fixed = self.fixed
        for nurse, name in enumerate(self.names):
            for day in range(self.ward.settled or 0):
                if (nurse, day) not in fixed:
                    raise WardFileError("settled", f"day {day + 1} is settled, but {name} has no fixed cell on it")


def _widened(bounds: Bounds, least: int, most: int) -> Bounds:
    """The bounds, widened just enough that some sum from `least` to `most` is in range."""
    return replace(
        bounds,
        low=None if bounds.low is None else min(bounds.low, Fraction(most)),
        high=None if bounds.high is None else max(bounds.high, Fraction(least)),
    )
