"""Lets a ward's needs for nurses give way, so that a ward that is short of staff still gets a roster.

It takes two searches. In the first the needs are the only goal, and their prices decide which shifts stay open and how
much overtime is worth working to fill one. The second holds that cover as a must and pursues the ward's own goals,
which the solvers do far better than behind a goal that can never be met. Leave and every other must-rule always stand.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from math import ceil
from typing import NamedTuple

from rosterapp.planning.explaining.capacity import Need, apart
from rosterapp.planning.explaining.counting import count_out
from rosterapp.planning.explaining.trials import musts, variant
from rosterapp.planning.fields import WORK, Rows
from rosterapp.planning.limits import MAX_NUMBER
from rosterapp.planning.primitives import Tally
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.base import BaseRule, Goal
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.rules.total import Total
from rosterapp.planning.scoring import score_roster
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


def with_needs_priced(problem: Problem, needs: Collection[int]) -> Problem:
    """`needs` are the indexes of the cover rules whose least numbers may be missed.

    A roster to keep to comes second, so that the gaps stay where it has them.
    """
    others = list(_besides(problem, needs))
    keeping = [
        rule.model_copy(update={"goal": Goal(priority=2)}) for rule in others if rule.goal and rule.kind == "keep"
    ]
    rules = [*_priced_needs(problem, needs), *_overtime_goals(problem), *keeping]
    return variant(problem, [*rules, *(rule for rule in others if not rule.goal)], method="priority")


def with_cover_held(problem: Problem, needs: Collection[int], rows: Rows) -> Problem:
    """The ward's own problem, with the cover that these rows give and no more overtime than they have."""
    days_of: dict[tuple[_Floor, int], list[int | str]] = defaultdict(list)
    for day, todays in _needs_by_day(problem, needs).items():
        for need in todays:
            on_duty = sum(rows[problem.names[nurse]][day] in need.cells for nurse in need.nurses)
            days_of[_together([need], min(on_duty, need.least)), 0].append(day + 1)
    overtime = variant(problem, _overtime_goals(problem))
    beyond = {miss.rule: miss.size for miss in sorted(score_roster(overtime, rows).missed, key=lambda miss: miss.size)}
    ceilings = [
        rule.model_copy(update={"goal": None, "max": (rule.max or 0) + ceil(beyond.get(index, 0))})
        for index, rule in enumerate(_overtime_goals(problem))
    ]
    return variant(problem, [*_as_rules(problem, days_of), *ceilings, *_besides(problem, needs)])


def only_overtime_would_do(problem: Problem, needs: Collection[int]) -> bool:
    """Whether counting proves that the needs take more than contracts in hours and their allowance give."""
    ceilings = [rule for rule in _overtime_goals(problem) if rule.unit == "hours"]
    held = [*ceilings, *(problem.rules[index] for index in needs if problem.rules[index].goal)]
    as_musts = [rule.model_copy(update={"goal": None}) for rule in held]
    return bool(ceilings) and count_out(variant(problem, [*musts(problem), *as_musts])) is not None


def _priced_needs(problem: Problem, needs: Collection[int]) -> Iterable[Cover]:
    days_of: dict[tuple[_Floor, int], list[int | str]] = defaultdict(list)
    for day, todays in _needs_by_day(problem, needs).items():
        prices: Counter[_Floor] = Counter()
        for floor, price in _floors(todays, at_weekend=problem.is_weekend(problem.dates[day])):
            prices[floor] += price
        for floor, price in prices.items():
            days_of[floor, price].append(day + 1)
    return _as_rules(problem, days_of)


def _as_rules(problem: Problem, days_of: dict[tuple[_Floor, int], list[int | str]]) -> Iterator[Cover]:
    """From each floor and price with its days. One without a price is a must."""
    for (floor, price), days in days_of.items():
        if floor.least > 0:
            yield Cover(
                name=_("Filling as many shifts as possible"),
                kind="cover",
                who=None if floor.who is None else list(floor.who),
                shifts=sorted(floor.cells),
                min=floor.least,
                on=None if len(set(days)) == problem.days else sorted(set(days), key=int),
                goal=Goal(weight=price, step=1 if floor.grows else None) if price else None,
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
    """A contract is a goal on the most that a nurse works in all. A repair leaves the published hours alone."""
    longest = max((problem.minutes(cell) for cell in problem.free_cells), default=0) / 60
    for rule in problem.ward.rules if longest and not problem.ward.accepted else ():
        if isinstance(rule, Total) and rule.goal and rule.max and rule.shifts == [WORK] and not rule.on:
            shift = longest if rule.unit == "hours" else 1
            most = min(round(rule.max + shift * problem.days / DAYS_TO_AN_EXTRA_SHIFT), MAX_NUMBER)
            # Whole shifts pass a number of hours by half a shift on average, and that much must outweigh a gap.
            weight = ceil(2 * OVERTIME_SHIFT / shift) if rule.unit == "hours" else OVERTIME_SHIFT
            yield rule.model_copy(update={"min": None, "max": most, "goal": Goal(weight=weight, step=ceil(shift))})


def _besides(problem: Problem, needs: Collection[int]) -> Iterator[BaseRule]:
    """The ward's rules without the least numbers of its needs."""
    for index, rule in enumerate(problem.ward.rules):
        if not (index in needs and isinstance(rule, Cover)):
            yield rule
        elif rule.max is not None:
            yield rule.model_copy(update={"min": None})
