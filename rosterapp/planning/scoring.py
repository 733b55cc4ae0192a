"""Scores a roster by counting. It checks every solver result and every hand edit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import accumulate

from rosterapp.planning.fields import Rows, exact
from rosterapp.planning.layout import Line
from rosterapp.planning.primitives import Bounds, Miss, Pattern, Place, SlidingTally, Tally
from rosterapp.planning.problem import Problem

Score = tuple[Fraction, ...]


@dataclass
class Verdict:
    score: Score = ()
    broken: list[Miss] = field(default_factory=list)
    """Misses of must-rules."""
    missed: list[Miss] = field(default_factory=list)
    """Misses of goals."""
    excused: list[Miss] = field(default_factory=list)
    """Misses of must-rules that settled days made unavoidable, or that the accepted rows already had."""
    forbidden: list[Place] = field(default_factory=list)
    """Cells that differ from what is fixed, or hold something that may only be fixed."""

    @property
    def valid(self) -> bool:
        return not self.broken and not self.forbidden


def score_roster(problem: Problem, rows: Rows) -> Verdict:
    counter, verdict = _Counter(problem, rows), Verdict()
    for nurse, row in enumerate(counter.grid):
        verdict.forbidden += [(nurse, day) for day, cell in enumerate(row) if cell not in problem.allowed((nurse, day))]
    for index, primitive in problem.primitives:
        if isinstance(primitive, Pattern):
            found = counter.pattern(index, primitive)
        elif isinstance(primitive, Tally):
            found = counter.tally(index, primitive)
        else:
            found = counter.sliding(index, primitive)
        goal = problem.rules[index].goal
        for miss, unavoidable in found:
            (verdict.missed if goal else verdict.excused if unavoidable else verdict.broken).append(miss)
    verdict.score = _score(problem, verdict.missed)
    return verdict


def plain_score(score: Score) -> list[float]:
    """The score as JSON numbers."""
    return [int(item) if item.denominator == 1 else round(float(item), 6) for item in score]


def _score(problem: Problem, missed: list[Miss]) -> Score:
    sizes: dict[int, list[Fraction]] = {}
    for miss in missed:
        sizes.setdefault(miss.rule, []).append(miss.size)
    levels = dict.fromkeys(problem.priorities, Fraction(0))
    worst = spread = Fraction(0)
    for index, found in sizes.items():
        goal = problem.rules[index].goal
        assert goal is not None
        cost, tolerance = exact(goal.weight) * sum(found), exact(goal.tolerance)
        levels[goal.priority] += cost
        spread += cost / tolerance
        worst = max(worst, max(found) / tolerance)
    if problem.ward.method == "priority":
        return tuple(levels.values())
    return (worst, spread) if problem.ward.method == "minmax" else (sum(levels.values(), Fraction(0)),)


class _Counter:
    """Finds each primitive's misses, each with whether settled days made it unavoidable."""

    def __init__(self, problem: Problem, rows: Rows) -> None:
        self.problem = problem
        self.grid = [rows[name] for name in problem.names]
        self._masks: dict[tuple[int, frozenset[str]], int] = {}

    def pattern(self, rule: int, pattern: Pattern) -> Iterator[tuple[Miss, bool]]:
        for line in self.problem.lines_of(pattern.nurses):
            for start in self._occurrences(line, pattern.steps):
                stretch = [line.at(start + offset) for offset in range(len(pattern.steps))]
                places = (pattern.framed and _places(stretch[1:-1])) or _places(stretch)
                unavoidable = self.problem.excuses(rule, stretch, pattern.steps)
                yield Miss(rule, Fraction(pattern.size), places, *_apart(places), short=pattern.framed), unavoidable

    def tally(self, rule: int, tally: Tally) -> Iterator[tuple[Miss, bool]]:
        values, amount = tally.bounds.values, 0
        for nurse in tally.nurses:
            row = self.grid[nurse]
            for span in tally.spans:
                amount += values.get(row[span[0]], 0) if len(span) == 1 else max(values.get(row[d], 0) for d in span)
        if tally.bounds.beyond(amount):
            terms = [[(nurse, day) for day in span] for nurse in tally.nurses for span in tally.spans]
            days = tuple(day for span in tally.spans for day in span)
            yield self._sum_miss(rule, tally.bounds, amount, terms, tally.nurses, days)

    def sliding(self, rule: int, tally: SlidingTally) -> Iterator[tuple[Miss, bool]]:
        values = tally.bounds.values
        for line in self.problem.lines_of(tally.nurses):
            starts = line.starts(tally.width)
            stretch = [line.at(position) for position in range(starts.start, starts.stop + tally.width - 1)]
            sums = [0, *accumulate(values.get(self._cell(at), 0) for at in stretch)]
            for first in range(len(starts)):
                amount = sums[first + tally.width] - sums[first]
                if tally.bounds.beyond(amount):
                    window = stretch[first : first + tally.width]
                    yield self._sum_miss(rule, tally.bounds, amount, [[at] for at in window], *_apart(_places(window)))

    def _sum_miss(
        self,
        rule: int,
        bounds: Bounds,
        amount: int,
        terms: Sequence[Sequence[Place | str]],
        nurses: tuple[int, ...],
        days: tuple[int, ...],
    ) -> tuple[Miss, bool]:
        beyond, positions = bounds.beyond(amount), [at for term in terms for at in term]
        places = _places(positions)
        if beyond > 0:
            places = tuple(place for place in places if self._cell(place) in bounds.values) or places
        unavoidable = not self.problem.held_to(rule, bounds, terms).beyond(amount)
        size = abs(beyond * bounds.unit)
        return Miss(rule, size, places, nurses, days, amount * bounds.unit, beyond < 0), unavoidable

    def _occurrences(self, line: Line, steps: Sequence[frozenset[str]]) -> Iterator[int]:
        starts, lead = line.starts(len(steps)), len(line.before)
        length = len(line.nurses) * line.days
        found = ((1 << len(starts)) - 1) << (starts.start + lead)
        for offset, step in enumerate(steps):
            mask = self._mask(line, step)
            found &= (mask | mask << length) >> (offset % length) if line.cyclic else mask >> offset
            if not found:
                return
        while found:
            yield (found & -found).bit_length() - 1 - lead
            found &= found - 1

    def _mask(self, line: Line, step: frozenset[str]) -> int:
        """One bit for each day of the line, set where its cell is in `step`."""
        key = line.nurses[0], step
        if key not in self._masks:
            cells = [*line.before, *(cell for nurse in line.nurses for cell in self.grid[nurse]), *line.after]
            self._masks[key] = int("".join("1" if cell in step else "0" for cell in reversed(cells)), 2)
        return self._masks[key]

    def _cell(self, at: Place | str) -> str:
        return at if isinstance(at, str) else self.grid[at[0]][at[1]]


def _places(positions: Sequence[Place | str]) -> tuple[Place, ...]:
    return tuple(at for at in positions if not isinstance(at, str))


def _apart(places: tuple[Place, ...]) -> tuple[tuple[int, ...], tuple[int, ...]]:
    return tuple(dict.fromkeys(nurse for nurse, _ in places)), tuple(day for _, day in places)
