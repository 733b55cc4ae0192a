"""Narrows a clash down to its days, its nurses and the fixed cells that take part.

Each step keeps only what a trial has shown to clash still, so running out of time leaves the answer wide, never wrong.
"""

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from typing import Any

from rosterapp.planning.clash import Site
from rosterapp.planning.explaining.known_breaks import is_broken_already
from rosterapp.planning.explaining.trials import Item, Trials, shrink, variant
from rosterapp.planning.primitives import Place
from rosterapp.planning.problem import Problem
from rosterapp.planning.rules.base import BaseRule, NurseRule
from rosterapp.planning.rules.cover import Cover
from rosterapp.planning.wardfile import Fixed

DAYS_AND_NURSES_SECONDS, TRIAL_SECONDS = 2.5, 1.0
KNOWN_CELLS_SECONDS, KNOWN_CELLS_TRIAL_SECONDS = 8.0, 3.2
"""Leave and locks are what she can change, so they are worth a wait of their own."""
LONGEST_STRETCH = 14
MOST_NURSES = 6
EDGES = ("history", "future")

Test = Callable[[Problem], bool | None]


def narrow(core: Problem, trials: Trials) -> Site:
    is_plain = bool(core.fixed) and is_broken_already(core)

    def impossible(problem: Problem, seconds: float = TRIAL_SECONDS) -> bool | None:
        return is_broken_already(problem) if is_plain else trials.impossible(problem, seconds)

    covered = sorted({day for rule in core.ward.rules if isinstance(rule, Cover) for day in rule.days(core)})
    with trials.budget.part(DAYS_AND_NURSES_SECONDS):
        days = _days(core, covered, impossible)
        narrowed = _on_days(core, days) if days else core
        elsewhere = bool(days) and bool(impossible(_on_days(core, set(covered) - set(days))))
        nurses = _nurses(narrowed, impossible)
    narrowed = _for_nurses(narrowed, nurses) if nurses else narrowed
    with trials.budget.part(KNOWN_CELLS_SECONDS):
        fixed, edges = _known_cells(narrowed, partial(impossible, seconds=KNOWN_CELLS_TRIAL_SECONDS))
    involved = {*nurses, *(nurse for nurse, _day in fixed), *(nurse for _edge, nurse in edges)}
    if not covered:
        days = sorted({day for _nurse, day in fixed})
        # Where the rules fail anyone, the nurse who happens to be left is no more involved than the others.
        if not fixed and not edges and all(getattr(rule, "who", None) is None for rule in core.ward.rules):
            involved = set()
    return Site(days, sorted(involved), fixed, edges, elsewhere)


def _days(core: Problem, covered: list[int], impossible: Test) -> list[int]:
    """The earliest short stretch of days whose cover is enough for the clash."""

    verdicts: list[bool | None] = []

    def clashes(days: Sequence[int]) -> bool:
        # After one hard trial the rest would be hard too, and the nurses and fixed cells need their time.
        if None not in verdicts:
            verdicts.append(impossible(_on_days(core, days)))
        return bool(verdicts[-1])

    if len(covered) < 2:
        return covered
    end = bisect_left(range(len(covered)), True, lo=1, key=lambda end: clashes(covered[:end]))
    start = bisect_left(range(end), True, lo=1, key=lambda start: not clashes(covered[start:end])) - 1
    days = covered[start:end]
    if len(days) > LONGEST_STRETCH or len(days) == core.days:
        return []
    return shrink(days, clashes, days[1:-1])[0]


def _nurses(core: Problem, impossible: Test) -> list[int]:
    """The few nurses whose own rules are enough for the clash. In a rotation, rules are nobody's own."""
    if core.ward.plan.kind == "rotating":
        return []
    own = [rule for rule in core.ward.rules if isinstance(rule, NurseRule) and not isinstance(rule, Cover)]
    ruled = sorted({nurse for rule in own for nurse in rule.nurses(core)})
    nurses = _needed(ruled[::-1], lambda nurses: impossible(_for_nurses(core, nurses)))
    return sorted(nurses) if len(nurses) <= MOST_NURSES else []


def _known_cells(core: Problem, impossible: Test) -> tuple[list[Place], list[tuple[str, int]]]:
    settled = core.ward.settled or 0
    known: list[Any] = [place for place in core.fixed if place[1] >= settled]
    known += [(edge, core.number[name]) for edge in EDGES for name in getattr(core.ward, edge)]

    def clashes(kept: list[Any]) -> bool | None:
        chosen = set(kept)
        fixed = [
            Fixed(nurse=core.names[nurse], on=[day + 1], code=cell)
            for (nurse, day), cell in core.fixed.items()
            if day < settled or (nurse, day) in chosen
        ]
        edges = {
            edge: {name: row for name, row in getattr(core.ward, edge).items() if (edge, core.number[name]) in chosen}
            for edge in EDGES
        }
        return impossible(variant(core, core.ward.rules, fixed=fixed, **edges))

    needed = [] if not known or clashes([]) else _needed(known, clashes)
    return sorted(item for item in needed if item[0] not in EDGES), [item for item in needed if item[0] in EDGES]


def _needed(items: list[Item], clashes: Callable[[list[Item]], bool | None]) -> list[Item]:
    """Nothing, unless there was time to judge every item."""
    kept, undecided = shrink(items, clashes)
    return [] if undecided else kept


def _on_days(core: Problem, days: Collection[int]) -> Problem:
    def limited(rule: Cover) -> Cover:
        return rule.model_copy(update={"on": [day + 1 for day in rule.days(core) if day in days], "except_": []})

    return variant(core, (limited(rule) if isinstance(rule, Cover) else rule for rule in core.ward.rules))


def _for_nurses(core: Problem, nurses: Collection[int]) -> Problem:
    def rules() -> Iterator[BaseRule]:
        for rule in core.ward.rules:
            if not isinstance(rule, NurseRule) or isinstance(rule, Cover):
                yield rule
            elif who := [core.names[nurse] for nurse in rule.nurses(core) if nurse in nurses]:
                yield rule.model_copy(update={"who": who})

    return variant(core, rules())
