"""What every grid shows around its cells: the rows grouped by role, and a row of cover for each need."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from math import ceil, floor
from typing import NamedTuple

from rosterapp.planning.fields import IDEAL, Rows
from rosterapp.planning.marks import Marks
from rosterapp.planning.own_codes import OwnCodes
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.time_of_day import Stretches, fewest_on_duty
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.words import listing


class Section(NamedTuple):
    role: str
    """Empty where the rows are not grouped."""
    rows: list[int]


@dataclass(frozen=True, slots=True)
class CoverDay:
    """One need on one day: how many are on duty, against how many are needed."""

    count: int
    stretches: Stretches
    least: int = 0
    most: int | None = None
    ideal: int | None = None
    away: Sequence[str] = ()
    """The names of those who have the shift in the grid, but will not be there."""
    short_during: str = ""
    """The hours for which it is short, if that is not throughout."""

    @property
    def short(self) -> int:
        return max(self.least - self.count, 0)

    @property
    def over(self) -> int:
        return 0 if self.most is None else max(self.count - self.most, 0)

    @property
    def is_below_ideal(self) -> bool:
        return self.least <= self.count < (self.ideal or 0)

    @property
    def needed(self) -> str:
        if self.most is None:
            return f"{self.least}+" if self.least else ""
        return (
            str(self.most)
            if self.least == self.most
            else f"{self.least}–{self.most}"
            if self.least
            else f"≤{self.most}"
        )


@dataclass(frozen=True)
class CoverRow:
    title: str
    """Its shifts, or its time of day."""
    who: str
    """The roles or skills that count. Empty for a head count."""
    days: list[CoverDay]
    counted: Callable[[int], Sequence[int]]
    """The rows that count toward it on a day, whatever they work. A spreadsheet's formulas need them."""
    main_shift: str = ""
    """Today's letter of the shift that fills it. Empty where the ward's settings do not speak for the roster."""

    @property
    def label(self) -> str:
        return need_label(self.title, self.who)

    @property
    def has_needs(self) -> bool:
        return any(day.needed for day in self.days)


@dataclass(frozen=True)
class Lineup:
    sections: list[Section]
    cover: list[CoverRow]
    marks: Marks = field(default_factory=Marks)
    codes: OwnCodes = field(default_factory=OwnCodes)

    @classmethod
    def of_file(cls, problem: Problem, rows: Rows) -> "Lineup":
        """By the ward file's own cover, for a roster that the ward's settings do not speak for."""
        return cls([Section("", list(problem.everyone))], list(_FileCover(problem, rows).rows()))

    @property
    def order(self) -> list[int]:
        return [row for section in self.sections for row in section.rows]

    @property
    def has_roles(self) -> bool:
        return len(self.sections) > 1

    @property
    def is_short(self) -> bool:
        return any(day.short for row in self.cover for day in row.days)

    @property
    def is_over(self) -> bool:
        return any(day.over for row in self.cover for day in row.days)

    @property
    def is_below_ideal(self) -> bool:
        return any(day.is_below_ideal for row in self.cover for day in row.days)


def need_label(title: str, who: str) -> str:
    return _("%(shift)s: %(roles)s") % {"shift": title, "roles": who} if who else title


class _Subject(NamedTuple):
    """What a row of cover counts."""

    stretches: Stretches
    nurses: tuple[int, ...]


class _FileCover:
    def __init__(self, problem: Problem, rows: Rows) -> None:
        self.problem, self.cells = problem, [rows[name] for name in problem.names]
        self.rules: dict[_Subject, dict[int, list[Cover]]] = defaultdict(lambda: defaultdict(list))
        for (_source, nurses, day), rules in self._by_source().items():
            stretches = tuple(dict.fromkeys(problem.codes(rule.shifts) for rule in rules))
            self.rules[_Subject(stretches, nurses)][day] += rules

    def _by_source(self) -> dict[tuple[object, tuple[int, ...], int], list[Cover]]:
        """The rules of a need for a time of day, one for each stretch, have the same name and ref."""
        problem = self.problem
        found: dict[tuple[object, tuple[int, ...], int], list[Cover]] = defaultdict(list)
        for index, rule in enumerate(problem.rules):
            # A goal that only sets a ceiling spreads the spare nurses, and is no need.
            if isinstance(rule, Cover) and (rule.min or not rule.goal) and problem.codes(rule.shifts) <= problem.work:
                source = (rule.ref, rule.name, rule.min, rule.goal) if rule.ref and rule.min else index
                nurses = rule.nurses(problem)
                for day in rule.days(problem):
                    found[source, nurses, day].append(rule)
        return dict(found)

    def rows(self) -> Iterator[CoverRow]:
        problem = self.problem
        subjects = [subject for subject in self.rules if self._is_a_need(subject)]
        needed = {code for subject in subjects for stretch in subject.stretches for code in stretch}
        subjects += [
            _Subject((frozenset([code]),), problem.everyone)
            for code, shift in problem.shifts.items()
            if code not in needed and not shift.fixed_only
        ]
        place = {code: number for number, code in enumerate(problem.shifts)}
        for subject in sorted(subjects, key=lambda each: ([place[c] for c in self._named(each)], -len(each.nurses))):
            title = listing([problem.shifts[code].name for code in self._named(subject)], either=True)
            days = [self._day(subject, day) for day in range(problem.days)]
            yield CoverRow(title, self._who(subject), days, lambda day, nurses=subject.nurses: nurses)  # type: ignore[misc]

    def _all_rules(self, subject: _Subject) -> Iterable[Cover]:
        return (rule for rules in self.rules.get(subject, {}).values() for rule in rules)

    def _is_a_need(self, subject: _Subject) -> bool:
        return any(rule.min or rule.who is None for rule in self._all_rules(subject))

    def _named(self, subject: _Subject) -> list[str]:
        """The shifts that are on duty throughout or, failing those, all that count."""
        codes = frozenset.intersection(*subject.stretches) or frozenset.union(*subject.stretches)
        return [code for code in self.problem.shifts if code in codes]

    def _who(self, subject: _Subject) -> str:
        rule = next(iter(self._all_rules(subject)), None)
        # The cover grid names whom it counts only to leave out students and the like.
        is_head_count = rule is None or rule.who is None or (rule.ref or "").startswith("cover:")
        return "" if rule is None or is_head_count else listing(rule.who or [], either=True)

    def _day(self, subject: _Subject, day: int) -> CoverDay:
        """A goal beside a must, or below another goal, is an ideal and not a need."""
        count = fewest_on_duty(subject.stretches, (self.cells[nurse][day] for nurse in subject.nurses))
        found, rules = CoverDay(count, subject.stretches), self.rules.get(subject, {}).get(day, [])
        needs = [rule for rule in rules if rule.min and rule.ref != IDEAL]
        top = min(map(_rank, needs), default=0)
        # Under one ref, a need is all the rules that it was eased into, whatever their ranks.
        refs = {rule.ref for rule in needs if _rank(rule) == top} - {None}
        needs = [rule for rule in needs if _rank(rule) == top or rule.ref in refs]
        least = max((ceil(rule.min or 0) for rule in needs), default=0)
        ideal = max((ceil(rule.min or 0) for rule in rules), default=0)
        mosts = [floor(rule.max) for rule in rules if rule.max is not None and (rule in needs or not rule.goal)]
        return replace(found, least=least, most=min(mosts, default=None), ideal=ideal if ideal > least else None)


def _rank(rule: Cover) -> int:
    return rule.goal.priority if rule.goal else 0
