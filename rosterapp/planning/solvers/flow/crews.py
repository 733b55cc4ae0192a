"""Sorts a cyclic ward into crews of interchangeable rows, and the tallies that bind the crews together."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass

from rosterapp.planning.primitives import Pattern, Primitive, SlidingTally, Tally
from rosterapp.planning.problem import Problem
from rosterapp.planning.solvers.automaton import TooLarge

FEW_CREWS, MOST_CREWS = 4, 16


@dataclass(frozen=True)
class Crew:
    nurses: tuple[int, ...]
    is_ring: bool
    """The rows form one chain. Otherwise each leads back into itself."""
    cells: tuple[str, ...]
    allowed: tuple[frozenset[str], ...]
    stretches: tuple[tuple[int, Pattern | SlidingTally], ...]
    totals: tuple[tuple[int, Tally], ...]


def crews_of(problem: Problem) -> list[Crew]:
    """Raises TooLarge where the rows of a ring differ, or too few rows are alike."""
    if any(
        part.subtracted
        if isinstance(part, Tally)
        else part.opens is not None or getattr(part, "partial", hasattr(part, "work"))
        for _, part in problem.primitives
    ):
        raise TooLarge
    own: dict[int, list[tuple[int, Primitive]]] = defaultdict(list)
    marks: dict[int, list[Hashable]] = defaultdict(list)
    for number, (rule, primitive) in enumerate(problem.primitives):
        mark: Hashable = number
        if not is_shared(primitive):
            mark = problem.rules[rule].goal and repr(problem.rules[rule].goal), _content(primitive)
        for nurse in primitive.nurses:
            marks[nurse].append(mark)
            if not is_shared(primitive):
                own[nurse].append((rule, primitive))
    allowed = [tuple(problem.allowed((nurse, day)) for day in range(problem.days)) for nurse in problem.everyone]
    alike: dict[Hashable, list[int]] = defaultdict(list)
    rings = []
    for line in problem.lines:
        kinds = {(allowed[nurse], tuple(marks[nurse])) for nurse in line.nurses}
        if len(kinds) > 1:
            raise TooLarge
        if len(line.nurses) > 1:
            rings.append(line.nurses)
        else:
            alike[kinds.pop()] += line.nurses
    if len(rings) + len(alike) > min(max(FEW_CREWS, len(problem.names) // 2), MOST_CREWS):
        raise TooLarge

    def crew(nurses: tuple[int, ...]) -> Crew:
        first = nurses[0]
        return Crew(
            nurses,
            nurses in rings,
            tuple(cell for cell in problem.cells if any(cell in cells for cells in allowed[first])),
            allowed[first],
            tuple((rule, each) for rule, each in own[first] if not isinstance(each, Tally)),
            tuple((rule, each) for rule, each in own[first] if isinstance(each, Tally)),
        )

    return [crew(tuple(nurses)) for nurses in (*rings, *alike.values())]


def is_shared(primitive: Primitive) -> bool:
    """Whether it is a sum over the ward, rather than a rule for each row."""
    return isinstance(primitive, Tally) and len(primitive.nurses) != 1


def _content(primitive: Primitive) -> Hashable:
    if isinstance(primitive, Pattern):
        return primitive.steps, primitive.size
    bounds = primitive.bounds
    reach = primitive.spans if isinstance(primitive, Tally) else primitive.width
    return reach, frozenset(bounds.values.items()), bounds.low, bounds.high, bounds.unit
