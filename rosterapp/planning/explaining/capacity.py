"""What the must-rules ask for, and the most that the nurses can give. Every figure is a safe bound."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil

from rosterapp.planning.layout import Line
from rosterapp.planning.primitives import Bounds, Pattern, Place, RestWindow, Stretch, Tally, holds_on_every_day
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.rules.total import Total


@dataclass(frozen=True)
class Need:
    """One cover rule on one day."""

    rule: Cover
    nurses: frozenset[int]
    cells: frozenset[str]
    least: int
    most: int | None


class Capacity:
    """Rules that settled days or accepted rows may excuse are left out, since those are not held in full."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.needs: dict[int, list[Need]] = defaultdict(list)
        self.totals: dict[int, list[tuple[Total, Tally]]] = defaultdict(list)
        self._stretches: dict[int, list[Stretch]] = defaultdict(list)
        self._barred: dict[Place, set[str]] = defaultdict(set)
        for index, primitive in problem.primitives:
            rule = problem.rules[index]
            if rule.goal or problem.ward.accepted:
                continue
            if not isinstance(primitive, Tally):
                for nurse in primitive.nurses if problem.ward.settled is None and holds_on_every_day(primitive) else ():
                    self._stretches[nurse].append(primitive)
            elif any(span[0] < (problem.ward.settled or 0) for span in primitive.spans):
                continue
            elif isinstance(rule, Cover):
                self._add_need(rule, primitive)
            elif isinstance(rule, Total):
                self._add_total(rule, primitive)

    def options(self, nurse: int, day: int) -> frozenset[str]:
        return self.problem.allowed((nurse, day)).difference(self._barred.get((nurse, day), ()))

    def most_days(self, line: Line, cells: frozenset[str]) -> int:
        """The days that a line's nurses can spend on `cells`."""
        length = len(line.nurses) * line.days
        caps = [sum(self._most_for(nurse, cells) for nurse in line.nurses)]
        for stretch in self._stretches[line.nurses[0]]:
            width = stretch.width
            if isinstance(stretch, Pattern):
                most = width - 1 if all(cells <= step for step in stretch.steps) else None
            elif isinstance(stretch, RestWindow):
                most = width - 1 if cells <= stretch.work else None
            else:
                most = _most_within(stretch.bounds, cells)
            if most is not None and line.cyclic:
                caps.append(most * length // width)
            elif most is not None and width <= length:
                caps.append(length // width * most + min(length % width, most))
        return min(caps)

    def _most_for(self, nurse: int, cells: frozenset[str]) -> int:
        free = {day for day in range(self.problem.days) if self.options(nurse, day) & cells}
        caps = [len(free)]
        for _rule, tally in self.totals[nurse]:
            if (most := _most_within(tally.bounds, cells)) is not None:
                caps.append(most + len(free.difference(day for (day,) in tally.spans)))
        return min(caps)

    def _add_need(self, rule: Cover, tally: Tally) -> None:
        low, high = tally.bounds.low, tally.bounds.high
        most = None if high is None else int(high)
        need = Need(rule, frozenset(tally.nurses), frozenset(tally.bounds.values), ceil(low or 0), most)
        self.needs[tally.spans[0][0]].append(need)

    def _add_total(self, rule: Total, tally: Tally) -> None:
        (nurse,) = tally.nurses
        self.totals[nurse].append((rule, tally))
        if tally.bounds.high == 0:
            for (day,) in tally.spans:
                self._barred[nurse, day].update(tally.bounds.values)


def apart(needs: Iterable[Need]) -> list[Need]:
    """Needs of which no nurse can serve two on one day, so that they add up."""
    chosen: list[Need] = []
    for need in sorted(needs, key=lambda need: -need.least):
        if need.least and not any(need.cells & other.cells and need.nurses & other.nurses for other in chosen):
            chosen.append(need)
    return chosen


def _most_within(bounds: Bounds, cells: frozenset[str]) -> int | None:
    if bounds.high is None or not cells <= bounds.values.keys():
        return None
    return int(bounds.high / min(bounds.values[cell] for cell in cells))
