"""The general model: a compact integer programme, with a 0-1 variable for each nurse, day and cell."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import count, pairwise
from math import floor, gcd
from typing import TypeAlias

from pulp import LpAffineExpression, LpConstraint, LpProblem, LpVariable, lpSum

from rosterapp.planning.fields import Rows
from rosterapp.planning.layout import Line
from rosterapp.planning.primitives import Bounds, Pattern, Place, RestWindow, SlidingTally, Tally
from rosterapp.planning.problem import Problem, Terms
from rosterapp.planning.rules.base import Goal
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.cpsat import Values
from rosterapp.planning.solvers.levels import Deviation, Level, shares_of_tolerance, summed_levels

Truth: TypeAlias = LpAffineExpression | bool
"""1 or 0 by the roster, or known beforehand."""


class GeneralModel:
    """Raises OutOfTime while it is built.

    With `switchable`, goals are left out and each must-rule holds only while its variable in `switches` is 1.
    """

    def __init__(self, problem: Problem, budget: Budget, *, switchable: bool = False) -> None:
        self.problem = problem
        self.lp = LpProblem("roster")
        self.cells: dict[Place, dict[str, LpVariable]] = {}
        """The choices at each place that has more than one."""
        self.deviations: list[Deviation] = []
        self._budget = budget
        self._numbers = count()
        self._truths: dict[tuple[Place, frozenset[str]], Truth] = {}
        self._mixed_rows = {
            self._row_of(tally)
            for _, tally in problem.primitives
            if isinstance(tally, Tally) and len(set(tally.bounds.values.values())) > 1
        }
        """Nurses with a total of hours over shifts of different lengths."""
        self._row_counts: dict[int, dict[str, LpVariable]] = {}
        self._floors: list[tuple[LpVariable, LpAffineExpression]] = []
        """What each helping variable must reach, in the order they depend on each other."""
        musts = [index for index, rule in enumerate(problem.rules) if not rule.goal]
        self.switches = {index: self._variable() for index in musts} if switchable else {}
        self._add_cells()
        for rule, primitive in problem.primitives:
            if switchable and rule not in self.switches:
                continue
            if isinstance(primitive, Pattern):
                self._add_pattern(rule, primitive)
            elif isinstance(primitive, Tally):
                terms, subtracted = primitive.terms(primitive.added), primitive.terms(primitive.subtracted)
                self._add_sum(rule, primitive.bounds, terms, subtracted, self._row_of(primitive))
            elif isinstance(primitive, RestWindow):
                self._add_rest(rule, primitive)
            else:
                self._add_sliding(rule, primitive)
        self.levels = summed_levels(problem, self.deviations)
        """One for each item of the score."""
        if problem.ward.method == "minmax":
            self.levels.insert(0, self._worst_miss())

    def rows(self, values: Values) -> Rows:
        def cell(place: Place) -> str:
            if place not in self.cells:
                return next(iter(self.problem.allowed(place)))
            return next(code for code, variable in self.cells[place].items() if values[variable.name])

        days = range(self.problem.days)
        return {name: [cell((nurse, day)) for day in days] for nurse, name in enumerate(self.problem.names)}

    def values(self, rows: Rows) -> Values:
        """Every variable's value for a roster: CP-SAT starts at once only from a complete hint."""
        values = {
            variable.name: int(rows[self.problem.names[nurse]][day] == code)
            for (nurse, day), choices in self.cells.items()
            for code, variable in choices.items()
        }
        for variable, least in self._floors:
            self._budget.check()
            values[variable.name] = min(max(values.get(variable.name, 0), value_of(least, values)), variable.upBound)
        return values

    def has(self, at: Place | str, cells: frozenset[str]) -> Truth:
        """Whether one of `cells` stands at a position of a line."""
        if isinstance(at, str):
            return at in cells
        if (at, cells) not in self._truths:
            self._truths[at, cells] = self._new_truth(at, cells)
        return self._truths[at, cells]

    def _new_truth(self, place: Place, cells: frozenset[str]) -> Truth:
        options = self.problem.allowed(place)
        inside, outside = options & cells, options - cells
        if not inside or not outside:
            return bool(inside)
        if inside != cells:
            return self.has(place, inside)
        if len(inside) > 1 and (len(outside) == 1 or (place, outside) in self._truths):
            return 1 - self.has(place, outside)
        chosen = lpSum(variable for code, variable in self.cells[place].items() if code in inside)
        if len(inside) == 1:
            return chosen
        # One variable for the set makes each pattern a plain clause.
        truth = self._helper(chosen)
        self._require(truth == chosen)
        return LpAffineExpression(truth)

    def _add_cells(self) -> None:
        codes = [code for code in self.problem.cells if code in self.problem.free_cells]
        for nurse in self.problem.everyone:
            self._budget.check()
            for day in range(self.problem.days):
                if len(self.problem.allowed((nurse, day))) > 1:
                    self.cells[nurse, day] = {code: self._variable() for code in codes}
                    self._require(lpSum(self.cells[nurse, day].values()) == 1)

    def _add_pattern(self, rule: int, pattern: Pattern) -> None:
        """Wherever the pattern could begin, at least one of its steps does not match."""
        is_must = not self.problem.rules[rule].goal
        for line in self.problem.lines_of(pattern.nurses):
            for start in line.starts(pattern):
                self._budget.check()
                stretch = [line.at(start + offset) for offset in range(len(pattern.steps))]
                truths = [self.has(at, step) for at, step in zip(stretch, pattern.steps, strict=True)]
                if any(truth is False for truth in truths):
                    continue
                undecided = [truth for truth in truths if truth is not True]
                if not (is_must and self.problem.excuses(rule, stretch, pattern.steps)):
                    self._at_most(rule, lpSum(undecided), len(undecided) - 1, len(undecided), pattern.size)

    def _add_sliding(self, rule: int, tally: SlidingTally) -> None:
        """The sum over each stretch is in range."""
        for line in self.problem.lines_of(tally.nurses):
            for start in line.starts(tally):
                self._add_sum(rule, tally.bounds, line.terms(tally, start))

    def _add_rest(self, rule: int, window: RestWindow) -> None:
        """In each stretch, at least one day is a day of rest."""
        is_must = not self.problem.rules[rule].goal
        for line in self.problem.lines_of(window.nurses):
            restless: dict[int, Truth] = {}
            for start in line.starts(window):
                self._budget.check()
                days = [
                    at % (len(line.nurses) * line.days) if line.cyclic else at
                    for at in range(start, start + window.width)
                ]
                restless |= {day: self._restless(window, line, day) for day in set(days) - restless.keys()}
                truths = [restless[day] for day in days]
                if any(truth is False for truth in truths):
                    continue
                undecided = [truth for truth in truths if truth is not True]
                if not (is_must and self.problem.excuses_lack_of_rest(rule, window, line, start)):
                    self._at_most(rule, lpSum(undecided), len(undecided) - 1, len(undecided), 1)

    def _restless(self, window: RestWindow, line: Line, day: int) -> Truth:
        """At least 1 if the day is worked, or if the days around it make it part of a rest that is too short."""
        causes = [[self.has(line.at(day), window.work)]]
        for rest in window.short_rests:
            for start in range(day - len(rest) + 2, day):
                if line.knows(start) and line.knows(start + len(rest) - 1):
                    causes.append([self.has(line.at(at), step) for at, step in enumerate(rest, start) if at != day])
        possible = [cause for cause in causes if not any(truth is False for truth in cause)]
        possible = [[truth for truth in cause if truth is not True] for cause in possible]
        if not possible or not all(possible):
            return bool(possible)
        if len(possible) == 1 == len(possible[0]):
            return possible[0][0]
        found = self._variable()
        for cause in possible:
            all_hold = lpSum(cause) - (len(cause) - 1)
            self._require(found >= all_hold)
            self._floors.append((found, all_hold))
        return LpAffineExpression(found)

    def _add_sum(
        self, rule: int, bounds: Bounds, terms: Terms, subtracted: Terms = (), row_of: int | None = None
    ) -> None:
        """The sum of `terms`, minus that of `subtracted`, is in range."""
        self._budget.check()
        if not self.problem.rules[rule].goal:
            bounds = self.problem.held_to(rule, bounds, terms, subtracted)
        step = gcd(*bounds.values.values()) or 1
        values = {cell: value // step for cell, value in bounds.values.items()}
        amount, least, most = self._amount(values, terms)
        if subtracted:
            taken, least_taken, most_taken = self._amount(values, subtracted)
            amount, least, most = amount - taken, least - most_taken, most - least_taken
        if row_of is not None and row_of in self._mixed_rows:
            amount = lpSum(values[cell] * number for cell, number in self._counts(row_of).items() if cell in values)
        if bounds.high is not None:
            self._at_most(rule, amount, bounds.high / step, most, bounds.unit * step)
        if bounds.low is not None:
            self._at_most(rule, -amount, -bounds.low / step, -least, bounds.unit * step)

    def _row_of(self, tally: Tally) -> int | None:
        """The nurse whose whole row this tally counts, if it is such a one."""
        return tally.nurses[0] if len(tally.nurses) == 1 and len(tally.spans) == self.problem.days else None

    def _counts(self, nurse: int) -> dict[str, LpVariable]:
        """How often each cell stands in a row. On these, CP-SAT sees which hours no mix of whole shifts can reach."""
        if nurse not in self._row_counts:
            counts = self._row_counts[nurse] = {}
            for cell in self.problem.cells:
                amount, _, most = self._amount({cell: 1}, [[(nurse, day)] for day in range(self.problem.days)])
                if most:
                    counts[cell] = self._helper(amount, most)
                    self._require(counts[cell] == amount)
            self._require(lpSum(counts.values()) == self.problem.days)
        return self._row_counts[nurse]

    def _amount(
        self, values: dict[str, int], terms: Iterable[Sequence[Place | str]]
    ) -> tuple[LpAffineExpression, int, int]:
        """A tally's sum, with the least and the most that it can be."""
        heights = sorted(set(values.values()))
        alike = [(height, frozenset(cell for cell in values if values[cell] == height)) for height in heights]
        rises = [
            (height - below, frozenset(cell for cell in values if values[cell] >= height))
            for below, height in pairwise([0, *heights])
        ]
        parts, least, most = [], 0, 0
        for term in terms:
            if len(term) == 1:
                weighted = [(height, self.has(term[0], cells)) for height, cells in alike]
            else:
                weighted = [(rise, self._any([self.has(at, cells) for at in term])) for rise, cells in rises]
            possible = [weight for weight, truth in weighted if truth is not False]
            least += sum(weight for weight, truth in weighted if truth is True)
            most += max(possible, default=0) if len(term) == 1 else sum(possible)
            parts += [truth if weight == 1 else weight * truth for weight, truth in weighted]
        return lpSum(parts), least, most

    def _any(self, truths: list[Truth]) -> Truth:
        undecided = [truth for truth in truths if not isinstance(truth, bool)]
        if (known := any(truth is True for truth in truths)) or not undecided:
            return known
        found = self._helper(lpSum(undecided))
        self._require(found <= lpSum(undecided))
        for truth in undecided:
            self._require(found >= truth)
        return LpAffineExpression(found)

    def _at_most(
        self, rule: int, amount: LpAffineExpression, limit: Fraction | int, most: int, unit: Fraction | int
    ) -> None:
        """Keep a whole `amount` within `limit`, or for a goal, count `unit` for each 1 beyond it."""
        whole = floor(limit)
        if most <= whole:
            return
        if goal := self.problem.rules[rule].goal:
            overrun = self._overrun(goal, amount, limit, most, unit)
            amount = amount - overrun
            for threshold in goal.thresholds:
                # Past each threshold the miss counts once more, which is one more overrun of a looser limit.
                if (looser := limit - whole + threshold / unit) < most - whole:
                    self._require(overrun - self._overrun(goal, overrun, looser, most - whole, unit) <= floor(looser))
        elif rule in self.switches:
            amount = amount - (most - whole) * (1 - self.switches[rule])
        self._require(amount <= whole)

    def _overrun(
        self, goal: Goal, amount: LpAffineExpression, limit: Fraction | int, most: int, unit: Fraction | int
    ) -> LpAffineExpression:
        """The deviation variables that take up what `amount` has beyond `limit`, each entered at its cost."""
        whole = floor(limit)
        # Past a fractional limit, the first 1 too many is a smaller miss than the later ones.
        pieces = [(most - whole, 1)] if limit == whole else [(1, whole + 1 - limit), (most - whole - 1, 1)]
        terms = []
        for reach, size in pieces:
            if reach:
                beyond = self._helper(amount - whole, reach)
                amount = amount - beyond
                terms.append((beyond, Fraction(size * unit)))
        self.deviations.append(Deviation(goal, terms))
        return lpSum(beyond for beyond, _ in terms)

    def _worst_miss(self) -> Level:
        shares, is_exact = shares_of_tolerance(self.deviations)
        worst = self._variable(max((sum(int(k * v.upBound) for v, k in share.items()) for share in shares), default=0))
        for share in shares:
            self._budget.check()
            self._require(share <= worst)
            self._floors.append((worst, share))
        return Level(LpAffineExpression(worst), is_exact)

    def _variable(self, most: int = 1) -> LpVariable:
        return self.lp.add_variable(f"v{next(self._numbers)}", 0, most, cat="Integer")

    def _helper(self, least: LpAffineExpression, most: int = 1) -> LpVariable:
        variable = self._variable(most)
        self._floors.append((variable, least))
        return variable

    def _require(self, constraint: LpConstraint) -> None:
        self.lp.addConstraint(constraint)


def value_of(expression: LpAffineExpression, values: Values) -> int:
    return int(expression.constant) + sum(int(k) * values.get(variable.name, 0) for variable, k in expression.items())
