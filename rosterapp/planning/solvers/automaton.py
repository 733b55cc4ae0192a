"""Compiles the rules on consecutive days into the smallest automaton that reads a line cell by cell."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, TypeVar

from rosterapp.planning.primitives import Pattern, SlidingTally
from rosterapp.planning.solvers.budget import Budget

Cost = TypeVar("Cost", bound=Hashable)
Misses = list[tuple[int, Fraction]]
"""Each miss's rule and size."""
Memory = tuple[int, tuple[tuple[int, ...], ...]]
"""A bit for each pattern's opening that the last cells match, and the last values of each sliding tally."""


class TooLarge(Exception):
    """This method does not suit the ward, so another must solve it."""


class Reader:
    """Finds the misses that end at each cell."""

    def __init__(self, primitives: Iterable[tuple[int, Pattern | SlidingTally]], cells: Iterable[str]) -> None:
        self._openings, bit = 0, 0
        self._matches = dict.fromkeys(cells, 0)
        self._endings: dict[int, tuple[int, Fraction]] = {}
        self._sliding: list[tuple[int, SlidingTally]] = []
        for rule, primitive in primitives:
            if isinstance(primitive, SlidingTally):
                self._sliding.append((rule, primitive))
                continue
            self._openings |= 1 << bit
            for step in primitive.steps:
                for cell in step & self._matches.keys():
                    self._matches[cell] |= 1 << bit
                bit += 1
            self._endings[1 << (bit - 1)] = rule, Fraction(primitive.size)
        self._ends = sum(self._endings)
        self.blank: Memory = 0, ((),) * len(self._sliding)
        """Nothing is known of the days before."""

    def read(self, memory: Memory, cell: str, beyond: int | None = None) -> tuple[Memory, Misses]:
        """With `beyond`, the cell lies that many days after the first day past the plan, where no stretch begins."""
        matched = (memory[0] << 1 | (self._openings if beyond is None else 0)) & self._matches[cell]
        misses = [miss for bit, miss in self._endings.items() if matched & bit] if matched & self._ends else []
        recent = []
        for (rule, tally), values in zip(self._sliding, memory[1], strict=True):
            values = (*values, tally.bounds.values.get(cell, 0))
            if len(values) == tally.width:
                if (beyond is None or beyond < tally.width - 1) and tally.bounds.beyond(sum(values)):
                    misses.append((rule, tally.bounds.size_of_miss(sum(values))))
                values = values[1:]
            recent.append(values)
        return (matched & ~self._ends, tuple(recent)), misses

    def after(self, history: Iterable[str]) -> Memory:
        memory = self.blank
        for cell in history:
            memory = self.read(memory, cell)[0]
        return memory

    def leading_into(self, memory: Memory, future: Iterable[str]) -> Misses:
        found = []
        for beyond, cell in enumerate(future):
            memory, misses = self.read(memory, cell, beyond)
            found += misses
        return found


@dataclass(frozen=True)
class Automaton(Generic[Cost]):
    moves: list[list[tuple[int, Cost] | None]]
    """By state and cell: the next state and the cost, or None where the cell may not come."""
    starts: list[int]
    memories: list[Memory]
    """One of those that each state stands for."""


def compile_automaton(
    reader: Reader,
    cells: Sequence[str],
    starts: Sequence[Memory],
    cost_of: Callable[[Misses], Cost | None],
    budget: Budget,
    most_states: int,
    futures: Sequence[Sequence[str]] = (),
) -> Automaton[Cost]:
    """`cost_of` gives None for misses that may not happen. States that lead differently into a future stay apart."""
    numbers = {memory: number for number, memory in enumerate(dict.fromkeys(starts))}
    memories = list(numbers)
    moves: list[list[tuple[int, Cost] | None]] = []
    for memory in memories:  # grows as it is read
        budget.check()
        if len(memories) > most_states:
            raise TooLarge
        moves.append([])
        for cell in cells:
            following, misses = reader.read(memory, cell)
            if (cost := cost_of(misses)) is not None and following not in numbers:
                numbers[following] = len(memories)
                memories.append(following)
            moves[-1].append(None if cost is None else (numbers[following], cost))
    endings = [tuple(cost_of(reader.leading_into(memory, future)) for future in futures) for memory in memories]
    merged = _merge(moves, endings, budget)
    standing = {state: number for number, state in reversed(list(enumerate(merged)))}
    chosen = [standing[state] for state in range(len(standing))]
    return Automaton(
        [[move and (merged[move[0]], move[1]) for move in moves[number]] for number in chosen],
        [merged[numbers[memory]] for memory in starts],
        [memories[number] for number in chosen],
    )


def _merge(
    moves: Sequence[Sequence[tuple[int, Hashable] | None]], endings: Sequence[Hashable], budget: Budget
) -> list[int]:
    """Moore's refinement: states are alike until some continuation tells them apart."""
    states = _numbered(
        (ending, *(move and (move[1],) for move in row)) for ending, row in zip(endings, moves, strict=True)
    )
    while True:
        budget.check()
        finer = _numbered(
            (state, *(move and states[move[0]] for move in row)) for state, row in zip(states, moves, strict=True)
        )
        if finer == states:
            return states
        states = finer


def _numbered(signatures: Iterable[Hashable]) -> list[int]:
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(signature, len(numbers)) for signature in signatures]
