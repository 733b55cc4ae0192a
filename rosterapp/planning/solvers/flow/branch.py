"""One branch of the search: the rosters within some limits in which each ring keeps to one strong component."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod
from random import Random
from typing import TYPE_CHECKING

import numpy as np

from rosterapp.planning.solvers.flow.commodities import Commodity
from rosterapp.planning.solvers.flow.demands import Demands
from rosterapp.planning.solvers.flow.diving import Diver
from rosterapp.planning.solvers.flow.graph import Flags, Graph, build_graph
from rosterapp.planning.solvers.flow.master import RestrictedMaster
from rosterapp.planning.solvers.flow.objective import Cost, Limits, Objective
from rosterapp.planning.solvers.flow.tours import rows_of
from rosterapp.planning.solvers.incumbent import Incumbent

if TYPE_CHECKING:
    from rosterapp.planning.solvers.flow.circulation import Circulation

MOST_ARCS = 2_000_000
THINNED_ARCS = 600_000
MOST_BRANCHES = 48
WORTH_A_FRESH_START = 0.8


@dataclass(frozen=True)
class Shared:
    """What the branches within the same limits have in common."""

    demands: Demands
    objective: Objective
    met: int
    best: Incumbent
    random: Random


class Branch:
    """Its methods raise OutOfTime, and keep what they had learnt by then."""

    def __init__(self, graphs: Sequence[Graph], shared: Shared) -> None:
        self._graphs, self._shared, self._best = graphs, shared, shared.best
        self._is_narrowest = False
        self.arcs = sum(graph.arcs for graph in graphs)
        self._possible: bool | None = None
        self._least: dict[Cost, int] = {}
        self._stale: set[Cost] = set()
        """The bounds that were found before the last cut."""
        self._tightened: set[Cost] = set()

    def may_reach(self, most: Cost) -> bool:
        """Whether a roster's first sums may be within these. False is a proof."""
        if self._possible is None:
            self._possible = self._diver.master.is_possible()
        return self._possible and all(self._bound(most[:level]) <= limit for level, limit in enumerate(most))

    def dive(self, held: Cost) -> None:
        """Look for a roster with these first sums, and the others as low as their bounds."""
        if loops := self._diver.dive(self._targets(held)):
            self._best.offer(rows_of(self._best.problem, self._graphs, loops))

    def tighten(self, held: Cost) -> None:
        """Raise the bounds by subtour cuts, where the relaxation reaches them only with a ring in several loops."""
        master = self._diver.master
        while self.may_reach(()) and (targets := self._targets(held)) not in self._tightened:
            master.aim_at(targets)
            is_dearer = master.cut_subtours(master.cost(0)) is not None
            proven = [row for row, cut in master.binding_cuts().items() if is_dearer and self._must_cross(*cut)]
            for row in proven:
                master.keep_cut(row)
            master.aim_at(targets)
            if proven:
                self._possible, self._stale = None, set(self._least)
                self._diver.start_afresh()
            else:
                self._tightened.add(targets)

    def _must_cross(self, commodity: int, joins: Flags) -> bool:
        """Whether it is proven that the ring can keep neither to these joins nor to the others."""
        for side in sorted((joins, ~joins), key=lambda side: -side.sum()):
            graphs = [graph.within(side) if number == commodity else graph for number, graph in enumerate(self._graphs)]
            if any(branch.may_reach(()) for branch in _by_component(graphs, self._shared)):
                return False
        return True

    def narrowed(self) -> list["Branch"] | None:
        """Smaller branches with the same rosters, if any. Without its useless arcs a component may fall apart."""
        if self._is_narrowest:
            return None
        graphs = self._diver.master.usable_graphs()
        self._is_narrowest = True
        if sum(graph.arcs for graph in graphs) == self.arcs:
            return None
        branches = _by_component(graphs, self._shared)
        return None if len(branches) == 1 and branches[0].arcs > WORTH_A_FRESH_START * self.arcs else branches

    def exhaust(self, most: Cost) -> None:
        """Find the best roster within `most`, or learn that there is none."""
        if self._circulation.exhaust(most):
            return
        if most:
            self._least[most[:-1]] = most[-1] + 1
        else:
            self._possible = False

    def _targets(self, held: Cost) -> Cost:
        while len(held) < self._shared.objective.levels:
            held = (*held, self._bound(held))
        return held

    def _bound(self, held: Cost) -> int:
        if held not in self._least or held in self._stale:
            least = 0 if len(held) < self._shared.met else self._diver.master.least(held)
            self._least[held] = max(least, self._least.get(held, 0))
            self._stale.discard(held)
        return self._least[held]

    @cached_property
    def _diver(self) -> Diver:
        return Diver(
            RestrictedMaster(
                self._graphs, self._shared.demands, self._shared.objective.usual, self._shared.met, self._best
            ),
            self._shared.random,
        )

    @cached_property
    def _circulation(self) -> "Circulation":
        # Most wards never need CP-SAT, which takes a while to load.
        from rosterapp.planning.solvers.flow.circulation import Circulation

        return Circulation(self._graphs, self._shared.demands, self._best, self._shared.random)


def branches_within(
    limits: Limits,
    commodities: Sequence[Commodity],
    objective: Objective,
    best: Incumbent,
    random: Random,
    *,
    thinned: bool,
) -> list[Branch]:
    """Together they hold every roster within the limits, unless they are `thinned`. Raises TooLarge."""
    demands, room = Demands(best.problem, commodities, objective, limits), MOST_ARCS
    graphs = []
    for commodity in commodities:
        # A node has two or three arcs.
        most_nodes = (
            THINNED_ARCS // (2 * len(commodities) * best.problem.days) if thinned and commodity.is_ring else None
        )
        graphs.append(build_graph(commodity, objective, limits, best.budget, room, most_nodes))
        room -= graphs[-1].arcs
    return _by_component(graphs, Shared(demands, objective, limits.met, best, random))


def _by_component(graphs: Sequence[Graph], shared: Shared) -> list[Branch]:
    choices: list[list[Graph]] = []
    for graph in graphs:
        if not (graph.joins and (components := graph.components())):
            return []
        if not graph.commodity.is_ring or len(components) * prod(map(len, choices)) > MOST_BRANCHES:
            components = [np.logical_or.reduce(components)]
        choices.append([graph.within(joins) for joins in components])
    branches = [Branch(chosen, shared) for chosen in product(*choices)]
    return sorted(branches, key=lambda branch: -branch.arcs)
