"""One thread's search: solve the master problem, then round it to one row a nurse by deterministic annealing."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf

import numpy as np

from rosterapp.planning.solvers.column_generation import frank_wolfe, pricing
from rosterapp.planning.solvers.column_generation.arrays import Cells, Floats, Ints
from rosterapp.planning.solvers.column_generation.compiling import BREACH, WeighedWard
from rosterapp.planning.solvers.column_generation.counters import CORRIDOR_SHIFTS
from rosterapp.planning.solvers.column_generation.pricer import Pricer

PASSES = 6
MULTIPLIER_STEP = 0.5
FIRST_PULL = 0.1
ROUNDS_SET = 4


@dataclass(frozen=True)
class Roster:
    rows: Cells
    row_costs: Floats
    cost: float
    breaches: bool


class Rounder:
    def __init__(self, ward: WeighedWard, seed: int, check: Callable[[], None]) -> None:
        """`check` is called between steps, and raises to end the search."""
        nurses, covers = self.nurses, self.covers = ward.nurses, ward.covers
        self.ward, self.check = ward, check
        self.bound = -inf
        """No roster costs less."""
        self.count, self.days, _ = nurses.cell_cost.shape
        self.master = frank_wolfe.new_master(nurses, covers)
        self._multiplier = self.master.multiplier.copy()
        self.random = np.random.default_rng(seed)
        self.bias = np.zeros(nurses.cell_cost.shape)
        self.everyone = np.arange(self.count, dtype=np.int32)
        self._pricer = Pricer(nurses)
        self._prices, self._row = self._pricer.prices, self._pricer.row
        self._corridors = [CORRIDOR_SHIFTS] * self.count
        self.pace = 0.3 * ward.small

    def first_roster(self) -> Roster | None:
        rows, costs = np.zeros((self.count, self.days), np.int8), np.zeros(self.count)
        totals = np.zeros(len(self.covers.bends), np.int32)
        for nurse in range(self.count):
            frank_wolfe.true_prices(self.covers, nurse, totals, self._prices)
            costs[nurse] = self._any_row(nurse)
            if costs[nurse] == inf:
                return None
            rows[nurse] = self._row
            frank_wolfe.count_row(self.covers, nurse, self._row, 1, totals)
        return self._roster(rows, costs)

    def _any_row(self, nurse: int) -> float:
        for attempt in range(40):
            if (cost := self._seek(nurse, pricing.BEAM if attempt else 8, self.ward.penalty)) < inf:
                return cost
            self._prices *= 0.7
            if attempt % 10 == 9 or self.nurses.tabled[nurse] == self.nurses.counters[nurse]:
                self._corridors[nurse] = min(2 * self._corridors[nurse], 4 * self.days)
        return inf

    def scored(self, rows: Cells) -> Roster:
        return self._roster(rows, np.array([pricing.cost_of_row(self.nurses, n, row) for n, row in enumerate(rows)]))

    def _roster(self, rows: Cells, row_costs: Floats) -> Roster:
        totals = self._totals(rows)
        shared = self.covers.cost[np.arange(len(totals)), totals]
        cost = self.ward.constant + float(row_costs.sum() + shared.sum())
        return Roster(rows, row_costs, cost, bool((shared >= BREACH * self.ward.large).any()))

    def _totals(self, rows: Cells) -> Ints:
        totals = np.zeros(len(self.covers.bends), np.int32)
        for nurse, row in enumerate(rows):
            frank_wolfe.count_row(self.covers, nurse, row, 1, totals)
        return totals

    def polish(self, roster: Roster, who: Ints) -> Roster:
        """Each nurse in turn takes her best row beside the others', until none gains."""
        rows, costs, totals = roster.rows.copy(), roster.row_costs.copy(), self._totals(roster.rows)
        days, gained = np.arange(self.days), inf
        while gained > 1e-6:
            gained = 0
            for nurse in self.random.permutation(who).tolist():
                frank_wolfe.count_row(self.covers, nurse, rows[nurse], -1, totals)
                frank_wolfe.true_prices(self.covers, nurse, totals, self._prices)
                self._prices += self.bias[nurse]
                cost = self._seek(nurse, 16, self.pace)
                gain = costs[nurse] - cost + (self._prices[days, rows[nurse]] - self._prices[days, self._row]).sum()
                if gain >= 0:
                    rows[nurse], costs[nurse], gained = self._row, cost, gained + gain
                frank_wolfe.count_row(self.covers, nurse, rows[nurse], 1, totals)
        return self._roster(rows, costs)

    def anneal(
        self,
        start: Roster,
        who: Ints,
        rounds: int,
        penalty: float,
        days: range | None = None,
        with_bound: bool = False,
    ) -> Roster:
        """Remake the rows of `who`, or only their cells on `days`. More `rounds` cool more slowly."""
        self.bias[:] = 0
        if days is not None:
            self.bias[:] = inf
            self.bias[:, days.start : days.stop] = 0
            np.put_along_axis(self.bias, start.rows[..., None].astype(np.intp), 0, axis=2)
        frank_wolfe.set_rows(self.covers, self.master, start.rows, start.row_costs)
        for _ in range(rounds // 2):
            self._round(who, penalty, 0.0)
        if with_bound:
            self._raise_bound(penalty, rounds // 4)
        multiplier, best = self.master.multiplier.copy(), None
        pull, last = FIRST_PULL * self.ward.small, 2 * max(penalty, self.ward.large)
        rise, set_for = (penalty / pull) ** (1 / rounds), 0
        while pull < last and set_for < ROUNDS_SET:
            self._round(who, max(penalty, 2 * pull), pull)
            pull *= rise if pull < penalty else max(rise, 1.06)
            firmness = self.master.weight[who].max(axis=1).mean()
            if firmness > 0.9 and (found := self._heaviest()).cost < (best.cost if best else inf):
                best = found
            # While a must is short, its price goes on rising, and may yet make a row fractional again.
            is_set = firmness > 0.999 and best is not None and not best.breaches
            set_for = set_for + 1 if is_set else 0
        if len(who) == self.count and days is None:
            self._multiplier = multiplier
        # Rounding distorts the multipliers, so the next anneal starts from those of the fractional solution.
        self.master.multiplier[:] = self._multiplier
        return self.polish(best or self._heaviest(), who)

    def columns_near(self, rows: Cells, rounds: int) -> list[tuple[int, Cells]]:
        """Each nurse's rows after a few rounds from this roster. They give the simplex method a good start."""
        master, self.bias[:] = self.master, 0
        frank_wolfe.set_rows(self.covers, master, rows, self.scored(rows).row_costs)
        for _ in range(rounds):
            self._round(self.everyone, self.ward.penalty / 2, 0.0)
        return [(nurse, row) for nurse in range(self.count) for row in master.rows[nurse, : master.held[nurse]]]

    def _round(self, who: Ints, penalty: float, pull: float) -> None:
        """Each nurse looks for a new row; then a few cheap passes weigh the rows that they have."""
        covers, master, prices = self.covers, self.master, self._prices
        frank_wolfe.reprice(covers, master, penalty, MULTIPLIER_STEP)
        order = self.random.permutation(who)
        for turn, nurse in enumerate(order.tolist()):
            frank_wolfe.price_cells(covers, master, nurse, pull, self.bias, prices)
            if (cost := self._seek(nurse, 8, self.pace)) < inf:
                frank_wolfe.admit(covers, master, nurse, self._row, cost, penalty)
            frank_wolfe.rebalance(covers, master, order[turn : turn + 1], penalty, pull, self.bias, prices)
        for _ in range(PASSES):
            frank_wolfe.reprice(covers, master, penalty, MULTIPLIER_STEP)
            frank_wolfe.rebalance(covers, master, self.random.permutation(who), penalty, pull, self.bias, prices)

    def _raise_bound(self, penalty: float, rounds: int) -> None:
        """At any prices, the cheapest rows and the cheapest sums together cost no more than the best roster."""
        covers, nurses, master = self.covers, self.nurses, self.master
        average = np.zeros_like(master.price)
        for _ in range(rounds + 1):
            self._round(self.everyone, penalty / 4, 0.0)
            average += master.multiplier / (rounds + 1)
        master.price[:] = average
        sums = np.arange(covers.cost.shape[1])
        bound = self.ward.constant + (covers.cost - np.outer(master.price, sums)).min(axis=1, initial=inf).sum()
        for nurse in range(self.count):
            self.check()
            frank_wolfe.price_cells(covers, master, nurse, 0.0, self.bias, self._prices)
            self._pricer.seek(nurses, nurse, master.counter_price[nurse].copy(), 0.0, 1, 0)
            bound += self._pricer.least(nurses, nurse)
        self.bound = max(self.bound, bound)

    def _heaviest(self) -> Roster:
        slots = self.everyone, self.master.weight.argmax(axis=1)
        return self._roster(self.master.rows[slots], self.master.row_cost[slots])

    def _seek(self, nurse: int, beam: int, pace: float) -> float:
        self.check()
        prices, corridor = self.master.counter_price[nurse], self._corridors[nurse]
        return self._pricer.seek(self.nurses, nurse, prices, pace, beam, corridor)
