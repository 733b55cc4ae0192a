"""The inner loop of simulated annealing: propose a move, work out what it would cost, and perhaps make it.

A move is a few copies, each of a block of days from one place to another. An exchange between two nurses is two copies.
Most moves are turned down after a few steps of the first automaton, before anything has been written.
"""

import numpy as np

from rosterapp.planning.solvers.annealing.arrays import Floats, Ints, Model, State
from rosterapp.planning.solvers.kernel import entry, inner, small

MOST_COPIES = 4
index = np.uint32
"""An unsigned index needs no check for wrapping round."""


@small
def _draw(now: State, count: int) -> int:
    """From 0 to `count` - 1, by a linear congruential generator."""
    now.random[0] = now.random[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64((now.random[0] >> np.uint64(32)) * np.uint64(count) >> np.uint64(32))  # type: ignore[return-value]


@small
def _length(model: Model, now: State, day: int, odds: Ints) -> int:
    longest = model.days if model.is_cyclic else model.days - day
    return min(1 + _draw(now, 1 + _draw(now, odds[7] if _draw(now, 100) >= odds[8] else 2 * model.days)), longest)


@small
def _partner(model: Model, now: State, nurse: int) -> int:
    if _draw(now, 4) == 0:
        return _draw(now, len(model.team))
    begins, ends = model.team_begins[model.team[nurse]], model.team_begins[model.team[nurse] + 1]
    return model.by_team[begins + _draw(now, ends - begins)]


@small
def _copy(now: State, number: int, target: int, source: int, length: int) -> None:
    now.copies[number, 0], now.copies[number, 1], now.copies[number, 2] = target, source, length


@small
def _propose(model: Model, now: State, odds: Ints) -> tuple[int, bool]:
    """Fills in `copies`. Returns how many there are, and whether they leave every cover as it is."""
    width, nurses = model.days + 1, len(model.team)
    here = np.int64(model.free[_draw(now, len(model.free))])
    nurse = np.int64(index(here) // index(width))
    day = here - nurse * width
    length, kind, count, keeps_cover = _length(model, now, day, odds), _draw(now, 100), 1, False
    if kind < odds[2]:  # Exchange a block with another nurse, or two blocks, or pass one round among three nurses.
        other = _partner(model, now, nurse)
        there, count, keeps_cover = other * width + day, 2, model.team[nurse] == model.team[other]
        _copy(now, 1, there, here, length)
        if kind < odds[0]:
            second = _draw(now, model.days)
            span, count = _length(model, now, second, odds), 4
            _copy(now, 2, nurse * width + second, other * width + second, span)
            _copy(now, 3, other * width + second, nurse * width + second, span)
        elif kind < odds[1]:
            third = _partner(model, now, nurse)
            count, keeps_cover = 3, keeps_cover and model.team[nurse] == model.team[third]
            _copy(now, 1, there, third * width + day, length)
            _copy(now, 2, third * width + day, here, length)
    elif kind < odds[3]:  # Exchange two blocks of one row.
        second = _draw(now, model.days)
        there, count = nurse * width + second, 2
        length = min(length, abs(second - day), model.days - second)
        _copy(now, 1, there, here, length)
    elif kind < odds[4]:  # Fill a short block with one cell.
        there, length = model.fillers[_draw(now, len(model.fillers))], 1 + (length - 1) // 2
    elif kind < odds[5]:  # Go back to what is wished for.
        there = here + nurses * width
    elif kind < odds[6]:  # Move a block by a day.
        there = here + 1 if day == 0 or _draw(now, 2) else here - 1
        length = min(length, model.days - max(day, day + there - here))
    else:  # Copy a block from another nurse.
        there = _partner(model, now, nurse) * width + day
    _copy(now, 0, here, there, length)
    if length == 0 or now.grid[index(here)] == now.grid[index(there)]:
        count = 0
    return count, keeps_cover


@small
def _copied(model: Model, now: State, target: int, source: int) -> int:
    is_copied = model.is_free[index(target)] & model.is_free[index(source)]
    return now.grid[index(source if is_copied else target)]


@small
def _estimate(model: Model, now: State, cost: Floats, automaton: int, number: int, room: float) -> tuple[float, float]:
    """What one copy adds to the cost of one automaton, were it the only one, and what is then left of `room`."""
    at, source, length = now.copies[number, 0], now.copies[number, 1], now.copies[number, 2]
    nurse, rise = index(at) // index(model.days + 1), 0.0
    if automaton >= model.automata[nurse]:
        return rise, room
    states, moves = now.state[automaton], now.move[automaton]
    state = states[index(at)]
    for step in range(3 * model.days):
        if step >= length and state == states[index(at)]:
            break
        if model.following[index(at)] < 0:
            rise += cost[model.endings[automaton, nurse] + state // model.cells] - cost[moves[at]]
            break
        cell = now.grid[index(at)]
        if step < length:
            old, cell = cell, _copied(model, now, at, source)
            source = model.following[index(source)]
            if automaton == 0:
                wish = model.wishes + at * model.cells
                room -= cost[index(wish + cell)]
                rise += cost[index(wish + cell)] - cost[index(wish + old)]
        paid = cost[index(state + cell)]
        room -= paid
        if room < 0:
            break
        rise += paid - cost[index(moves[index(at)])]
        state, at = model.head[index(state + cell)], model.following[index(at)]
    return rise, room


@small
def _list_changes(model: Model, now: State, copies: int) -> int:
    """Fills in `changes`, and returns how many there are. None where two copies would write to one cell."""
    count = 0
    for number in range(copies):
        at, source, earlier = now.copies[number, 0], now.copies[number, 1], count
        for _ in range(now.copies[number, 2]):
            cell = _copied(model, now, at, source)
            if cell != now.grid[index(at)]:
                for other in range(earlier):
                    if now.changes[other, 0] == at:
                        return 0
                now.changes[count, 0], now.changes[count, 1], now.changes[count, 2] = at, now.grid[index(at)], cell
                count += 1
            at, source = model.following[index(at)], model.following[index(source)]
    return count


@small
def _change_sums(model: Model, now: State, cost: Floats, changes: int, old: int, is_made: bool) -> float:
    """What the changes add to the cost of the sums. With `old` 2 in place of 1, they are undone."""
    touched = 0
    for change in range(changes):
        for column in range(1, 3):
            choice = index(now.changes[change, 0] * model.cells + now.changes[change, column])
            sign = -1 if column == old else 1
            for term in range(model.first_term[choice], model.first_term[choice + index(1)]):
                now.touched[index(touched)] = number = model.term_sum[index(term)]
                touched += now.pending[index(number)] == 0
                now.pending[index(number)] += sign * model.term_amount[index(term)]
    rise = 0.0
    while touched:
        touched -= 1
        number = index(now.touched[index(touched)])
        before = now.total[number]
        after, now.pending[number] = before + now.pending[number], 0
        parent = model.parent[number]
        if parent >= 0:
            step = np.int32(after > model.zero[number]) - np.int32(before > model.zero[number])
            if step and now.pending[parent] == 0:
                # Below all the spans, so that it is priced only after them.
                now.touched[touched], now.touched[0] = now.touched[0], parent
                touched += 1
            now.pending[parent] += step
        change_of_cost = cost[index(after)] - cost[index(before)]
        rise += change_of_cost
        if is_made:
            now.total[number] = after
            now.sum_cost[model.owner[number]] += change_of_cost
    return rise


@entry
def reread(model: Model, now: State, cost: Floats, at: int, length: int) -> float:
    """Run the automata from here, for `length` days and then until they are as before. Returns the rise in cost."""
    width, begins, rise = model.days + 1, at, 0.0
    for automaton in range(model.automata[at // width]):
        states, moves, at, step = now.state[automaton], now.move[automaton], begins, 0
        state = states[at]
        while at >= 0 and (step < length or state != states[at]):
            is_end = model.following[at] < 0
            move = model.endings[automaton, at // width] + state // model.cells if is_end else state + now.grid[at]
            change = cost[move] - cost[moves[at]]
            if change:
                rise += change
                now.line_cost[at // width] += change
            states[at], moves[at] = state, move
            state, at, step = 0 if is_end else model.head[move], model.following[at], step + 1
    return rise


@inner
def _change_lines(model: Model, now: State, cost: Floats, copies: int, changes: int, new: int) -> float:
    """Write the changes' cells from column `new`, and return the rise in the cost of wishes and automata."""
    rise = 0.0
    for change in range(changes):
        at, cell = now.changes[change, 0], now.changes[change, new]
        wish = model.wishes + at * model.cells
        change_of_cost = cost[wish + cell] - cost[wish + now.grid[at]]
        now.line_cost[at // (model.days + 1)] += change_of_cost
        now.grid[at], rise = cell, rise + change_of_cost
    for number in range(copies):
        rise += reread(model, now, cost, np.int64(now.copies[number, 0]), np.int64(now.copies[number, 2]))
    return rise


@entry
def anneal(model: Model, now: State, cost: Floats, temperature: float, moves: int, odds: Ints) -> int:
    """Try so many moves by the Metropolis rule, and return how many of those that were made changed the cost."""
    nurses, width, made = len(model.team), index(model.days + 1), 0
    for _ in range(moves):
        copies, keeps_cover = _propose(model, now, odds)
        if not copies:
            continue
        allowed = -temperature * np.log(np.float32(_draw(now, 1 << 24) + 1) / np.float32(1 << 24))
        # The move can gain no more than its rows and days now cost.
        on_lines = on_sums = 0.0
        for number in range(min(copies, 2) if copies == MOST_COPIES else copies):
            nurse = index(now.copies[number, 0]) // width
            on_lines, on_sums = on_lines + now.line_cost[nurse], on_sums + now.sum_cost[nurse]
            if not keeps_cover:
                day = now.copies[number, 0] - nurse * width
                for later in range(day, min(day + now.copies[number, 2], model.days)):
                    on_sums += now.sum_cost[index(nurses + later)]
        room, rise = allowed + on_lines + on_sums + 1e-9, 0.0
        for automaton in range(len(now.state)):
            for number in range(copies):
                if room >= 0:
                    more, room = _estimate(model, now, cost, automaton, number, room)
                    rise += more
        if room < 0 or rise - on_sums > allowed:
            continue
        changes = _list_changes(model, now, copies)
        if not changes:
            continue
        on_sums = _change_sums(model, now, cost, changes, np.int64(1), np.bool_(False))
        if rise + on_sums > allowed:
            continue
        rise = on_sums + _change_lines(model, now, cost, copies, changes, np.int64(2))
        if rise > allowed:
            _change_lines(model, now, cost, copies, changes, np.int64(1))
        else:
            _change_sums(model, now, cost, changes, np.int64(1), np.bool_(True))
            made += abs(rise) > 1e-9
    return made
