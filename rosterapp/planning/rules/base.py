"""What the kinds of rule share."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Literal, Self

from pydantic import Field, model_validator

from rosterapp.planning.fields import (
    Cells,
    Date,
    Day,
    Many,
    Name,
    Number,
    Part,
    PositiveNumber,
    Sentence,
    WardFileError,
    exact,
)
from rosterapp.planning.layout import Layout
from rosterapp.planning.limits import MAX_DAYS, MAX_NUMBER
from rosterapp.planning.primitives import Bounds, Miss, Opens, Primitive
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import LONGEST_LIST, Words, capitalised, listing, quantity, with_dates

Unit = Literal["days", "hours"]

MOST_STEPS = 20


class Goal(Part):
    priority: int = Field(1, ge=1, le=MAX_NUMBER)
    weight: Number = 1
    tolerance: PositiveNumber = 1
    step: PositiveNumber | None = None
    """A miss grows dearer past each multiple of this, so that a shortfall is shared rather than left to one."""

    @property
    def thresholds(self) -> list[Fraction]:
        """The sizes past which a miss counts once more."""
        return [count * exact(self.step) for count in range(1, MOST_STEPS + 1)] if self.step else []

    def counted(self, size: Fraction) -> Fraction:
        """What a miss of this size counts for, before its weight."""
        if not (self.step and size):
            return size
        passed = min(size // exact(self.step), MOST_STEPS)
        return size + passed * size - exact(self.step) * passed * (passed + 1) / 2


class BaseRule(Part):
    name: Name
    kind: str
    goal: Goal | None = None
    ref: Name | None = None
    """The writer's own label for where the rule came from. It changes nothing."""
    asked: Sentence | None = None
    """What was asked for, where the rule was worked out from that. The scorecard shows it. It changes nothing."""
    first: Date | None = None
    last: Date | None = None
    """In a dated plan, the rule sees only the days from `first` to `last`."""

    @model_validator(mode="after")
    def _dates_ordered(self) -> Self:
        if self.first and self.last and self.first > self.last:
            raise ValueError(f"first ({self.first}) is after last ({self.last})")
        return self

    @property
    def reach(self) -> int:
        """How many days before or after a dated plan the rule can see: the `history` and `future` that it needs."""
        return 0

    def in_force(self, layout: Layout) -> range:
        """The days from `first` to `last`. They may reach into the history and the future."""
        if layout.cyclic and (self.first or self.last):
            raise WardFileError("first" if self.first else "last", f"a {layout.ward.plan.kind} plan names no dates")
        first = (self.first - layout.dates[0]).days if self.first else -2 * MAX_DAYS
        last = (self.last - layout.dates[0]).days if self.last else 3 * MAX_DAYS
        return range(first, last + 1)

    def is_dormant(self, layout: Layout) -> bool:
        """Whether its dates all lie outside the plan."""
        days = self.in_force(layout)
        return days.stop <= 0 or days.start >= layout.days

    def opens(self, layout: Layout, width: int, among: Iterable[int] | None = None) -> Opens:
        """The days, of those in `among`, from which `width` days lie wholly within the rule's dates."""
        if among is None and not (self.first or self.last):
            return None
        days, every = self.in_force(layout), range(0 if layout.cyclic else 1 - width, layout.days)
        starts = every if among is None else (day for day in among if day in every)
        found = frozenset(day for day in starts if day in days and day + width - 1 in days)
        return None if len(found) == len(every) else found

    def with_dates(self, sentence: str) -> str:
        return with_dates(sentence, self.first, self.last)

    @abstractmethod
    def primitives(self, layout: Layout) -> Iterator[Primitive]:
        """Raises WardFileError where the rule names something that the ward lacks."""

    @abstractmethod
    def sentence(self, words: Words) -> str:
        """The rule in plain words, with no full stop."""

    @abstractmethod
    def describe(self, miss: Miss, words: Words) -> str:
        """One miss in plain words, with no full stop."""


class NurseRule(BaseRule):
    who: Many[Name] | None = None

    def nurses(self, layout: Layout) -> tuple[int, ...]:
        return whole_rings(layout, self.who, "who")

    def for_whom(self, words: Words, sentence: str) -> str:
        sentence = self.with_dates(sentence)
        if self.who is None:
            return capitalised(sentence)
        who, named = listing(self.who), set(words.layout.who(self.who))
        others = [name for nurse, name in enumerate(words.layout.names) if nurse not in named]
        if len(self.who) > LONGEST_LIST >= len(others) > 0:
            # Translators: whom a rule is for.
            who = _("everyone but %(others)s") % {"others": listing(others)}
        return _("%(who)s: %(rule)s") % {"who": capitalised(who), "rule": sentence}


class RangeRule(NurseRule):
    shifts: Cells
    min: Number | None = None
    max: Number | None = None

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.min is not None and self.max is not None and self.min > self.max:
            raise ValueError(f"min ({self.min}) is above max ({self.max})")
        return self

    def bounds(self, layout: Layout, unit: Unit = "days") -> Bounds:
        codes, scale = layout.codes(self.shifts), 60 if unit == "hours" else 1
        values = {code: layout.minutes(code) if unit == "hours" else 1 for code in layout.cells if code in codes}
        low, high = (None if limit is None else exact(limit) * scale for limit in (self.min, self.max))
        return Bounds({code: value for code, value in values.items() if value}, low, high, Fraction(1, scale))


class OnDaysRule(NurseRule):
    """A rule with `on` and `except`: the days that it counts, or those on which its stretches begin."""

    on: Many[Day] | None = None
    except_: Many[Day] = Field([], alias="except")

    def chosen_days(self, layout: Layout) -> list[int]:
        in_force = self.in_force(layout)
        return [day for day in layout.on(self.on, self.except_) if day in in_force]

    def chosen_opens(self, layout: Layout, width: int) -> Opens:
        if self.on is None and not self.except_:
            return self.opens(layout, width)
        return self.opens(layout, width, layout.on_or_before(self.on, self.except_, width - 1))

    def beginning(self, sentence: str, words: Words) -> str:
        if self.on is not None:
            sentence = _("%(rule)s, beginning on %(days)s") % {"rule": sentence, "days": words.days(self.on)}
        if self.except_:
            text = _("%(rule)s, unless beginning on %(days)s")
            sentence = text % {"rule": sentence, "days": words.days(self.except_)}
        return sentence

    def when(self, sentence: str, words: Words) -> str:
        if self.on is not None:
            sentence = _("%(rule)s on %(days)s") % {"rule": sentence, "days": words.days(self.on)}
        if self.except_:
            sentence = _("%(rule)s, except on %(days)s") % {"rule": sentence, "days": words.days(self.except_)}
        return sentence


class DayRule(RangeRule, OnDaysRule):
    def days(self, layout: Layout) -> list[int]:
        return self.chosen_days(layout)


def whole_rings(layout: Layout, listed: list[str] | None, field: str) -> tuple[int, ...]:
    """The nurses listed. In a rotating plan everyone in a ring works every row of it, so a rule cannot split one."""
    nurses = layout.who(listed, field)
    if listed is not None and layout.ward.plan.kind == "rotating":
        chosen = set(nurses)
        if any(0 < len(chosen.intersection(line.nurses)) < len(line.nurses) for line in layout.lines):
            raise WardFileError(field, "in a rotating plan it must cover whole rings")
    return nurses


def off_by(miss: Miss, unit: str) -> str:
    # Translators: by how much a rule is missed, such as "2 days short".
    return (_("%(amount)s short") if miss.short else _("%(amount)s too many")) % {"amount": quantity(miss.size, unit)}
