"""The pricing problem: one nurse's cheapest row at given prices, as a resource-constrained shortest path.

The path runs through the nurse's automaton, and their totals are the resources, here called counters. A table holds the
exact cost from each day, state and tabled total to the end. Counters that do not fit in it get a Lagrange multiplier,
and where the cheapest path breaks one of those, a beam search looks for a path that does not.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rosterapp.planning.solvers.column_generation.arrays import Cells, Floats, Ints, Nurses
from rosterapp.planning.solvers.kernel import entry, inner, small

FAR = 1 << 28
BEAM = 64


class Scratch(NamedTuple):
    """One thread's working memory. A node is a state, twice over: the second has already marked the present span."""

    table: NDArray[np.float32]
    low: Ints  # [day, node]: the outer counter's range here
    high: Ints
    offset: Ints  # [day, node]: where in the table a counter of 0 would be
    wall: NDArray[np.float32]  # [sum of stride * total]: infinity where an inner counter has overflowed
    step_cost: Floats  # [day, marked, cell]
    shift: Ints  # [day, marked, cell]: the step in the table's index
    label_cost: Floats  # [2, label]
    label_key: Floats  # [label]
    label_node: Ints  # [2, label]
    label_at: Ints  # [2, label]
    label_totals: Ints  # [2, label, counter]
    trail: Ints  # [day, label]: the label before, times 64, plus the cell
    counter_price: Floats  # as it was when the table was filled
    least: Floats  # the table's value at the start


def new_scratch(nurses: Nurses, table_size: int) -> Scratch:
    _, days, cells = nurses.cell_cost.shape
    nodes = np.zeros((days + 1, 2 * nurses.following.shape[1]), np.int32)
    labels = np.zeros((2, BEAM), np.int32)
    return Scratch(
        np.zeros(table_size, np.float32),
        nodes,
        nodes.copy(),
        nodes.copy(),
        np.zeros(nurses.final_cost.shape[1], np.float32),
        np.zeros((days, 2, cells)),
        np.zeros((days, 2, cells), np.int32),
        np.zeros((2, BEAM)),
        np.zeros(BEAM),
        labels,
        labels.copy(),
        np.zeros((2, BEAM, nurses.top.shape[1]), np.int32),
        np.zeros((days, BEAM), np.int32),
        np.zeros(nurses.top.shape[1]),
        np.zeros(1),
    )


@small
def _nodes(nurses: Nurses, nurse: int, day: int) -> int:
    return 2 * nurses.states[nurses.phase[nurse, day]]


@small
def _gain(nurses: Nurses, nurse: int, counter: int, day: int, cell: int, marked: int) -> int:
    counted = nurses.counted[nurse, counter, day]
    return 0 if counted == 0 or (counted == 2 and marked == 1) else nurses.value[nurse, counter, cell]


@entry
def cheapest_row(
    nurses: Nurses,
    nurse: int,
    prices: Floats,
    counter_price: Floats,
    pace: float,
    beam: int,
    corridor: int,
    scratch: Scratch,
    row: Cells,
) -> float:
    """Writes `row`, moves `counter_price` by `pace`, and returns the row's own cost.

    That is infinite where no row was found, which proves nothing.
    """
    days, cells = prices.shape
    tabled, counters = nurses.tabled[nurse], nurses.counters[nurse]
    for counter in range(counters):
        scratch.counter_price[counter] = counter_price[counter]
    for day in range(days):
        for cell in range(cells):
            for marked in range(2):
                cost, shift = prices[day, cell] + nurses.cell_cost[nurse, day, cell], 0
                for counter in range(tabled, counters):
                    cost += counter_price[counter] * _gain(nurses, nurse, counter, day, cell, marked)
                for counter in range(tabled):
                    shift += nurses.stride[nurse, counter] * _gain(nurses, nurse, counter, day, cell, marked)
                scratch.step_cost[day, marked, cell], scratch.shift[day, marked, cell] = cost, shift
    if not _lay_out(nurses, nurse, corridor, scratch):
        return np.inf
    _fill_table(nurses, nurse, scratch)
    scratch.least[0] = scratch.table[scratch.offset[0, 2 * nurses.start[nurse]]]
    for strict in range(2):
        if not _follow(nurses, nurse, beam if strict else 1, strict, scratch, row):
            return np.inf
        if strict or _reprice_counters(nurses, nurse, scratch.label_totals[days % 2, 0], counter_price, pace):
            break
    return cost_of_row(nurses, nurse, row)


@inner
def _reprice_counters(nurses: Nurses, nurse: int, totals: Ints, counter_price: Floats, pace: float) -> bool:
    """Move each price toward where one step more or less would no longer pay. True if no total costs anything."""
    fits = True
    for counter in range(nurses.tabled[nurse], nurses.counters[nurse]):
        found, price, wanted, least = totals[counter], counter_price[counter], 0, np.inf
        fits = fits and found <= nurses.top[nurse, counter] and nurses.total_cost[nurse, counter, found] == 0
        for total in range(nurses.top[nurse, counter] + 1):
            cost = nurses.total_cost[nurse, counter, total] - price * total + 1e-9 * abs(total - found)
            if cost < least:
                wanted, least = total, cost
        largest = nurses.largest[nurse, counter]
        change = min(max((found - wanted) / largest, -1.0), 3.0) * (pace / largest + 0.05 * abs(price))
        counter_price[counter] = 0 if price * (price + change) < 0 else price + change
    return fits


@inner
def _lay_out(nurses: Nurses, nurse: int, corridor: int, scratch: Scratch) -> bool:
    """Find the range of the outer counter at each node on any path, and give each node its part of the table."""
    days, _, cells = scratch.step_cost.shape
    low, high = scratch.low, scratch.high
    for day in range(days + 1):
        for node in range(_nodes(nurses, nurse, day)):
            low[day, node], high[day, node] = FAR, -FAR
    low[0, 2 * nurses.start[nurse]] = high[0, 2 * nurses.start[nurse]] = 0
    for day in range(days):
        following, nodes = nurses.following[nurses.phase[nurse, day]], _nodes(nurses, nurse, day)
        for cell in range(cells):
            if scratch.step_cost[day, 0, cell] < np.inf:
                gains = _gain(nurses, nurse, 0, day, cell, 0), _gain(nurses, nurse, 0, day, cell, 1)
                marks, within = nurses.marks_span[day, cell], nurses.within_span[day + 1]
                for node in range(nodes):
                    if low[day, node] <= high[day, node] and following[node >> 1, cell] >= 0:
                        to, gain = 2 * following[node >> 1, cell] + ((node | marks) & within), gains[node & 1]
                        low[day + 1, to] = min(low[day + 1, to], low[day, node] + gain)
                        high[day + 1, to] = max(high[day + 1, to], high[day, node] + gain)
    width, first = nurses.stride[nurse, 0], 0
    while first < nurses.top[nurse, 0] * width and nurses.final_cost[nurse, first] == np.inf:
        first += 1
    least = first // width
    for node in range(_nodes(nurses, nurse, days)):
        low[days, node] = max(low[days, node], least) if nurses.end_cost[nurse, node >> 1] < np.inf else FAR
        high[days, node] = min(high[days, node], nurses.top[nurse, 0])
    for day in range(days - 1, -1, -1):
        following = nurses.following[nurses.phase[nurse, day]]
        for node in range(_nodes(nurses, nurse, day)):
            if low[day, node] <= high[day, node]:
                lowest, highest = FAR, -FAR
                for cell in range(cells):
                    if scratch.step_cost[day, 0, cell] < np.inf and following[node >> 1, cell] >= 0:
                        marked = (node | nurses.marks_span[day, cell]) & nurses.within_span[day + 1]
                        to = 2 * following[node >> 1, cell] + marked
                        if low[day + 1, to] <= high[day + 1, to]:
                            gain = _gain(nurses, nurse, 0, day, cell, node & 1)
                            lowest, highest = (
                                min(lowest, low[day + 1, to] - gain),
                                max(highest, high[day + 1, to] - gain),
                            )
                low[day, node], high[day, node] = max(low[day, node], lowest), min(high[day, node], highest)
    return _share_out_table(nurses, nurse, corridor, scratch)


@inner
def _share_out_table(nurses: Nurses, nurse: int, corridor: int, scratch: Scratch) -> bool:
    """On a long roster, a corridor keeps the outer counter near the middle of its range."""
    low, high, width, used = scratch.low, scratch.high, nurses.stride[nurse, 0], 0
    reach = corridor * nurses.largest[nurse, 0] // 2
    for day in range(len(low)):
        lowest, highest, nodes = FAR, -FAR, _nodes(nurses, nurse, day)
        for node in range(nodes):
            if low[day, node] <= high[day, node]:
                lowest, highest = min(lowest, low[day, node]), max(highest, high[day, node])
        if lowest > highest:
            return False
        middle = (lowest + highest) // 2
        for node in range(nodes):
            if corridor > 0:
                low[day, node], high[day, node] = (
                    max(low[day, node], middle - reach),
                    min(high[day, node], middle + reach),
                )
            if low[day, node] <= high[day, node]:
                scratch.offset[day, node] = used - low[day, node] * width
                used += (high[day, node] - low[day, node] + 1) * width
        if used > len(scratch.table):
            return False
    return True


@inner
def _fill_table(nurses: Nurses, nurse: int, scratch: Scratch) -> None:
    days, _, cells = scratch.step_cost.shape
    width = nurses.stride[nurse, 0]
    table, low, high, offset, wall = scratch.table, scratch.low, scratch.high, scratch.offset, scratch.wall
    for at in range(width):
        wall[at], rest = 0, at
        for counter in range(1, nurses.tabled[nurse]):
            total, rest = divmod(rest, nurses.stride[nurse, counter])
            wall[at] += 0 if total <= nurses.top[nurse, counter] else np.inf
    for at in range(width, (nurses.top[nurse, 0] + 1) * width):
        wall[at] = wall[at - width]
    for node in range(_nodes(nurses, nurse, days)):
        if low[days, node] <= high[days, node]:
            for at in range(low[days, node] * width, (high[days, node] + 1) * width):
                table[offset[days, node] + at] = nurses.end_cost[nurse, node >> 1] + nurses.final_cost[nurse, at]
    for day in range(days - 1, -1, -1):
        following, move_cost = nurses.following[nurses.phase[nurse, day]], nurses.move_cost[nurses.phase[nurse, day]]
        for node in range(_nodes(nurses, nurse, day)):
            if low[day, node] > high[day, node]:
                continue
            here, begin, end = offset[day, node], low[day, node] * width, (high[day, node] + 1) * width
            _clear(table, here + begin, end - begin)
            for cell in range(cells):
                if scratch.step_cost[day, 0, cell] < np.inf and following[node >> 1, cell] >= 0:
                    marked = (node | nurses.marks_span[day, cell]) & nurses.within_span[day + 1]
                    to, shift = 2 * following[node >> 1, cell] + marked, scratch.shift[day, node & 1, cell]
                    if low[day + 1, to] <= high[day + 1, to]:
                        first = max(begin, low[day + 1, to] * width - shift)
                        count = min(end, (high[day + 1, to] + 1) * width - shift) - first
                        cost = scratch.step_cost[day, node & 1, cell] + move_cost[node >> 1, cell]
                        _relax(
                            table, here + first, offset[day + 1, to] + first + shift, max(count, 0), np.float32(cost)
                        )
            if width > 1:
                _add(table, here + begin, wall, end - begin)


@small
def _clear(table: NDArray[np.float32], start: int, count: int) -> None:
    for step in range(np.uint64(count)):
        table[np.uint64(start) + step] = np.inf


@small
def _add(table: NDArray[np.float32], start: int, amounts: NDArray[np.float32], count: int) -> None:
    for step in range(np.uint64(count)):
        table[np.uint64(start) + step] += amounts[step]


@small
def _relax(table: NDArray[np.float32], target: int, source: int, count: int, cost: np.float32) -> None:
    # Unsigned indexes need no check for wrapping round, which lets the loop use vector instructions.
    for step in range(np.uint64(count)):
        old, new = table[np.uint64(target) + step], table[np.uint64(source) + step] + cost
        table[np.uint64(target) + step] = new if new < old else old


@inner
def _follow(nurses: Nurses, nurse: int, beam: int, strict: int, scratch: Scratch, row: Cells) -> bool:
    """Walk forward with the `beam` most promising labels. Only a strict walk heeds the counters outside the table."""
    days, _, cells = scratch.step_cost.shape
    width = nurses.stride[nurse, 0]
    tabled, counters = nurses.tabled[nurse], nurses.counters[nurse]
    costs, keys, label_node, label_at = scratch.label_cost, scratch.label_key, scratch.label_node, scratch.label_at
    totals, held = scratch.label_totals, 1
    costs[0, 0], label_node[0, 0], label_at[0, 0] = 0, 2 * nurses.start[nurse], 0
    for counter in range(counters):
        totals[0, 0, counter] = 0
    for day in range(days):
        old, new, kept, worst = day % 2, 1 - day % 2, 0, 0
        phase = nurses.phase[nurse, day]
        for label in range(held):
            node = label_node[old, label]
            for cell in range(cells):
                state = nurses.following[phase, node >> 1, cell]
                if state < 0 or scratch.step_cost[day, 0, cell] == np.inf:
                    continue
                to = 2 * state + ((node | nurses.marks_span[day, cell]) & nurses.within_span[day + 1])
                at = label_at[old, label] + scratch.shift[day, node & 1, cell]
                if not scratch.low[day + 1, to] <= at // width <= scratch.high[day + 1, to]:
                    continue
                cost = costs[old, label] + scratch.step_cost[day, node & 1, cell]
                cost += nurses.move_cost[phase, node >> 1, cell]
                key = cost + scratch.table[scratch.offset[day + 1, to] + at]
                if key == np.inf or (kept == beam and key >= keys[worst]):
                    continue
                fits = True
                for counter in range(tabled, counters if strict else tabled):
                    total = totals[old, label, counter] + _gain(nurses, nurse, counter, day, cell, node & 1)
                    fits = fits and total <= nurses.top[nurse, counter]
                if not fits:
                    continue
                slot = kept if kept < beam else worst
                for other in range(kept):
                    if label_node[new, other] == to and label_at[new, other] == at:
                        same = True
                        for counter in range(tabled, counters):
                            total = totals[old, label, counter] + _gain(nurses, nurse, counter, day, cell, node & 1)
                            same = same and total == totals[new, other, counter]
                        if same:
                            slot = other if key < keys[other] else -1
                            break
                if slot < 0:
                    continue
                kept = max(kept, slot + 1)
                costs[new, slot], keys[slot], label_node[new, slot], label_at[new, slot] = cost, key, to, at
                scratch.trail[day, slot] = 64 * label + cell
                for counter in range(tabled, counters):
                    gain = _gain(nurses, nurse, counter, day, cell, node & 1)
                    totals[new, slot, counter] = totals[old, label, counter] + gain
                worst = 0
                for other in range(kept):
                    worst = other if keys[other] > keys[worst] else worst
        held = kept
    chosen, least = -1, np.inf
    for label in range(held):
        cost = keys[label]
        for counter in range(tabled, counters if strict else tabled):
            total = totals[days % 2, label, counter]
            cost += nurses.total_cost[nurse, counter, total] - scratch.counter_price[counter] * total
        if cost < least:
            chosen, least = label, cost
    if chosen < 0:
        return False
    for day in range(days - 1, -1, -1):
        chosen, row[day] = divmod(scratch.trail[day, chosen], 64)
    return True


@entry
def cost_of_row(nurses: Nurses, nurse: int, row: Cells) -> float:
    state, cost = nurses.start[nurse], 0.0
    for day in range(len(row)):
        cell, phase = row[day], nurses.phase[nurse, day]
        cost += nurses.cell_cost[nurse, day, cell] + nurses.move_cost[phase, state, cell]
        state = nurses.following[phase, state, cell]
        if state < 0:
            return np.inf
    at = 0
    for counter in range(nurses.counters[nurse]):
        total = marked = 0
        for day in range(len(row)):
            cell = np.int64(row[day])
            total += _gain(nurses, nurse, counter, day, cell, marked)
            marked = (marked | nurses.marks_span[day, cell]) & nurses.within_span[day + 1]
        if total > nurses.top[nurse, counter]:
            return np.inf
        at += nurses.stride[nurse, counter] * total
        if counter >= nurses.tabled[nurse]:
            cost += nurses.total_cost[nurse, counter, total]
    return cost + nurses.final_cost[nurse, at] + nurses.end_cost[nurse, state]
