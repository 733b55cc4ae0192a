from rosterapp.planning.reading import parse_problem
from rosterapp.planning.solvers.budget import Budget
from rosterapp.planning.solvers.incumbent import Incumbent
from tests.planning.wards import roster, rule, ward


def incumbent():
    """The score is the number of nights, then of days."""
    goals = [rule("total", shifts=[code], max=0, goal={"priority": rank}) for rank, code in enumerate("ND", 1)]
    return Incumbent(parse_problem(ward(rule("total", shifts=["WORK"], min=1), *goals, days=3)), Budget(60))


def test_only_a_valid_and_better_roster_is_kept():
    best = incumbent()
    assert [best.offer(roster(text)) for text in ("...", "N..", "DD.", "DDD", "...")] == [
        False,
        True,
        True,
        False,
        False,
    ]
    assert (best.rows, best.score) == (roster("DD."), (0, 2))


def test_a_proof_lapses_when_an_earlier_item_improves():
    best = incumbent()
    best.offer(roster("DNN"))
    best.prove(best.score)
    assert best.unproven() == [0]
    best.offer(roster("DN."))
    assert best.unproven() == [0, 1]
