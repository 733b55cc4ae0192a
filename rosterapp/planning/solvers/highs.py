"""Runs a linear PuLP model on HiGHS and keeps it there, so that it can gain columns and restart from its last basis."""

from collections.abc import Sequence

import highspy
import numpy as np
from pulp import LpConstraint, LpVariable

from rosterapp.planning.solvers.automaton import Floats, TooLarge
from rosterapp.planning.solvers.budget import Budget

PRIMAL_SIMPLEX, DUAL_SIMPLEX = 4, 1


class GrowingLp:
    """Rows are numbered as `constraints` lists them."""

    def __init__(self, constraints: Sequence[LpConstraint], budget: Budget) -> None:
        self._budget = budget
        self._highs = highspy.Highs()
        self._set(output_flag=False, presolve="off", simplex_scale_strategy=0)
        self._numbers: dict[str, int] = {}
        self._grown = False
        for constraint in constraints:
            terms = [(self._number(variable), factor) for variable, factor in constraint.items() if factor]
            low, high = constraint.getLb(), constraint.getUb()
            self._highs.addRow(
                -np.inf if low is None else low,
                np.inf if high is None else high,
                len(terms),
                np.array([number for number, _ in terms], np.int32),
                np.array([factor for _, factor in terms], float),
            )
        self.first_added = len(self._numbers)

    def add_columns(self, columns: Floats) -> None:
        """By column and row. Each may be 0 or more, and costs nothing of itself."""
        count, (owners, rows) = len(columns), np.nonzero(columns)
        starts = np.searchsorted(owners, np.arange(count)).astype(np.int32)
        zeros, tops = np.zeros(count), np.full(count, np.inf)
        self._highs.addCols(count, zeros, zeros, tops, len(rows), starts, rows.astype(np.int32), columns[owners, rows])
        self._grown = True

    def drop_columns(self, added: Sequence[int]) -> None:
        self._highs.deleteCols(len(added), np.array(added, np.int32) + self.first_added)

    def set_least(self, added: int, least: float) -> None:
        self._highs.changeColBounds(self.first_added + added, least, np.inf)

    def set_most(self, row: int, most: float) -> None:
        self._highs.changeRowBounds(row, -np.inf, most)

    def set_entries(self, row: int, entries: Sequence[float]) -> None:
        """The row's coefficient in each added column."""
        for added, entry in enumerate(entries):
            self._highs.changeCoeff(row, self.first_added + added, entry)

    def set_cost(self, variables: Sequence[LpVariable], cost: float) -> None:
        numbers = np.array([self._numbers[variable.name] for variable in variables], np.int32)
        self._highs.changeColsCost(len(numbers), numbers, np.full(len(numbers), float(cost)))

    def solve(self) -> tuple[float, Floats]:
        """The least cost and each row's price. Raises TooLarge where HiGHS fails even from a fresh start."""
        self._set(simplex_strategy=PRIMAL_SIMPLEX if self._grown else DUAL_SIMPLEX)
        self._grown = False
        for _ in range(2):
            self._budget.check()
            self._run()
            if self._highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                return self._highs.getObjectiveValue(), np.array(self._highs.getSolution().row_dual)
            self._highs.clearSolver()
            self._set(simplex_strategy=DUAL_SIMPLEX)
        self._budget.check()
        raise TooLarge

    def central_prices(self) -> Floats | None:
        """Interior-point duals. At these, a column that is in no optimal solution has a positive reduced cost."""
        self._budget.check()
        self._set(solver="ipm", run_crossover="off")
        try:
            self._run()
        finally:
            self._set(solver="simplex")
        solution = self._highs.getSolution()
        return np.array(solution.row_dual) if solution.dual_valid else None

    def added_values(self) -> Floats:
        return np.array(self._highs.getSolution().col_value[self.first_added :])

    def added_reduced_costs(self) -> Floats:
        return np.array(self._highs.getSolution().col_dual[self.first_added :])

    def _run(self) -> None:
        self._set(time_limit=self._highs.getRunTime() + self._budget.left + 0.01)
        self._highs.run()

    def _set(self, **options: bool | int | float | str) -> None:
        for option, value in options.items():
            self._highs.setOptionValue(option, value)

    def _number(self, variable: LpVariable) -> int:
        if variable.name not in self._numbers:
            self._numbers[variable.name] = len(self._numbers)
            self._highs.addVar(variable.lowBound, np.inf if variable.upBound is None else variable.upBound)
        return self._numbers[variable.name]
