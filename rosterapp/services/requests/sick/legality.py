"""What a few changed cells would do to the rules, by the scorer."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from django.utils.translation import gettext as _

from rosterapp.planning.fields import LEAVE
from rosterapp.planning.primitives import Miss, Place, Primitive, Tally
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.scoring import Score, score_part
from rosterapp.planning.words import Words, capitalised, quoted_listing
from rosterapp.services.requests.sick.live_roster import LiveRoster


@dataclass(frozen=True)
class Effect:
    broken: list[str]
    """Why it cannot be done: one sentence for each must-rule that is newly broken, or broken by more."""
    harmed: list[Miss]
    """One miss for each goal that is newly missed, or missed by more."""
    cost: Score
    """What it adds to the score."""
    short: list[Miss]
    """The cover that is short afterwards on the days changed."""
    patterns: list[str] = field(default_factory=list)
    """Those of `broken` that only miss a pattern, which the head nurse may waive to fill a shift."""

    @property
    def unsafe(self) -> list[str]:
        return [sentence for sentence in self.broken if sentence not in self.patterns]


def effect_of(live: LiveRoster, cells: Mapping[Place, str]) -> Effect:
    problem = live.problem
    cells = {place: cell for place, cell in cells.items() if cell != live.cell(place)}
    if barred := [reason for place, cell in cells.items() if (reason := _barred(live, place, cell))]:
        return Effect(barred, [], (), [])
    rows = {**live.rows, **{problem.names[nurse]: [*live.rows[problem.names[nurse]]] for nurse, _day in cells}}
    for (nurse, day), cell in cells.items():
        rows[problem.names[nurse]][day] = cell
    part = _touching(live, cells)
    before, after = score_part(problem, live.rows, part), score_part(problem, rows, part)
    was, now = [*before.broken, *before.excused], [*after.broken, *after.excused]
    # Apart, since one rule can be both: three nights in a row are a pattern, and no more than three a limit.
    limits, patterns = (
        in_words(problem, _worse(problem, was, [m for m in now if (m in live.patterns) == kind]))
        for kind in (False, True)
    )
    return Effect(
        [*limits, *patterns],
        _worse(problem, before.missed, after.missed),
        tuple(new - old for new, old in zip(after.score, before.score, strict=True)),
        [miss for miss in (*after.broken, *after.missed) if is_short_cover(problem, miss)],
        patterns,
    )


def broken_by_absence(live: LiveRoster) -> list[str]:
    """Must-rules other than cover that the published roster kept, as when a working day is left on its own."""
    problem, part = live.problem, _touching(live, live.changed())
    before, after = (score_part(problem, rows, part).broken for rows in (live.published, live.rows))
    return in_words(problem, (miss for miss in _worse(problem, before, after) if not is_short_cover(problem, miss)))


def is_short_cover(problem: Problem, miss: Miss) -> bool:
    return miss.short and isinstance(problem.rules[miss.rule], Cover)


def in_words(problem: Problem, misses: Iterable[Miss]) -> list[str]:
    """Misses that read the same share a sentence, which names each of their rules."""
    words = Words(problem)
    names: dict[str, dict[str, None]] = defaultdict(dict)
    for miss in misses:
        rule = problem.rules[miss.rule]
        names[capitalised(rule.describe(miss, words))][rule.name] = None
    # Translators: what is wrong, and then the names of the rules that ask for it.
    return [_("%(miss)s (%(rules)s).") % {"miss": text, "rules": quoted_listing(of)} for text, of in names.items()]


def _barred(live: LiveRoster, place: Place, cell: str) -> str | None:
    problem, words = live.problem, Words(live.problem)
    (nurse, day), held = place, live.cell(place)
    values = {"name": problem.names[nurse], "day": words.day(day), "spent": words.spent([held])}
    if day < live.today:
        return _("%(day)s is in the past.") % values
    if held == LEAVE:
        return _("%(name)s is away on %(day)s.") % values
    if live.has_begun(held, day):
        return _("%(name)s is %(spent)s on %(day)s, which has already begun.") % values
    if place in problem.fixed:
        return _("%(name)s is booked to be %(spent)s on %(day)s.") % values
    duty = live.duties.of(live.nurses[nurse])[problem.dates[day]]
    if duty.lent_to or duty.is_partial:
        return _("%(name)s has changed times, part of the day off or work on another ward on %(day)s.") % values
    if cell not in problem.free_cells:
        return _("%(what)s has to be booked under Leave and wishes.") % {"what": capitalised(words.cells([cell]))}
    return None


def _touching(live: LiveRoster, places: Collection[Place]) -> list[tuple[int, Primitive]]:
    """Only what these cells can affect, which makes trying every nurse quick."""
    nurses, days = {nurse for nurse, _day in places}, {day for _nurse, day in places}
    by_nurse, cover_by_day = live.primitives_by_place
    numbers = set[int]().union(*(by_nurse[nurse] for nurse in nurses), *(cover_by_day[day] for day in days))
    part: list[tuple[int, Primitive]] = []
    for index, primitive in (live.problem.primitives[number] for number in sorted(numbers)):
        if not isinstance(primitive, Tally):
            part.append((index, replace(primitive, nurses=tuple(nurses.intersection(primitive.nurses)))))
        elif any(day in days for span in primitive.spans for day in span):
            part.append((index, primitive))
    return part


def _worse(problem: Problem, before: list[Miss], after: list[Miss]) -> list[Miss]:
    """The first miss under each rule's name that is new, or larger than it was."""

    def where(miss: Miss) -> object:
        return miss.rule, miss.nurses, miss.days, miss.short

    growth: dict[object, Fraction] = defaultdict(Fraction)
    for sign, misses in ((-1, before), (1, after)):
        for miss in misses:
            growth[where(miss)] += sign * miss.size
    found: dict[str, Miss] = {}
    for miss in after:
        if growth[where(miss)] > 0:
            found.setdefault(problem.rules[miss.rule].name, miss)
    return list(found.values())
