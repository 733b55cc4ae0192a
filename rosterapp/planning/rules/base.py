"""What the kinds of rule share."""

from abc import abstractmethod
from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, Self

from pydantic import Field, model_validator

from rosterapp.planning.fields import Cells, Day, Many, Name, Number, Part, PositiveNumber, WardFileError, exact
from rosterapp.planning.layout import Layout
from rosterapp.planning.limits import MAX_NUMBER
from rosterapp.planning.primitives import Bounds, Miss, Primitive
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import LONGEST_LIST, Words, capitalised, listing, quantity

Unit = Literal["days", "hours"]


class Goal(Part):
    priority: int = Field(1, ge=1, le=MAX_NUMBER)
    weight: Number = 1
    tolerance: PositiveNumber = 1


class BaseRule(Part):
    name: Name
    kind: str
    goal: Goal | None = None
    ref: Name | None = None
    """The writer's own label for where the rule came from. It changes nothing."""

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
        nurses = layout.who(self.who)
        if self.who is not None and layout.ward.plan.kind == "rotating":
            chosen = set(nurses)
            if any(0 < len(chosen.intersection(line.nurses)) < len(line.nurses) for line in layout.lines):
                raise WardFileError("who", "in a rotating plan it must cover whole rings")
        return nurses

    def for_whom(self, words: Words, sentence: str) -> str:
        if self.who is None:
            return capitalised(sentence)
        who, named = listing(self.who), set(words.layout.who(self.who))
        others = [name for nurse, name in enumerate(words.layout.names) if nurse not in named]
        if len(self.who) > LONGEST_LIST >= len(others) > 0:
            who = _("everyone but %s") % listing(others)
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


class DayRule(RangeRule):
    on: Many[Day] | None = None
    except_: Many[Day] = Field([], alias="except")

    def days(self, layout: Layout) -> list[int]:
        return layout.on(self.on, self.except_)

    def when(self, sentence: str, words: Words) -> str:
        if self.on is not None:
            sentence = _("%(rule)s on %(days)s") % {"rule": sentence, "days": words.days(self.on)}
        if self.except_:
            sentence = _("%(rule)s, except on %(days)s") % {"rule": sentence, "days": words.days(self.except_)}
        return sentence


def off_by(miss: Miss, unit: str) -> str:
    return (_("%s short") if miss.short else _("%s too many")) % quantity(miss.size, unit)
