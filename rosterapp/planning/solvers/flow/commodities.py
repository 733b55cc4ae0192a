"""Sorts a cyclic ward's rows into commodities: sets of rows with the same rules, which flow through one graph."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, replace

from rosterapp.planning.primitives import Pattern, Primitive, RestWindow, Stretch, Tally
from rosterapp.planning.problem import Problem
from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.flow.sums import is_shared, shared_sums
from rosterapp.planning.solvers.readers import is_too_long_to_read

FEW_COMMODITIES, MOST_COMMODITIES = 4, 16


@dataclass(frozen=True)
class Commodity:
    nurses: tuple[int, ...]
    is_ring: bool
    """The rows form one chain. Otherwise each leads back into itself."""
    cells: tuple[str, ...]
    allowed: tuple[frozenset[str], ...]
    stretches: tuple[tuple[int, Stretch], ...]
    totals: tuple[tuple[int, Tally], ...]


def commodities_of(problem: Problem) -> list[Commodity]:
    """Raises TooLarge where the rows of a ring differ, or too few rows are alike."""
    own: dict[int, list[tuple[int, Primitive]]] = defaultdict(list)
    # Rows are interchangeable if they have the same marks: the same own rules, and the same part in each shared sum.
    marks: dict[int, list[Hashable]] = defaultdict(list)
    for rule, primitive in problem.primitives:
        goal = problem.rules[rule].goal
        if is_shared(primitive) or not (goal or _is_held_by_the_graph(primitive, problem)):
            continue
        mark = goal and repr(goal), _content(primitive)
        for nurse in primitive.nurses:
            marks[nurse].append(mark)
            own[nurse].append((rule, primitive))
    for number, shared in enumerate(shared_sums(problem)):
        for nurse, factor in shared.factors.items():
            marks[nurse].append((number, factor))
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
    if len(rings) + len(alike) > min(max(FEW_COMMODITIES, len(problem.names) // 2), MOST_COMMODITIES):
        raise TooLarge

    def commodity(nurses: tuple[int, ...]) -> Commodity:
        first = nurses[0]
        return Commodity(
            nurses,
            nurses in rings,
            tuple(cell for cell in problem.cells if any(cell in cells for cells in allowed[first])),
            allowed[first],
            tuple((rule, each) for rule, each in own[first] if not isinstance(each, Tally)),
            tuple((rule, each) for rule, each in own[first] if isinstance(each, Tally)),
        )

    return [commodity(tuple(nurses)) for nurses in (*rings, *alike.values())]


def _is_held_by_the_graph(must: Primitive, problem: Problem) -> bool:
    """A limit over months is left to the scorer, which rejects a roster that breaks it. Bounds hold all the same."""
    return isinstance(must, Tally) or not is_too_long_to_read(must, problem.cells)


def _content(primitive: Primitive) -> Hashable:
    """What a primitive asks, whichever nurses it is for."""
    if isinstance(primitive, Pattern | RestWindow):
        return replace(primitive, nurses=())
    bounds = primitive.bounds
    days = primitive.spans if isinstance(primitive, Tally) else (primitive.width, primitive.spans, primitive.opens)
    return days, frozenset(bounds.values.items()), bounds.low, bounds.high, bounds.unit
