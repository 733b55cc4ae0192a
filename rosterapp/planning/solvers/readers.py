"""Readers take a line one cell at a time, remember as little as their rules need, and report each miss as it ends.

A reader is told each day which of its stretches may begin on it, so it needs no calendar of its own.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from rosterapp.planning.layout import Line
from rosterapp.planning.primitives import Pattern, RestWindow, SlidingTally, Stretch

Misses = list[tuple[int, Fraction]]
"""Each miss's rule and size."""
Opening = tuple[bool, ...]
"""For each of a reader's stretches, whether one begins on the day that is read."""

MOST_MEMORIES_OF_A_TALLY = 3_000


class Reader(ABC):
    blank: Hashable
    """The memory when nothing is known of the days before."""

    def __init__(self, stretches: Sequence[Stretch]) -> None:
        self.stretches = stretches

    @abstractmethod
    def read(self, memory: Any, cell: str | None, opening: Opening) -> tuple[Hashable, Misses]:
        """None is an unknown cell before the history."""

    def finish(self, memory: Any) -> Misses:
        """The misses that still count when nothing more is known."""
        return []

    def opening(self, day: int) -> Opening:
        return tuple([stretch.opens is None or day in stretch.opens for stretch in self.stretches])

    def after_history(self, line: Line) -> Hashable:
        memory, starts = self.blank, [line.starts(stretch) for stretch in self.stretches]
        first = min([-len(line.before), *(each[0] for each in starts if each)])
        for day in range(first, 0):
            cell = line.before[day] if line.knows(day) else None
            memory = self.read(memory, cell, tuple([day in each for each in starts]))[0]
        return memory

    def into_future(self, memory: Hashable, future: Sequence[str]) -> Misses:
        """The misses that end after a dated plan's last day. No stretch begins there."""
        found, closed = [], (False,) * len(self.stretches)
        for cell in future:
            if memory == self.blank:
                break
            memory, misses = self.read(memory, cell, closed)
            found += misses
        return found + self.finish(memory)


class PatternReader(Reader):
    """Matches all the patterns at once (the shift-and algorithm).

    Its memory has a bit for each step of each pattern, set where the last cells match the pattern up to that step.
    """

    blank = 0

    def __init__(self, patterns: Sequence[tuple[int, Pattern]]) -> None:
        super().__init__([pattern for _, pattern in patterns])
        self._first_bits: list[int] = []
        self._bits_of_cell: dict[str | None, int] = {}
        self._miss_of_last_bit: dict[int, tuple[int, Fraction]] = {}
        self._bits_of_opening: dict[Opening, int] = {}
        bit = 1
        for rule, pattern in patterns:
            self._first_bits.append(bit)
            for step in pattern.steps:
                for cell in step:
                    self._bits_of_cell[cell] = self._bits_of_cell.get(cell, 0) | bit
                bit <<= 1
            self._miss_of_last_bit[bit >> 1] = rule, Fraction(pattern.size)
        self._last_bits = sum(self._miss_of_last_bit)

    def read(self, memory: int, cell: str | None, opening: Opening) -> tuple[int, Misses]:
        if (begun := self._bits_of_opening.get(opening)) is None:
            begun = sum(bit for bit, opens in zip(self._first_bits, opening, strict=True) if opens)
            self._bits_of_opening[opening] = begun
        matched = (memory << 1 | begun) & self._bits_of_cell.get(cell, 0)
        if not matched & self._last_bits:
            return matched, []
        return matched & ~self._last_bits, [miss for bit, miss in self._miss_of_last_bit.items() if matched & bit]


OpenSums = tuple[tuple[int, int, int], ...]
"""For each stretch under way: the days read, the sum so far, and what the span in hand has added to that sum."""


class TallyReader(Reader):
    """Remembers the sum of each stretch under way, and forgets a stretch as soon as it can no longer be a miss.

    Forgetting is what keeps it small: under "at most 60 hours in 7 days", most stretches are safe after two days off.
    """

    blank = ()

    def __init__(self, rule: int, tally: SlidingTally) -> None:
        super().__init__([tally])
        self._rule, self._tally, spans = rule, tally, tally.offsets
        self._counted = {offset for span in spans for offset in span}
        self._span_ends = {span[-1] for span in spans}
        self._last_span_begins = spans[-1][0]

    @cached_property
    def _most_to_come(self) -> list[int]:
        """By the days read: the most that the spans which have not ended can add."""
        largest = max(self._tally.bounds.values.values(), default=0)
        return [largest * sum(end >= read for end in self._span_ends) for read in range(self._tally.width + 1)]

    def read(self, memory: OpenSums, cell: str | None, opening: Opening) -> tuple[OpenSums, Misses]:
        bounds, kept, misses = self._tally.bounds, [], []
        value = bounds.values.get(cell or "", 0)
        for offset, amount, in_span in (*memory, (0, 0, 0)) if opening[0] else memory:
            if value > in_span and offset in self._counted:
                amount, in_span = amount + value - in_span, value
            if offset in self._span_ends:
                in_span = 0
            if amount >= bounds.least and amount - in_span + self._most_to_come[offset + 1] <= bounds.most:
                continue
            if offset + 1 < self._tally.width:
                kept.append((offset + 1, amount, in_span))
            else:
                misses.append((self._rule, bounds.size_of_miss(amount)))
        return tuple(kept), misses

    def finish(self, memory: OpenSums) -> Misses:
        bounds = self._tally.bounds
        amounts = (amount for read, amount, _ in memory if self._tally.partial or read > self._last_span_begins)
        return [(self._rule, bounds.size_of_miss(amount)) for amount in amounts if bounds.beyond(amount)]


RestMemory = tuple[int, str | None, int]
"""A bit for each stretch that has had no day of rest yet, the newest lowest; the last shift; the free days since."""


class RestReader(Reader):
    """Whether free days were a rest is often known only at the next shift, so a miss may be reported days late."""

    blank = (0, None, 0)

    def __init__(self, rule: int, window: RestWindow) -> None:
        super().__init__([window])
        self._miss, self._window = (rule, Fraction(1)), window
        self._maybe_short = {(shift, len(rest) - 2) for rest in window.short_rests for shift in rest[0]}

    def read(self, memory: RestMemory, cell: str | None, opening: Opening) -> tuple[RestMemory, Misses]:
        window, (waiting, last_shift, free_days) = self._window, memory
        waiting = waiting << 1 | opening[0]
        if cell not in window.work:
            is_in_doubt = cell is not None and (last_shift, free_days + 1) in self._maybe_short
            return (waiting, last_shift, free_days + 1) if is_in_doubt else self.blank, []
        if free_days and not window.is_short(last_shift, free_days, cell):
            waiting &= 1  # That was a rest for every stretch but the one that begins today.
        ended, waiting = divmod(waiting, 1 << (window.width - 1))
        return (waiting, cell, 0), [self._miss] * ended.bit_count()


def readers_of(stretches: Sequence[tuple[int, Stretch]]) -> list[Reader]:
    """One for all the patterns, and one for each other stretch."""
    readers: list[Reader] = [PatternReader([(rule, each) for rule, each in stretches if isinstance(each, Pattern)])]
    readers += [RestReader(rule, each) for rule, each in stretches if isinstance(each, RestWindow)]
    return readers + [TallyReader(rule, each) for rule, each in stretches if isinstance(each, SlidingTally)]


def is_too_long_to_read(stretch: Stretch, cells: Iterable[str]) -> bool:
    """Whether a reader would need too many memories, as for an average over months."""
    if not isinstance(stretch, SlidingTally) or stretch.spans:
        return False
    reader = TallyReader(0, stretch)
    unlike = list({stretch.bounds.values.get(cell, 0): cell for cell in cells}.values())
    memories: set[OpenSums] = {()}
    first = min(stretch.opens or [0])
    for day in range(first, first + stretch.width):
        opening = reader.opening(day)
        memories = {reader.read(memory, cell, opening)[0] for memory in memories for cell in unlike}
        if len(memories) > MOST_MEMORIES_OF_A_TALLY:
            return True
    return False
