"""The exact arc-flow model: a whole number of nurses on each arc, with subtour cuts added as they are needed."""

from collections import defaultdict
from collections.abc import Sequence
from random import Random

import numpy as np
from pulp import LpAffineExpression, LpConstraint, LpProblem, LpVariable, lpSum

from rosterapp.planning.solvers.cpsat import CpSat, Values
from rosterapp.planning.solvers.flow.demands import Demands
from rosterapp.planning.solvers.flow.graph import Graph
from rosterapp.planning.solvers.flow.objective import Cost
from rosterapp.planning.solvers.flow.subtour_cuts import Link, Region, regions_around
from rosterapp.planning.solvers.flow.tours import Arc, Loop, Node, loops_of, nodes_of, rows_of
from rosterapp.planning.solvers.incumbent import Incumbent


class Circulation:
    def __init__(self, graphs: Sequence[Graph], demands: Demands, best: Incumbent, random: Random) -> None:
        self._graphs, self._best, self._random = graphs, best, random
        self._days = best.problem.days
        self._lp = LpProblem("circulation")
        self._flows = [self._add_flow(commodity, graph) for commodity, graph in enumerate(graphs)]
        sums = [LpAffineExpression() for _ in demands.each]
        for flow, supply in zip(self._flows, demands.supplies, strict=True):
            best.budget.check()
            for (day, _, cell, _), variable in flow.items():
                for index in np.flatnonzero(supply[day, cell]):
                    sums[index].addterm(variable, int(supply[day, cell, index]))
        constraints, self._costs = demands.state(self._lp, sums, "Integer")
        for constraint in constraints:
            self._lp.addConstraint(constraint)
        for graph, flow in zip(graphs, self._flows, strict=True):
            for (day, node, cell, _), variable in flow.items():
                layer = graph.layers[day]
                for cost, price in zip(self._costs, layer.costs[layer.kinds[cell, node]].tolist(), strict=True):
                    if price:
                        cost.addterm(variable, price)
        self._engine = CpSat(self._lp, best.budget, random.getrandbits(30))
        self._cuts: list[LpConstraint] = []

    def exhaust(self, most: Cost) -> bool:
        """Offer the roster whose sums are within `most` and whose last such sum is least. False means there is none.

        Raises OutOfTime.
        """
        budget = self._best.budget
        within = [cost <= limit for cost, limit in zip(self._costs, most, strict=False)]
        while True:
            budget.check()
            outcome = self._engine.run(
                budget.left,
                minimise=self._costs[len(most) - 1] if most else None,
                also=[*within, *self._cuts],
                on_solution=self._offer,
                on_wait=self._best.heartbeat,
                num_workers=1,
            )
            if outcome.status == "infeasible":
                return False
            if outcome.values is not None and not self._cut(outcome.values) and outcome.status == "optimal":
                return True

    def _add_flow(self, commodity: int, graph: Graph) -> dict[Arc, LpVariable]:
        nurses = len(graph.commodity.nurses)
        flow: dict[Arc, LpVariable] = {}
        balances: dict[Node, LpAffineExpression] = defaultdict(LpAffineExpression)
        for day, layer in enumerate(graph.layers):
            self._best.budget.check()
            for cell, node in np.argwhere(layer.heads >= 0).tolist():
                head = int(layer.heads[cell, node])
                variable = self._lp.add_variable(f"flow_{commodity}_{len(flow)}", 0, nurses, cat="Integer")
                flow[day, node, cell, head] = variable
                balances[day, node].addterm(variable, -1)
                balances[(day + 1) % self._days, head].addterm(variable, 1)
        for balance in balances.values():
            self._lp.addConstraint(balance == 0)
        self._lp.addConstraint(lpSum(variable for arc, variable in flow.items() if arc[0] == 0) == nurses)
        return flow

    def _loops(self, values: Values) -> list[list[Loop]]:
        used = ([arc for arc, variable in flow.items() for _ in range(values[variable.name])] for flow in self._flows)
        return [loops_of(arcs, self._days, self._random) for arcs in used]

    def _offer(self, values: Values) -> None:
        self._best.offer(rows_of(self._best.problem, self._graphs, self._loops(values)))

    def _cut(self, values: Values) -> bool:
        """Rule out each ring that is in several loops, and say whether there was one."""
        before = len(self._cuts)
        for graph, flow, loops in zip(self._graphs, self._flows, self._loops(values), strict=True):
            if graph.commodity.is_ring and len(loops) > 1:
                pieces = [frozenset().union(*map(nodes_of, loop)) for loop in loops]
                for region in regions_around(pieces, [self._ends(arc) for arc in flow]):
                    self._cuts += self._whole_or_none(region, flow, len(graph.commodity.nurses))
        return len(self._cuts) > before

    def _whole_or_none(self, region: Region, flow: dict[Arc, LpVariable], nurses: int) -> list[LpConstraint]:
        """A subtour cut: unless some flow leaves a region, the region holds the whole ring or none of it."""
        sides = {arc: tuple(end in region for end in self._ends(arc)) for arc in flow}
        exits, entries = ([flow[arc] for arc in flow if sides[arc] == way] for way in ((True, False), (False, True)))
        starting = lpSum(flow[arc] for arc in flow if arc[0] == 0 and arc[:2] in region)
        crossing = lpSum(min(exits, entries, key=len))  # As much flows in as out, so the shorter sum will do.
        holds_all = self._lp.add_variable(f"all_{len(self._cuts)}", 0, 1, cat="Integer")
        return [starting <= nurses * (holds_all + crossing), starting >= nurses * holds_all]

    def _ends(self, arc: Arc) -> Link:
        day, node, _, head = arc
        return (day, node), ((day + 1) % self._days, head)
