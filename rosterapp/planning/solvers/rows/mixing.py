"""Improves the nurses' mixes of rows: Frank-Wolfe steps on an augmented Lagrangian of the cover.

With no `pull` this converges to the linear programme over whole rows. A pull rewards each cell by its present share,
so that as it grows every mix sets into a single row.
"""

import numpy as np

from rosterapp.planning.solvers.rows.arrays import Cells, Covers, Floats, Ints, Mix, Nurses
from rosterapp.planning.solvers.rows.kernel import entry, inner, small

SLOTS = 24
STEPS = 3


def new_mix(nurses: Nurses, covers: Covers) -> Mix:
    count, days, _ = nurses.cell_cost.shape
    sums = np.zeros(len(covers.bends))
    return Mix(
        np.zeros((count, SLOTS, days), np.int8),
        *(np.zeros((count, SLOTS)), np.zeros((count, SLOTS)), np.zeros(count, np.int32)),
        np.zeros(nurses.cell_cost.shape),
        *(sums, sums.copy(), sums.copy()),
        np.zeros(nurses.top.shape),
    )


@entry
def reprice(covers: Covers, mix: Mix, stiffness: float, learning: float) -> None:
    for cover in range(len(covers.bends)):
        mix.anchor[cover] += learning * (_price(covers, mix, cover, stiffness) - mix.anchor[cover])
        mix.price[cover] = _price(covers, mix, cover, stiffness)


@small
def _price(covers: Covers, mix: Mix, cover: int, stiffness: float) -> float:
    price = covers.slope[cover, 0]
    for bend in range(covers.bends[cover]):
        pulled = mix.anchor[cover] + stiffness * (mix.total[cover] - covers.bend_at[cover, bend])
        price = max(price, min(covers.slope[cover, bend + 1], pulled))
    return price


@small
def _add_cell(covers: Covers, mix: Mix, nurse: int, day: int, cell: int, weight: float, stiffness: float) -> None:
    mix.share[nurse, day, cell] += weight
    team = covers.team[nurse]
    for at in range(covers.first[team, day, cell], covers.first[team, day, cell + 1]):
        cover = covers.cover[at]
        mix.total[cover] += weight * covers.amount[at]
        mix.price[cover] = _price(covers, mix, cover, stiffness)


@small
def _cell_price(covers: Covers, mix: Mix, nurse: int, day: int, cell: int, pull: float) -> float:
    price, team = -pull * mix.share[nurse, day, cell], covers.team[nurse]
    for at in range(covers.first[team, day, cell], covers.first[team, day, cell + 1]):
        price += mix.price[covers.cover[at]] * covers.amount[at]
    return price


def set_rows(covers: Covers, mix: Mix, rows: Cells, costs: Floats) -> None:
    mix.share[:], mix.total[:], mix.weight[:] = 0, 0, 0
    mix.held[:], mix.weight[:, 0], mix.row_cost[:, 0], mix.rows[:, 0] = 1, 1, costs, rows
    _enter_rows(covers, mix, rows)


@entry
def _enter_rows(covers: Covers, mix: Mix, rows: Cells) -> None:
    for nurse in range(len(rows)):
        for day in range(rows.shape[1]):
            _add_cell(covers, mix, nurse, day, rows[nurse, day], 1.0, 1.0)


@entry
def price_cells(covers: Covers, mix: Mix, nurse: int, pull: float, bias: Floats, prices: Floats) -> None:
    for day in range(prices.shape[0]):
        for cell in range(prices.shape[1]):
            prices[day, cell] = bias[nurse, day, cell] + _cell_price(covers, mix, nurse, day, cell, pull)


@entry
def rebalance(
    covers: Covers, mix: Mix, order: Ints, stiffness: float, pull: float, bias: Floats, prices: Floats
) -> None:
    """Each nurse in `order` moves weight from her dearest row to her cheapest, a few times."""
    days = len(prices)
    for nurse in order:
        for step in range(STEPS if mix.held[nurse] > 1 else 0):
            for day in range(days if step == 0 else 0):
                for cell in range(prices.shape[1]):
                    prices[day, cell] = bias[nurse, day, cell] + _cell_price(covers, mix, nurse, day, cell, pull)
            best, worst, least, most = 0, 0, np.inf, -np.inf
            for slot in range(mix.held[nurse]):
                value = mix.row_cost[nurse, slot]
                for day in range(days):
                    value += prices[day, np.uint8(mix.rows[nurse, slot, day])]
                if value < least:
                    best, least = slot, value
                if value > most and mix.weight[nurse, slot] > 0:
                    worst, most = slot, value
            if not most - least > 1e-7:
                break
            team, curve = covers.team[nurse], 1e-9
            for day in range(days):
                one, other = mix.rows[nurse, best, day], mix.rows[nurse, worst, day]
                if one != other:
                    curve += covers.first[team, day, one + 1] - covers.first[team, day, one]
                    curve += covers.first[team, day, other + 1] - covers.first[team, day, other]
            moved = min(mix.weight[nurse, worst], (most - least) / (stiffness * curve))
            _move(covers, mix, np.int64(nurse), worst, best, moved, stiffness)
            for day in range(days):
                for cell in (mix.rows[nurse, best, day], mix.rows[nurse, worst, day]):
                    prices[day, cell] = bias[nurse, day, cell] + _cell_price(covers, mix, nurse, day, cell, pull)


@inner
def _move(covers: Covers, mix: Mix, nurse: int, source: int, target: int, weight: float, stiffness: float) -> None:
    mix.weight[nurse, source] -= weight
    mix.weight[nurse, target] += weight
    for day in range(mix.rows.shape[2]):
        old, new = mix.rows[nurse, source, day], mix.rows[nurse, target, day]
        if old != new:
            _add_cell(covers, mix, nurse, day, old, -weight, stiffness)
            _add_cell(covers, mix, nurse, day, new, weight, stiffness)


@entry
def admit(covers: Covers, mix: Mix, nurse: int, row: Cells, cost: float, stiffness: float) -> None:
    """Put the row in a free slot, or else in place of the lightest."""
    lightest = heaviest = 0
    for slot in range(mix.held[nurse]):
        same = True
        for day in range(len(row)):
            same &= mix.rows[nurse, slot, day] == row[day]
        if same:
            return
        lightest = slot if mix.weight[nurse, slot] < mix.weight[nurse, lightest] else lightest
        heaviest = slot if mix.weight[nurse, slot] > mix.weight[nurse, heaviest] else heaviest
    slot = lightest
    if mix.held[nurse] < SLOTS and mix.weight[nurse, lightest] > 0:
        slot = mix.held[nurse]
        mix.held[nurse] += 1
    else:
        _move(covers, mix, nurse, slot, heaviest, mix.weight[nurse, slot], stiffness)
    mix.weight[nurse, slot], mix.row_cost[nurse, slot] = 0, cost
    for day in range(len(row)):
        mix.rows[nurse, slot, day] = row[day]


@entry
def count_row(covers: Covers, nurse: int, row: Cells, sign: int, totals: Ints) -> None:
    team = covers.team[nurse]
    for day in range(len(row)):
        for at in range(covers.first[team, day, row[day]], covers.first[team, day, row[day] + 1]):
            totals[covers.cover[at]] += sign * int(covers.amount[at])


@entry
def true_prices(covers: Covers, nurse: int, totals: Ints, prices: Floats) -> None:
    """What each cell of hers would add to the cost of the others' whole rows."""
    team = covers.team[nurse]
    for day in range(prices.shape[0]):
        for cell in range(prices.shape[1]):
            prices[day, cell] = 0
            for at in range(covers.first[team, day, cell], covers.first[team, day, cell + 1]):
                cover = covers.cover[at]
                prices[day, cell] += (
                    covers.cost[cover, totals[cover] + int(covers.amount[at])] - covers.cost[cover, totals[cover]]
                )
