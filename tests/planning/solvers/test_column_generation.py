from math import inf
from random import Random

import numpy as np
import pytest

from rosterapp.planning.reading import load_problem, parse_problem
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.solve import solve
from rosterapp.planning.solvers import dated, parts
from rosterapp.planning.solvers.automaton import TooLarge
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.column_generation import nurse_arrays
from rosterapp.planning.solvers.column_generation.compiling import CompiledWard
from rosterapp.planning.solvers.column_generation.costs import Costs
from rosterapp.planning.solvers.column_generation.rounding import Rounder
from tests.planning.wards import (
    EXAMPLES,
    METHODS,
    WARDS,
    brute_force,
    random_roster,
    random_ward,
    rule,
    ward,
)


@pytest.fixture(params=["totals in the table", "totals priced"])
def table(request, monkeypatch):
    if request.param == "totals priced":
        monkeypatch.setattr(nurse_arrays, "TABLE_SIZE_OF_A_SMALL_WARD", 0)


def rounder_for(problem):
    return Rounder(CompiledWard(Costs(problem, level=0), Budget(60)).usual, 0, lambda: None)


def weighted_wards(count):
    for number in range(count):
        data = random_ward(Random(f"rows {number}"), "dated", "weighted")
        try:
            yield data, (problem := parse_problem(data)), rounder_for(problem)
        except TooLarge:
            assert brute_force(problem) is None, data


def test_the_cost_of_a_roster_is_its_score():
    valid = 0
    for data, problem, rounder in weighted_wards(300):
        rows = random_roster(Random(1), problem)
        verdict = score_roster(problem, rows)
        codes = CompiledWard(Costs(problem, level=0), Budget(60)).cells
        cells = np.array([[codes.index(cell) for cell in row] for row in rows.values()], np.int8)
        cost = rounder.scored(cells).cost
        if verdict.valid:
            valid += 1
            assert cost == pytest.approx(float(verdict.score[0])), data
        elif any(
            len(miss.nurses) == 1 and problem.rules[miss.rule].kind not in ("cover", "together")
            for miss in verdict.broken
        ):
            assert cost == inf, data
    assert valid > 100


@pytest.mark.usefixtures("table")
def test_the_bound_is_never_above_brute_force_and_annealing_nearly_always_reaches_it():
    reached = tight = possible = 0
    for data, problem, rounder in weighted_wards(120):
        if (best := brute_force(problem)) is not None:
            possible += 1
            found = rounder.anneal(rounder.first_roster(), rounder.everyone, 20, rounder.ward.penalty, with_bound=True)
            assert rounder.bound <= float(best[0]) + 1e-9, data
            reached += found.cost == pytest.approx(float(best[0]))
            tight += rounder.bound > float(best[0]) - 0.01
    assert reached >= 0.95 * possible
    assert tight >= 0.7 * possible > 30


@pytest.mark.usefixtures("table")
def test_the_bound_charges_a_weekend_once_though_both_of_its_days_are_worked():
    needs = rule("cover", shifts=["D"], on=["Sat", "Sun"], min=3, goal={})
    limits = rule("weekends", max=2), rule("total", shifts=["WORK"], min=1)
    rounder = rounder_for(parse_problem(ward(needs, *limits, nurses=3, days=28, method="weighted")))
    found = rounder.anneal(rounder.first_roster(), rounder.everyone, 60, rounder.ward.penalty, with_bound=True)
    # Three nurses with two whole weekends each fill 12 of the 24 shifts.
    assert 0 < rounder.bound <= found.cost == 12


@pytest.mark.usefixtures("table")
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("plan", ["dated", "settled"])
def test_with_rows_first_the_optimum_equals_brute_force(plan, method, monkeypatch):
    monkeypatch.setattr(dated, "SMALL_WARD", -1)
    monkeypatch.setattr(dated, "PATIENCE", 1)
    for number in range(8):
        data = random_ward(Random(f"rows {plan} {method} {number}"), plan, method)
        problem = parse_problem(data)
        best, result = brute_force(problem), solve(problem)
        assert (result.status, result.score) == ("infeasible" if best is None else "optimal", best), data


def test_rows_alone_find_the_fewest_changes(monkeypatch):
    monkeypatch.setattr(dated, "SMALL_WARD", -1)
    monkeypatch.setattr(dated, "LARGEST_FOR_THE_GENERAL_MODEL", -1)
    seen = []
    problem = load_problem(WARDS / "leave-on-master-plan.json")
    result = solve(problem, seconds=200, on_progress=seen.append, should_stop=lambda: seen[-1].score == (15, 0))
    assert result.score == (15, 0)


def test_stopping_ends_a_search_by_rows_with_a_valid_roster(monkeypatch):
    monkeypatch.setattr(dated, "SMALL_WARD", -1)
    problem, seen = load_problem(EXAMPLES / "fitriani-2020.json"), []
    result = solve(problem, seconds=600, on_progress=seen.append, should_stop=lambda: seen[-1].rows is not None)
    assert result.status == "feasible"
    assert score_roster(problem, result.rows).valid


def test_an_automaton_that_is_too_large_leaves_the_ward_to_the_general_model(monkeypatch):
    monkeypatch.setattr(dated, "SMALL_WARD", -1)
    monkeypatch.setattr(parts, "is_too_long_to_read", lambda stretch, cells: False)
    month = rule("window", shifts=["WORK"], unit="hours", days=20, max=100, goal={})
    problem = parse_problem(ward(month, rule("total", shifts=["D"], min=13), days=20))
    with pytest.raises(TooLarge):
        rounder_for(problem)
    # 13 days of 8 hours are 4 hours too many.
    assert (solve(problem).status, solve(problem).score) == ("optimal", (4,))
