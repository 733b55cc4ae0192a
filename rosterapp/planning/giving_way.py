"""Lets a ward's needs for nurses give way, so that a ward that is short of staff still gets a roster.

The needs become one first-ranked goal. Its prices decide which shifts stay open, and how much overtime is worth
working to fill one. Leave and every other must-rule stand.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from math import ceil
from typing import NamedTuple

from rosterapp.planning.explaining.capacity import Need, apart
from rosterapp.planning.explaining.counting import count_out
from rosterapp.planning.explaining.trials import musts, variant
from rosterapp.planning.fields import WORK
from rosterapp.planning.limits import MAX_NUMBER
from rosterapp.planning.primitives import Tally
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.base import BaseRule, Goal
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.rules.total import Total
from rosterapp.planning.translation import gettext as _

# What each of these adds to the price of a roster. All but the first two grow dearer with every further nurse.
OPEN_SHIFT = 20
AT_A_WEEKEND = 2
"""Otherwise the goals on weekends off would push every gap there."""
SECOND_ON_A_DATE = 6
SECOND_ON_A_SHIFT = 60
ALONE = 400
NOBODY = 600
"""Nobody at all for a need, such as a shift without its senior."""
OVERTIME_SHIFT = 30
"""Beyond the allowance. It is not worth filling a first gap for, but is worth keeping a shift from being two short."""

DAYS_TO_AN_EXTRA_SHIFT = 28
"""The allowance: everyone may be asked for one shift over their contract in so many days."""


class _Floor(NamedTuple):
    """A number of nurses, with the price of each one fewer."""

    who: tuple[str, ...] | None
    cells: frozenset[str]
    least: int
    grows: bool


def with_needs_giving_way(problem: Problem, needs: Collection[int]) -> Problem:
    """`needs` are the indexes of the cover rules whose least numbers may be missed."""
    overtime = () if problem.ward.accepted else _overtime_goals(problem)  # a repair leaves published hours alone
    rules = [*_priced_needs(problem, needs), *overtime, *_ranked_below(problem, needs)]
    return variant(problem, rules, method="priority")


def only_overtime_would_do(problem: Problem, needs: Collection[int]) -> bool:
    """Whether counting proves that the needs take more than contracts in hours and their allowance give."""
    ceilings = [rule for rule in _overtime_goals(problem) if rule.unit == "hours"]
    held = [*ceilings, *(problem.rules[index] for index in needs if problem.rules[index].goal)]
    as_musts = [rule.model_copy(update={"goal": None}) for rule in held]
    return bool(ceilings) and count_out(variant(problem, [*musts(problem), *as_musts])) is not None


def _priced_needs(problem: Problem, needs: Collection[int]) -> Iterator[Cover]:
    days_of: dict[tuple[_Floor, int], list[int | str]] = defaultdict(list)
    for day, todays in _needs_by_day(problem, needs).items():
        prices: Counter[_Floor] = Counter()
        for floor, price in _floors(todays, at_weekend=problem.is_weekend(problem.dates[day])):
            prices[floor] += price
        for floor, price in prices.items():
            if floor.least > 0:
                days_of[floor, price].append(day + 1)
    for (floor, price), days in days_of.items():
        yield Cover(
            name=_("Filling as many shifts as possible"),
            kind="cover",
            who=floor.who and list(floor.who),
            shifts=sorted(floor.cells),
            min=floor.least,
            on=None if len(days) == problem.days else days,
            goal=Goal(weight=price, step=1 if floor.grows else None),
        )


def _needs_by_day(problem: Problem, needs: Collection[int]) -> dict[int, list[Need]]:
    """A repair asks for no more than the published roster had, and nothing of days that are past."""
    found = defaultdict(list)
    for index, tally in problem.primitives:
        rule = problem.rules[index]
        if index in needs and isinstance(rule, Cover) and isinstance(tally, Tally):
            day, bounds = tally.spans[0][0], problem.held_to(index, tally.bounds, tally.terms(tally.nurses))
            if bounds.low and day >= (problem.ward.settled or 0):
                found[day].append(Need(rule, frozenset(tally.nurses), frozenset(bounds.values), ceil(bounds.low), None))
    return found


def _floors(needs: Sequence[Need], *, at_weekend: bool) -> Iterator[tuple[_Floor, int]]:
    """For the needs of one date."""
    for need in needs:
        yield _together([need], need.least, grows=False), OPEN_SHIFT + AT_A_WEEKEND * at_weekend
        # Two short of three is worse than two short of eight.
        yield _together([need], need.least - 1), SECOND_ON_A_SHIFT + SECOND_ON_A_SHIFT // need.least
        yield _together([need], 1), NOBODY
        has_company = any(other.cells & need.cells and not other.nurses & need.nurses for other in needs)
        if need.least > 1 and not has_company:
            yield _together([need], 2), ALONE
    for cells in dict.fromkeys(need.cells for need in needs):
        if len(roles := apart(need for need in needs if need.cells == cells)) > 1:
            yield _together(roles, sum(need.least for need in roles) - 1), SECOND_ON_A_SHIFT
    teams = dict.fromkeys(need.nurses for need in needs)
    for team in (team for team in teams if not any(team < other for other in teams)):
        if len(shifts := apart(need for need in needs if need.nurses <= team)) > 1:
            yield _together(shifts, sum(need.least for need in shifts) - 1), SECOND_ON_A_DATE


def _together(needs: Sequence[Need], least: int, *, grows: bool = True) -> _Floor:
    for_everyone = any(need.rule.who is None for need in needs)
    who = None if for_everyone else tuple(sorted({word for need in needs for word in need.rule.who or ()}))
    return _Floor(who, frozenset(cell for need in needs for cell in need.cells), least, grows)


def _overtime_goals(problem: Problem) -> Iterator[Total]:
    """A contract is a goal on the most that a nurse works in all."""
    longest = max((problem.minutes(cell) for cell in problem.free_cells), default=0) / 60
    for rule in problem.ward.rules if longest else ():
        if isinstance(rule, Total) and rule.goal and rule.max and rule.shifts == [WORK] and not rule.on:
            shift = longest if rule.unit == "hours" else 1
            most = min(round(rule.max + shift * problem.days / DAYS_TO_AN_EXTRA_SHIFT), MAX_NUMBER)
            # Whole shifts pass a number of hours by half a shift on average, and that much must outweigh a gap.
            weight = ceil(2 * OVERTIME_SHIFT / shift) if rule.unit == "hours" else OVERTIME_SHIFT
            yield rule.model_copy(update={"min": None, "max": most, "goal": Goal(weight=weight, step=ceil(shift))})


def _ranked_below(problem: Problem, needs: Collection[int]) -> Iterable[BaseRule]:
    """The ward's own rules. Under a method without ranks, its goals share the second rank."""
    method = problem.ward.method
    for index, rule in enumerate(problem.ward.rules):
        if index in needs and isinstance(rule, Cover):
            if rule.max is None:
                continue
            rule = rule.model_copy(update={"min": None})
        if goal := rule.goal:
            weight = round(goal.weight / goal.tolerance, 3) if method == "minmax" else goal.weight
            rank = 1 + (goal.priority if method == "priority" else 1)
            rule = rule.model_copy(update={"goal": goal.model_copy(update={"priority": rank, "weight": weight})})
        yield rule
