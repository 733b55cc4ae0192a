"""Runs a PuLP model of bounded whole variables and whole coefficients on OR-Tools CP-SAT."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from queue import SimpleQueue
from typing import Any

# The wrapper around this module, cp_model, loads pandas, which takes longer than most master plans do.
from ortools.sat.python import cp_model_helper as sat
from pulp import LpAffineExpression, LpConstraint, LpConstraintGE, LpConstraintLE, LpProblem, LpVariable

from rosterapp.planning.result import Status
from rosterapp.planning.solvers.budget import Budget

Values = Mapping[str, int]
"""Each variable's value, by its name."""

POLL_SECONDS = 0.05
LOWEST, HIGHEST = -(2**63), 2**63 - 1
# With fewer than 8 workers CP-SAT leaves out whole strategies, which costs more than sharing cores does.
WORKERS = min(max(os.cpu_count() or 1, 8), 16)
# OR-Tools 9.15 adds a constraint's coefficients in 32 bits in one step of its presolve, and past this can prove a wrong
# optimum (https://github.com/google/or-tools/issues/5293). A model with such a sum is solved without that step.
LARGEST_SAFE_SUM = 2**31 - 1
STATUSES: dict[Any, Status] = {
    sat.CpSolverStatus.OPTIMAL: "optimal",
    sat.CpSolverStatus.FEASIBLE: "feasible",
    sat.CpSolverStatus.INFEASIBLE: "infeasible",
    sat.CpSolverStatus.UNKNOWN: "unknown",
}


@dataclass(frozen=True)
class Outcome:
    status: Status
    values: Values | None = None
    core: tuple[str, ...] = ()
    """When infeasible: the names of assumed variables that cannot all be 1. Some may be spare."""


class CpSat:
    """Translates the model once. Each run adds its own objective, constraints and hint to a copy."""

    def __init__(self, lp: LpProblem, budget: Budget, seed: int = 0) -> None:
        self._budget = budget
        self._seed = seed
        self._model = sat.CpModelProto()
        self._index: dict[str, int] = {}
        self._variables: list[LpVariable] = []
        self._has_large_sums = False
        for constraint in lp.constraints():
            budget.check()
            self._add(self._model, constraint)

    def run(
        self,
        seconds: float,
        *,
        minimise: LpAffineExpression | None = None,
        also: Iterable[LpConstraint] = (),
        hint: Values | None = None,
        assume: Sequence[LpVariable] = (),
        on_solution: Callable[[Values], object] | None = None,
        on_wait: Callable[[], object] | None = None,
        **parameters: Any,
    ) -> Outcome:
        """The callbacks run in the caller's thread. `parameters` are CP-SAT's own."""
        model = sat.CpModelProto()
        model.copy_from(self._model)
        for constraint in also:
            self._add(model, constraint)
        if minimise:
            indexes, coefficients = self._terms(model, minimise)
            model.objective.vars.extend(indexes)
            model.objective.coeffs.extend(coefficients)
        model.assumptions.extend([self._number(model, variable) for variable in assume])
        if hint:
            known = [name for name in hint if name in self._index]
            model.solution_hint.vars.extend([self._index[name] for name in known])
            model.solution_hint.values.extend([hint[name] for name in known])
        if self._budget.spent():
            return Outcome("unknown")
        chosen = sat.SatParameters()
        settings = {
            "max_time_in_seconds": min(seconds, self._budget.left),
            "random_seed": self._seed % 2**31,
            "num_workers": WORKERS,
            "catch_sigint_signal": False,
            "absolute_gap_limit": 0,
        }
        if self._has_large_sums:
            settings["presolve_inclusion_work_limit"] = 0
        for name, value in (settings | parameters).items():
            if isinstance(value, list):
                getattr(chosen, name).extend(value)
            else:
                setattr(chosen, name, value)
        solver = sat.SolveWrapper()
        solver.set_parameters(chosen)
        return self._watch(solver, model, on_solution, on_wait)

    def _watch(
        self,
        solver: sat.SolveWrapper,
        model: sat.CpModelProto,
        on_solution: Callable[[Values], object] | None,
        on_wait: Callable[[], object] | None,
    ) -> Outcome:
        inbox = _Inbox()
        solver.add_solution_callback(inbox)
        with ThreadPoolExecutor(1) as pool:
            running = pool.submit(solver.solve, model)
            try:
                while wait([running], POLL_SECONDS).not_done and not self._budget.spent():
                    if (solution := inbox.newest()) and on_solution:
                        on_solution(self._named(solution))
                    if on_wait:
                        on_wait()
            finally:
                # A request that comes before the search has begun is lost, so repeat it.
                while not running.done():
                    solver.stop_search()
                    wait([running], POLL_SECONDS)
        response = running.result()
        if response.status not in STATUSES:
            raise ValueError(
                f"CP-SAT refused the model: {sat.CpSatHelper.validate_model(model) or response.solution_info}"
            )
        status = STATUSES[response.status]
        if status == "infeasible":
            core = response.sufficient_assumptions_for_infeasibility
            return Outcome(status, core=tuple(self._variables[index].name for index in core))
        if status == "unknown":
            return Outcome(status)
        values = self._named(response.solution)
        if on_solution:
            on_solution(values)
        return Outcome(status, values)

    def _named(self, solution: Iterable[int]) -> Values:
        return dict(zip(self._index, solution, strict=False))

    def _add(self, model: sat.CpModelProto, constraint: LpConstraint) -> None:
        indexes, coefficients = self._terms(model, constraint)
        bound = -_whole(constraint.constant)
        low = LOWEST if constraint.sense == LpConstraintLE else bound
        high = HIGHEST if constraint.sense == LpConstraintGE else bound
        linear = model.constraints.add().linear
        linear.vars.extend(indexes)
        linear.coeffs.extend(coefficients)
        linear.domain.extend([low, high])

    def _terms(self, model: sat.CpModelProto, terms: LpAffineExpression | LpConstraint) -> tuple[list[int], list[int]]:
        pairs = [(variable, coefficient) for variable, coefficient in terms.items() if coefficient]
        reach = sum([abs(coefficient) * max(variable.upBound, 1) for variable, coefficient in pairs])
        self._has_large_sums |= reach > LARGEST_SAFE_SUM
        return [self._number(model, variable) for variable, _ in pairs], [_whole(number) for _, number in pairs]

    def _number(self, model: sat.CpModelProto, variable: LpVariable) -> int:
        name = variable.name
        if name not in self._index:
            self._index[name] = len(self._variables)
            self._variables.append(variable)
            domain = [_whole(variable.lowBound), _whole(variable.upBound)]
            # A variable first met in a run joins the kept model too, so that the numbering stays the same.
            for each in (model,) if model is self._model else (model, self._model):
                each.variables.add().domain.extend(domain)
        return self._index[name]


class _Inbox(sat.SolutionCallback):
    """Carries solutions out of CP-SAT's threads."""

    def __init__(self) -> None:
        super().__init__()
        self._solutions: SimpleQueue[list[int]] = SimpleQueue()

    def OnSolutionCallback(self) -> None:
        self._solutions.put(list(self.Response().solution))

    def newest(self) -> list[int] | None:
        solution = None
        while not self._solutions.empty():
            solution = self._solutions.get()
        return solution


def _whole(number: float) -> int:
    if number != int(number):
        raise ValueError(f"CP-SAT needs whole numbers, not {number}")
    return int(number)
