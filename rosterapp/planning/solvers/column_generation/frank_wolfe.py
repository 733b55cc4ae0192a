"""Solves the master problem roughly but fast: pairwise Frank-Wolfe steps on an augmented Lagrangian of the cover.

Each nurse has a convex combination of rows. `penalty` is the coefficient of the augmented Lagrangian's square term.
With no `pull` this converges to the linear programme. `pull` scales a concave term that rewards each cell by its
present share, so that as it grows every combination becomes a single row.
"""

import numpy as np

from rosterapp.planning.solvers.column_generation.arrays import Cells, Covers, Floats, Ints, Master, Nurses
from rosterapp.planning.solvers.kernel import entry, inner, small

SLOTS = 24
STEPS = 3


def new_master(nurses: Nurses, covers: Covers) -> Master:
    count, days, _ = nurses.cell_cost.shape
    sums = np.zeros(len(covers.bends))
    return Master(
        np.zeros((count, SLOTS, days), np.int8),
        *(np.zeros((count, SLOTS)), np.zeros((count, SLOTS)), np.zeros(count, np.int32)),
        np.zeros(nurses.cell_cost.shape),
        *(sums, sums.copy(), sums.copy()),
        np.zeros(nurses.top.shape),
    )


@entry
def reprice(covers: Covers, master: Master, penalty: float, learning: float) -> None:
    for cover in range(len(covers.bends)):
        master.multiplier[cover] += learning * (_price(covers, master, cover, penalty) - master.multiplier[cover])
        master.price[cover] = _price(covers, master, cover, penalty)


@small
def _price(covers: Covers, master: Master, cover: int, penalty: float) -> float:
    price = covers.slope[cover, 0]
    for bend in range(covers.bends[cover]):
        pulled = master.multiplier[cover] + penalty * (master.total[cover] - covers.bend_at[cover, bend])
        price = max(price, min(covers.slope[cover, bend + 1], pulled))
    return price


@small
def _add_cell(covers: Covers, master: Master, nurse: int, day: int, cell: int, weight: float, penalty: float) -> None:
    master.share[nurse, day, cell] += weight
    team = covers.team[nurse]
    for at in range(covers.first[team, day, cell], covers.first[team, day, cell + 1]):
        cover = covers.cover[at]
        master.total[cover] += weight * covers.amount[at]
        master.price[cover] = _price(covers, master, cover, penalty)


@small
def _cell_price(covers: Covers, master: Master, nurse: int, day: int, cell: int, pull: float) -> float:
    price, team = -pull * master.share[nurse, day, cell], covers.team[nurse]
    for at in range(covers.first[team, day, cell], covers.first[team, day, cell + 1]):
        price += master.price[covers.cover[at]] * covers.amount[at]
    return price


def set_rows(covers: Covers, master: Master, rows: Cells, costs: Floats) -> None:
    master.share[:], master.total[:], master.weight[:] = 0, 0, 0
    master.held[:], master.weight[:, 0], master.row_cost[:, 0], master.rows[:, 0] = 1, 1, costs, rows
    _enter_rows(covers, master, rows)


@entry
def _enter_rows(covers: Covers, master: Master, rows: Cells) -> None:
    for nurse in range(len(rows)):
        for day in range(rows.shape[1]):
            _add_cell(covers, master, nurse, day, rows[nurse, day], 1.0, 1.0)


@entry
def price_cells(covers: Covers, master: Master, nurse: int, pull: float, bias: Floats, prices: Floats) -> None:
    for day in range(prices.shape[0]):
        for cell in range(prices.shape[1]):
            prices[day, cell] = bias[nurse, day, cell] + _cell_price(covers, master, nurse, day, cell, pull)


@entry
def rebalance(
    covers: Covers, master: Master, order: Ints, penalty: float, pull: float, bias: Floats, prices: Floats
) -> None:
    """Each nurse in `order` moves weight from her dearest row to her cheapest, a few times."""
    days = len(prices)
    for nurse in order:
        for step in range(STEPS if master.held[nurse] > 1 else 0):
            for day in range(days if step == 0 else 0):
                for cell in range(prices.shape[1]):
                    prices[day, cell] = bias[nurse, day, cell] + _cell_price(covers, master, nurse, day, cell, pull)
            best, worst, least, most = 0, 0, np.inf, -np.inf
            for slot in range(master.held[nurse]):
                value = master.row_cost[nurse, slot]
                for day in range(days):
                    value += prices[day, np.uint8(master.rows[nurse, slot, day])]
                if value < least:
                    best, least = slot, value
                if value > most and master.weight[nurse, slot] > 0:
                    worst, most = slot, value
            if not most - least > 1e-7:
                break
            team, curve = covers.team[nurse], 1e-9
            for day in range(days):
                one, other = master.rows[nurse, best, day], master.rows[nurse, worst, day]
                if one != other:
                    curve += covers.first[team, day, one + 1] - covers.first[team, day, one]
                    curve += covers.first[team, day, other + 1] - covers.first[team, day, other]
            moved = min(master.weight[nurse, worst], (most - least) / (penalty * curve))
            _move(covers, master, np.int64(nurse), worst, best, moved, penalty)
            for day in range(days):
                for cell in (master.rows[nurse, best, day], master.rows[nurse, worst, day]):
                    prices[day, cell] = bias[nurse, day, cell] + _cell_price(covers, master, nurse, day, cell, pull)


@inner
def _move(covers: Covers, master: Master, nurse: int, source: int, target: int, weight: float, penalty: float) -> None:
    master.weight[nurse, source] -= weight
    master.weight[nurse, target] += weight
    for day in range(master.rows.shape[2]):
        old, new = master.rows[nurse, source, day], master.rows[nurse, target, day]
        if old != new:
            _add_cell(covers, master, nurse, day, old, -weight, penalty)
            _add_cell(covers, master, nurse, day, new, weight, penalty)


@entry
def admit(covers: Covers, master: Master, nurse: int, row: Cells, cost: float, penalty: float) -> None:
    """Put the row in a free slot, or else in place of the lightest."""
    lightest = heaviest = 0
    for slot in range(master.held[nurse]):
        same = True
        for day in range(len(row)):
            same &= master.rows[nurse, slot, day] == row[day]
        if same:
            return
        lightest = slot if master.weight[nurse, slot] < master.weight[nurse, lightest] else lightest
        heaviest = slot if master.weight[nurse, slot] > master.weight[nurse, heaviest] else heaviest
    slot = lightest
    if master.held[nurse] < SLOTS and master.weight[nurse, lightest] > 0:
        slot = master.held[nurse]
        master.held[nurse] += 1
    else:
        _move(covers, master, nurse, slot, heaviest, master.weight[nurse, slot], penalty)
    master.weight[nurse, slot], master.row_cost[nurse, slot] = 0, cost
    for day in range(len(row)):
        master.rows[nurse, slot, day] = row[day]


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
