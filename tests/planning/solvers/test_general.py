from random import Random

import pytest
from pulp import LpProblem

from rosterapp.planning.reading import parse_problem
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.solvers import cpsat
from rosterapp.planning.solvers.budget import Budget, OutOfTime
from rosterapp.planning.solvers.cpsat import CpSat
from rosterapp.planning.solvers.general import GeneralModel
from tests.planning.wards import METHODS, PLANS, random_roster, random_ward, roster, rule, ward


@pytest.mark.parametrize("plan", PLANS)
def test_a_roster_fits_the_model_exactly_when_the_scorer_passes_it(plan):
    random = Random(plan)
    for _ in range(100):
        data = random_ward(random, plan, random.choice(METHODS), most_rosters=10**9)
        problem = parse_problem(data)
        model, rows = GeneralModel(problem, Budget(60)), random_roster(random, problem)
        values = model.values(rows)
        for variable in model.lp.variables():
            variable.varValue = values[variable.name]
        assert all(each.valid() for each in model.lp.constraints()) == score_roster(problem, rows).valid, data
        assert model.rows(values) == rows


def test_must_rules_are_switched_on_by_assumptions():
    rules = rule("cover", shifts=["D"], min=1), rule("total", shifts=["N"], max=0), rule("run", shifts=["D"], max=1)
    budget = Budget(60)
    model = GeneralModel(parse_problem(ward(*rules, days=2)), budget, switchable=True)
    engine, (cover, no_nights, short_runs) = CpSat(model.lp, budget), [model.switches[index] for index in range(3)]
    clash = engine.run(60, assume=[cover, no_nights, short_runs])
    assert clash.status == "infeasible"
    assert {cover.name, short_runs.name} <= set(clash.core)
    assert model.rows(engine.run(60, assume=[cover, no_nights]).values) == roster("DD")


@pytest.mark.parametrize(("coefficient", "is_skipped"), [(2**29, False), (2**30, True)])
@pytest.mark.parametrize("place", ["model", "objective", "added constraint"])
def test_the_presolve_step_that_overflows_is_skipped_for_large_sums(place, coefficient, is_skipped, monkeypatch):
    limits = []

    class Watched(cpsat.sat.SolveWrapper):
        def set_parameters(self, parameters):
            limits.append(parameters.presolve_inclusion_work_limit)
            super().set_parameters(parameters)

    monkeypatch.setattr(cpsat.sat, "SolveWrapper", Watched)
    lp = LpProblem()
    one, other = (lp.add_variable(name, 0, 1, cat="Integer") for name in ("one", "other"))
    large = coefficient * one + (coefficient + 1) * other
    lp.addConstraint((large if place == "model" else one + other) >= 1)
    outcome = CpSat(lp, Budget(60)).run(
        60,
        minimise=large if place == "objective" else one + 2 * other,
        also=[large >= 1] * (place == "added constraint"),
    )
    assert outcome.values == {"one": 1, "other": 0}
    assert (limits == [0]) == is_skipped


def test_building_stops_when_asked():
    with pytest.raises(OutOfTime):
        GeneralModel(parse_problem(ward()), Budget(60, should_stop=lambda: True))
