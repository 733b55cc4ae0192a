"""A verdict in plain words: each rule kept or broken, each goal met or missed."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial

from rosterapp.planning.fields import Rows, exact
from rosterapp.planning.outcomes import missed_in_words
from rosterapp.planning.primitives import Miss, Place, Tally
from rosterapp.planning.problem import NO_OVERLAP, Problem
from rosterapp.planning.rules.base import BaseRule
from rosterapp.planning.rules.keep import Keep
from rosterapp.planning.rules.total import Total
from rosterapp.planning.rules.weekends import Weekends
from rosterapp.planning.rules.window import Window
from rosterapp.planning.scoring import Verdict, sum_of
from rosterapp.planning.translation import gettext as _
from rosterapp.planning.translation import ngettext
from rosterapp.planning.unmissable import Unmissable
from rosterapp.planning.words import Words, capitalised

SENTENCES_SHOWN = 2
MOST_DETAILS = 40


@dataclass(frozen=True)
class Finding:
    describe: Callable[[], str] = field(compare=False, repr=False)
    places: tuple[Place, ...]
    miss: Miss | None = None

    @cached_property
    def text(self) -> str:
        """Worded only when asked for: that costs more than finding it, and most are never shown."""
        return capitalised(self.describe())


@dataclass
class Entry:
    """The rules that share a name and a rank, read as one."""

    name: str
    priority: int | None
    """None for a must."""
    rules: list[BaseRule] = field(default_factory=list)
    wordings: list[Callable[[], str]] = field(default_factory=list, compare=False, repr=False)
    findings: list[Finding] = field(default_factory=list)
    is_sure: Callable[[], bool] = field(default=lambda: False, compare=False, repr=False)
    missed_in_words: Callable[[list[Miss]], str] = field(default=lambda _misses: "", compare=False, repr=False)

    @cached_property
    def cannot_be_missed(self) -> bool:
        """For a goal that any roster which keeps the musts would have met."""
        return self.priority is not None and self.met and not self.counts_changes and self.is_sure()

    @cached_property
    def sentences(self) -> list[str]:
        return [wording() for wording in self.wordings]

    @cached_property
    def as_set(self) -> list[str]:
        """What she set, once. Empty for a list of different rules, such as everyone's wishes."""
        asked = list(dict.fromkeys(rule.asked for rule in self.rules if rule.asked))
        return asked[:SENTENCES_SHOWN] or (self.sentences if len(self.wordings) <= SENTENCES_SHOWN else [])

    @property
    def in_detail(self) -> list[str]:
        """The other sentences, which give each nurse's own numbers. Only so many, since a ward can have thousands."""
        return [wording() for wording in self.wordings[len(self.as_set) :][:MOST_DETAILS]]

    @property
    def more_details(self) -> int:
        return max(len(self.wordings) - len(self.as_set) - MOST_DETAILS, 0)

    @property
    def met(self) -> bool:
        return not self.findings

    @property
    def counts_changes(self) -> bool:
        return self.priority is not None and self.rules[0].kind == "keep"

    @property
    def size(self) -> Fraction:
        return sum_of(finding.miss.size for finding in self.findings if finding.miss)

    @property
    def outcome(self) -> str:
        count = len(self.findings)
        if self.priority is None:
            return ngettext("Broken once", "Broken %(count)d times", count) % {"count": count} if count else _("Kept")
        if not count:
            return _("Cannot be missed") if self.cannot_be_missed else _("Met")
        if self.counts_changes:
            return ngettext("%(count)d cell changed", "%(count)d cells changed", count) % {"count": count}
        return self.missed_in_words([finding.miss for finding in self.findings if finding.miss])


@dataclass(frozen=True)
class Scorecard:
    musts: list[Entry]
    goals: list[Entry]
    satisfaction: Fraction | None
    """λ, for the min-max method. Below 0, a tolerance could not be kept."""

    @property
    def broken(self) -> list[Entry]:
        return [entry for entry in self.musts if not entry.met]

    @property
    def headline(self) -> str:
        if count := len(self.broken):
            return ngettext("%(count)d must-rule is broken.", "%(count)d must-rules are broken.", count) % {
                "count": count
            }
        if self.goals and all(entry.met for entry in self.goals):
            return _("Every must-rule is kept and every goal is met.")
        # Changes are counted on their own: a month with leave cannot be without them.
        goals = [entry.met for entry in self.goals if not entry.counts_changes]
        if not goals:
            return _("Every must-rule is kept.")
        return _("Every must-rule is kept. Goals fully met: %(met)d of %(all)d.") % {
            "met": sum(goals),
            "all": len(goals),
        }


@dataclass(frozen=True)
class Distance:
    """Where one nurse stands against one target."""

    amount: Fraction
    beyond: Fraction
    """Below 0 when short of the target, above 0 when over."""
    satisfaction: Fraction
    unit: str


def build_scorecard(problem: Problem, rows: Rows, verdict: Verdict) -> Scorecard:
    words, entries, entry_of = Words(problem), dict[tuple[str, int | None], Entry](), []
    indexes, unmissable = defaultdict(list), Unmissable(problem)
    for index, rule in enumerate(problem.rules):
        priority = (rule.goal.priority if problem.ward.method == "priority" else 1) if rule.goal else None
        entry = entries.setdefault((rule.name, priority), Entry(rule.name, priority))
        entry.rules.append(rule)
        indexes[rule.name, priority].append(index)
        entry_of.append(entry)
    for key, entry in entries.items():
        entry.wordings, entry.is_sure = _wordings(entry.rules, words), partial(unmissable, indexes[key])
        entry.missed_in_words = partial(missed_in_words, problem)
    for miss in (*verdict.broken, *verdict.missed):
        describe = partial(problem.rules[miss.rule].describe, miss, words)
        entry_of[miss.rule].findings.append(Finding(describe, miss.places, miss))
    shown = [entry for entry in entries.values() if entry.findings or entry.rules[0] is not NO_OVERLAP]
    musts = [entry for entry in shown if entry.priority is None]
    if verdict.forbidden:
        findings = [
            Finding(partial(_forbidden, (nurse, day), rows[problem.names[nurse]][day], words), ((nurse, day),))
            for nurse, day in verdict.forbidden
        ]
        sentence = _("Leave and fixed duties stand on their dates, and nowhere else")
        musts.insert(0, Entry(_("Leave and fixed duties"), None, wordings=[lambda: sentence], findings=findings))
    goals = sorted((entry for entry in shown if entry.priority), key=lambda entry: entry.priority or 0)
    return Scorecard(musts, goals, 1 - verdict.score[0] if problem.ward.method == "minmax" else None)


def _wordings(rules: list[BaseRule], words: Words) -> list[Callable[[], str]]:
    """Where rules were worked out from what was asked, that comes first, and then the numbers that it came to."""

    def allowance(rule: BaseRule) -> str:
        sentence = rule.sentence(words)
        named = getattr(rule, "who", None)
        return (
            _("In this roster, for %(rule)s") % {"rule": sentence}
            if named
            else _("In this roster: %(rule)s") % {"rule": sentence[:1].lower() + sentence[1:]}
        )

    asked = dict.fromkeys(rule.asked for rule in rules if rule.asked)
    if not asked:
        return [partial(rule.sentence, words) for rule in rules]
    # "Never", and an order of shifts, only spell out what was asked.
    numbers = [rule for rule in rules if isinstance(rule, Total | Weekends | Window) and (rule.min or rule.max != 0)]
    numbers.sort(key=lambda rule: -len(words.layout.who(rule.who)))
    return [*(partial(str, sentence) for sentence in asked), *(partial(allowance, rule) for rule in numbers)]


def not_kept(problem: Problem, verdict: Verdict) -> dict[Place, str]:
    """The cells that differ from a `keep` rule's, with what it has there."""
    found = {}
    for miss in (*verdict.missed, *verdict.broken):
        if isinstance(rule := problem.rules[miss.rule], Keep):
            nurse, day = miss.places[0]
            found[nurse, day] = rule.rows[problem.names[nurse]][day] or ""
    return found


def distances(problem: Problem, rows: Rows) -> dict[str, dict[int, Distance]]:
    """For each goal on a total over several days, by name: each nurse's distance from her target."""
    found: dict[str, dict[int, Distance]] = {}
    for index, tally in problem.primitives:
        rule = problem.rules[index]
        if rule.goal and isinstance(rule, Total) and isinstance(tally, Tally) and len(tally.spans) > 1:
            nurse, bounds = tally.nurses[0], tally.bounds
            amount = sum(bounds.values.get(rows[problem.names[nurse]][day], 0) for (day,) in tally.spans)
            beyond = bounds.beyond(amount) * bounds.unit
            # A target with its own tolerance on each side is two rules, and the missed one tells.
            if beyond or nurse not in found.setdefault(rule.name, {}):
                satisfaction = 1 - abs(beyond) / exact(rule.goal.tolerance)
                found.setdefault(rule.name, {})[nurse] = Distance(amount * bounds.unit, beyond, satisfaction, rule.unit)
    return found


def _forbidden(place: Place, cell: str, words: Words) -> str:
    (nurse, day), layout = place, words.layout
    values = {"row": words.row(nurse), "day": words.day(day), "found": words.spent([cell])}
    if place in layout.fixed:
        text = _("%(row)s is %(found)s on %(day)s, but should be %(fixed)s")
        return text % {**values, "fixed": words.spent([layout.fixed[place]])}
    return _("%(row)s is %(found)s on %(day)s, which is not booked for that day") % values
