"""A ward's primitives, sorted by what they bear on. Must-rules are eased where the ward file excuses them."""

from dataclasses import replace
from math import gcd

from rosterapp.planning.primitives import Bounds, Pattern, Primitive, RestWindow, SlidingTally, Stretch, Tally
from rosterapp.planning.problem import Problem
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.readers import is_too_long_to_read


class Parts:
    """Each primitive is listed after the index of its rule."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.problem, self.budget = problem, budget
        used = problem.free_cells | set(problem.fixed.values())
        self.cells = [cell for cell in problem.cells if cell in used]
        self.lines: list[list[tuple[int, Stretch]]] = [[] for _ in problem.names]
        """By nurse: rules on consecutive days."""
        self.totals: list[list[tuple[int, Tally]]] = [[] for _ in problem.names]
        """By nurse: sums over several days."""
        self.wishes: list[tuple[int, Tally]] = []
        """On one cell."""
        self.shared: list[tuple[int, Tally]] = []
        """Sums over several nurses on one day."""
        self.empty: list[tuple[int, Tally]] = []
        """Sums over no cell at all, which every roster misses alike."""
        for rule, primitive in problem.primitives:
            self._sort(rule, primitive)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.problem.names), self.problem.days

    def values(self, bounds: Bounds) -> tuple[tuple[int, ...], int]:
        """What each cell adds to a sum, in the largest steps that there can be, and that step."""
        values = [bounds.values.get(cell, 0) for cell in self.cells]
        step = gcd(*values) or 1
        return tuple(value // step for value in values), step

    def _sort(self, rule: int, primitive: Primitive) -> None:
        if isinstance(primitive, SlidingTally) and is_too_long_to_read(primitive, self.cells):
            if not self.problem.cyclic:  # In a cyclic plan it is left to the scorer.
                self._sort_as_totals(rule, primitive)
            return
        if not isinstance(primitive, Tally):
            for nurse in primitive.nurses:
                self.lines[nurse] += [(rule, each) for each in self._as_held(rule, primitive, nurse)]
            return
        if not self.problem.rules[rule].goal and (self.problem.ward.settled or self.problem.ward.accepted):
            terms, subtracted = primitive.terms(primitive.added), primitive.terms(primitive.subtracted)
            primitive = replace(primitive, bounds=self.problem.held_to(rule, primitive.bounds, terms, subtracted))
        if len(primitive.nurses) > 1:
            self.shared.append((rule, primitive))
        elif not (primitive.nurses and primitive.spans):
            self.empty.append((rule, primitive))
        elif len(primitive.spans) == 1 == len(primitive.spans[0]):
            self.wishes.append((rule, primitive))
        else:
            self.totals[primitive.nurses[0]].append((rule, primitive))

    def _as_held(self, rule: int, stretch: Stretch, nurse: int) -> list[Stretch]:
        """A must-rule without the places where settled days or accepted rows excuse this nurse from it."""
        problem = self.problem
        if problem.rules[rule].goal or (problem.ward.settled is None and not problem.ward.accepted):
            return [stretch]
        (line,), excused, widened = problem.lines_of([nurse]), set(), list[Stretch]()
        for start in (starts := line.starts(stretch)):
            if not problem.ward.accepted and (problem.ward.settled or 0) <= start <= problem.days - stretch.width:
                continue
            if isinstance(stretch, Pattern):
                if problem.excuses(rule, [line.at(start + offset) for offset in range(stretch.width)], stretch.steps):
                    excused.add(start)
            elif isinstance(stretch, RestWindow):
                if problem.excuses_lack_of_rest(rule, stretch, line, start):
                    excused.add(start)
            elif (bounds := problem.held_to(rule, stretch.bounds, line.terms(stretch, start))) != stretch.bounds:
                excused.add(start)
                widened.append(replace(stretch, bounds=bounds, opens=frozenset([start])))
        return [replace(stretch, opens=frozenset(starts) - excused), *widened] if excused else [stretch]

    def _sort_as_totals(self, rule: int, tally: SlidingTally) -> None:
        """Each stretch becomes a total over its days in the plan, with limits lowered by its days outside."""
        for line in self.problem.lines_of(tally.nurses):
            self.budget.check()
            for start in line.starts(tally):
                terms, bounds = line.terms(tally, start), tally.bounds
                if not self.problem.rules[rule].goal:
                    bounds = self.problem.held_to(rule, bounds, terms)
                outside = sum(bounds.values.get(at, 0) for (at,) in terms if isinstance(at, str))
                low, high = (None if limit is None else limit - outside for limit in (bounds.low, bounds.high))
                spans = tuple((at[1],) for (at,) in terms if not isinstance(at, str))
                self.totals[line.nurses[0]].append(
                    (rule, Tally(line.nurses, spans, replace(bounds, low=low, high=high)))
                )
