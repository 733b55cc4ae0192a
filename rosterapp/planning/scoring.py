"""Scores a roster by counting. It checks every solver result and every hand edit."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate

from rosterapp.planning.fields import Rows, exact
from rosterapp.planning.layout import Line
from rosterapp.planning.primitives import Bounds, Miss, Pattern, Place, Primitive, RestWindow, SlidingTally, Tally
from rosterapp.planning.problem import Problem, Terms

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
    verdict = score_part(problem, rows, problem.primitives)
    verdict.forbidden = _forbidden(problem, rows, problem.everyone)
    return verdict


def score_around(problem: Problem, rows: Rows, nurses: set[int]) -> Verdict:
    """Every miss that a change to these nurses' rows can make or mend. It does not say whether the roster is valid."""
    lines = {line.nurses[0] for line in problem.lines if not nurses.isdisjoint(line.nurses)}
    part: list[tuple[int, Primitive]] = []
    for index, primitive in problem.primitives:
        if isinstance(primitive, Tally):
            if not nurses.isdisjoint(primitive.nurses):
                part.append((index, primitive))
        elif touched := tuple(nurse for nurse in primitive.nurses if nurse in lines):
            part.append((index, replace(primitive, nurses=touched)))
    verdict = score_part(problem, rows, part)
    verdict.forbidden = _forbidden(problem, rows, sorted(nurses))
    return verdict


def score_part(problem: Problem, rows: Rows, primitives: Iterable[tuple[int, Primitive]]) -> Verdict:
    """The misses of these primitives alone. It does not say whether the roster is valid."""
    verdict = Verdict()
    counter = _Counter(problem, rows, verdict)
    for index, primitive in primitives:
        if isinstance(primitive, Tally):
            counter.tally(index, primitive)
        elif isinstance(primitive, Pattern):
            counter.pattern(index, primitive)
        elif isinstance(primitive, RestWindow):
            counter.rest(index, primitive)
        else:
            counter.sliding(index, primitive)
    verdict.score = _score(problem, verdict.missed)
    return verdict


def plain_score(score: Score) -> list[float]:
    """The score as JSON numbers."""
    return [int(item) if item.denominator == 1 else round(float(item), 6) for item in score]


def sum_of(sizes: Iterable[Fraction]) -> Fraction:
    """Adding fractions one by one is slow, and misses have few different denominators."""
    parts: Counter[int] = Counter()
    for size in sizes:
        parts[size.denominator] += size.numerator
    return sum((Fraction(top, bottom) for bottom, top in parts.items()), Fraction(0))


def _forbidden(problem: Problem, rows: Rows, nurses: Iterable[int]) -> list[Place]:
    fixed, free = problem.fixed, problem.free_cells
    return [
        (nurse, day)
        for nurse in nurses
        for day, cell in enumerate(rows[problem.names[nurse]])
        if ((cell != fixed[nurse, day]) if (nurse, day) in fixed else (cell not in free))
    ]


def _score(problem: Problem, missed: list[Miss]) -> Score:
    sizes: dict[int, list[Fraction]] = {}
    for miss in missed:
        sizes.setdefault(miss.rule, []).append(miss.size)
    levels = dict.fromkeys(problem.priorities, Fraction(0))
    worst = spread = Fraction(0)
    for index, found in sizes.items():
        goal = problem.rules[index].goal
        assert goal is not None
        cost = exact(goal.weight) * sum_of(map(goal.counted, found) if goal.step else found)
        levels[goal.priority] += cost
        if problem.ward.method == "minmax":
            tolerance = exact(goal.tolerance)
            spread += cost / tolerance
            worst = max(worst, max(found) / tolerance)
    if problem.ward.method == "priority":
        return tuple(levels.values())
    return (worst, spread) if problem.ward.method == "minmax" else (sum(levels.values(), Fraction(0)),)


class _Counter:
    """Finds each primitive's misses, and enters them in the verdict."""

    def __init__(self, problem: Problem, rows: Rows, verdict: Verdict) -> None:
        self.problem, self.verdict = problem, verdict
        self.grid = [rows[name] for name in problem.names]
        self._masks: dict[tuple[int, frozenset[str]], int] = {}
        self._cell_masks: dict[int, dict[str, int]] = {}
        self._columns: dict[tuple[tuple[int, ...], int], list[str]] = {}

    def pattern(self, rule: int, pattern: Pattern) -> None:
        size, is_goal = Fraction(pattern.size), self.problem.rules[rule].goal is not None
        for line in self.problem.lines_of(pattern.nurses):
            for start in self._occurrences(line, pattern):
                stretch = [line.at(start + offset) for offset in range(len(pattern.steps))]
                places = (pattern.framed and _places(stretch[1:-1])) or _places(stretch)
                miss = Miss(rule, size, places, *_apart(places), short=pattern.framed)
                if is_goal:
                    self.verdict.missed.append(miss)
                else:
                    self._enter_must(miss, excused=self.problem.excuses(rule, stretch, pattern.steps))

    def tally(self, rule: int, tally: Tally) -> None:
        bounds, amount = tally.bounds, self._amount(tally, tally.nurses)
        if tally.subtracted:
            amount -= 2 * self._amount(tally, tally.subtracted)  # They were added once with the others.
        if not bounds.least <= amount <= bounds.most:
            added, subtracted = tally.added, tally.terms(tally.subtracted)
            days = tuple([day for span in tally.spans for day in span])
            self._enter_sum(rule, bounds, amount, tally.terms(added), added, days, subtracted)

    def _amount(self, tally: Tally, nurses: tuple[int, ...]) -> int:
        values, amount = tally.bounds.values, 0
        if len(tally.spans) == 1 and len(tally.spans[0]) == 1:
            if len(nurses) == 1:  # a cell to keep, or a wish
                return values.get(self.grid[nurses[0]][tally.spans[0][0]], 0)
            # Every shift's cover asks about the same nurses on the same day.
            nurses, day = key = nurses, tally.spans[0][0]
            if key not in self._columns:
                self._columns[key] = [self.grid[nurse][day] for nurse in nurses]
            return sum([value * self._columns[key].count(cell) for cell, value in values.items()])
        for nurse in nurses:
            row = self.grid[nurse]
            for span in tally.spans:
                amount += values.get(row[span[0]], 0) if len(span) == 1 else max(values.get(row[d], 0) for d in span)
        return amount

    def sliding(self, rule: int, tally: SlidingTally) -> None:
        bounds, width = tally.bounds, tally.width
        starts_of: dict[tuple[int, int, int], Sequence[int]] = {}
        for line in self.problem.lines_of(tally.nurses):
            # Lines of one shape have the same starts, which are slow to find for weekends.
            shape = len(line.nurses), len(line.before), len(line.after)
            if shape not in starts_of:
                starts_of[shape] = line.starts(tally)
            if not (starts := starts_of[shape]):
                continue
            cells = self._cells(line, range(starts[0], starts[-1] + width))
            values = [bounds.values.get(cell or "", 0) for cell in cells]
            sums = [0, *accumulate(values)]
            for start in starts:
                first = start - starts[0]
                if tally.spans:
                    amount = sum([max([values[first + offset] for offset in span]) for span in tally.spans])
                else:
                    amount = sums[first + width] - sums[first]
                if not bounds.least <= amount <= bounds.most:
                    terms = line.terms(tally, start)
                    self._enter_sum(
                        rule, bounds, amount, terms, *_apart(_places([at for term in terms for at in term]))
                    )

    def rest(self, rule: int, window: RestWindow) -> None:
        for line in self.problem.lines_of(window.nurses):
            if not (starts := line.starts(window)):
                continue
            positions = range(starts[0] - window.margin, starts[-1] + window.width + window.margin)
            restless = window.restless(self._cells(line, positions))
            for start in starts:
                if all(restless[start - positions.start : start - positions.start + window.width]):
                    places = _places([line.at(start + offset) for offset in range(window.width)])
                    miss = Miss(rule, Fraction(1), places, *_apart(places))
                    if self.problem.rules[rule].goal:
                        self.verdict.missed.append(miss)
                    else:
                        self._enter_must(miss, excused=self.problem.excuses_lack_of_rest(rule, window, line, start))

    def _enter_sum(
        self,
        rule: int,
        bounds: Bounds,
        amount: int,
        terms: Terms,
        nurses: tuple[int, ...],
        days: tuple[int, ...],
        subtracted: Terms = (),
    ) -> None:
        short, places = amount < bounds.least, _places([at for term in terms for at in term])
        if not short:
            places = tuple(place for place in places if self._cell(place) in bounds.values) or places
        limit = bounds.low if short else bounds.high
        assert limit is not None
        size, found = _in_units(amount, limit.as_integer_ratio(), bounds.unit.as_integer_ratio())
        miss = Miss(rule, size, places, nurses, days, found, short)
        if self.problem.rules[rule].goal:
            self.verdict.missed.append(miss)
        else:
            self._enter_must(miss, excused=not self.problem.held_to(rule, bounds, terms, subtracted).beyond(amount))

    def _enter_must(self, miss: Miss, *, excused: bool) -> None:
        (self.verdict.excused if excused else self.verdict.broken).append(miss)

    def _occurrences(self, line: Line, pattern: Pattern) -> Iterator[int]:
        """Where the pattern begins. Every start is tried at once, as one bit of a whole number."""
        starts, lead = line.starts(pattern), len(line.before)
        length = len(line.nurses) * line.days
        if isinstance(starts, range):
            found = ((1 << len(starts)) - 1) << (starts.start + lead)
        else:
            found = sum([1 << (start + lead) for start in starts])
        for offset, step in enumerate(pattern.steps):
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
            self._masks[key] = sum([mask for cell, mask in self._masks_by_cell(line).items() if cell in step])
        return self._masks[key]

    def _masks_by_cell(self, line: Line) -> dict[str, int]:
        masks = self._cell_masks.setdefault(line.nurses[0], {})
        if not masks:
            cells = [*line.before, *(cell for nurse in line.nurses for cell in self.grid[nurse]), *line.after]
            for position, cell in enumerate(cells):
                masks[cell] = masks.get(cell, 0) | 1 << position
        return masks

    def _cells(self, line: Line, positions: range) -> Sequence[str | None]:
        """As `Line.cells`. A dated row is sliced, which is many times quicker."""
        if line.cyclic:
            return line.cells(positions, self._cell)
        known = [*line.before, *self.grid[line.nurses[0]], *line.after]
        start, stop = positions.start + len(line.before), positions.stop + len(line.before)
        return [*[None] * -start, *known[max(start, 0) : stop], *[None] * (stop - len(known))]

    def _cell(self, at: Place | str) -> str:
        return at if isinstance(at, str) else self.grid[at[0]][at[1]]


@lru_cache(maxsize=1024)
def _in_units(amount: int, limit: tuple[int, int], unit: tuple[int, int]) -> tuple[Fraction, Fraction]:
    """How far a sum is from its limit, and the sum itself. The same few come up again and again."""
    return abs((amount - Fraction(*limit)) * Fraction(*unit)), amount * Fraction(*unit)


def _places(positions: Sequence[Place | str]) -> tuple[Place, ...]:
    return tuple([at for at in positions if not isinstance(at, str)])


def _apart(places: tuple[Place, ...]) -> tuple[tuple[int, ...], tuple[int, ...]]:
    return tuple({nurse: None for nurse, _ in places}), tuple([day for _, day in places])
