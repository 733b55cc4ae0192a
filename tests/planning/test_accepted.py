"""Rules that the roster under repair already breaks."""

import pytest

from rosterapp.planning.fields import WardFileError
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.solve import solve
from tests.planning.wards import problem_for, roster, rule

AWAY = [{"nurse": "Ann", "on": [2], "code": "LEAVE"}]


@pytest.mark.parametrize(
    ("must", "accepted", "rows", "valid"),
    [
        (rule("total", shifts=["D"], max=1), "DD..", "D.D.", True),
        (rule("total", shifts=["D"], max=1), "DD..", "DDD.", False),
        (rule("sequence", pattern=[["D"], ["D"]]), "DD..", "DD..", True),
        (rule("sequence", pattern=[["D"], ["D"]]), "DD..", "..DD", False),
    ],
)
def test_a_rule_may_stay_broken_where_it_was_and_by_as_much(must, accepted, rows, valid):
    problem, rows = problem_for(rows, must, accepted=roster(accepted))
    assert score_roster(problem, rows).valid == valid


@pytest.mark.parametrize(("kind", "least", "status"), [("total", 2, "optimal"), ("cover", 1, "infeasible")])
def test_leave_excuses_her_own_row_but_not_the_cover(kind, least, status):
    problem, _rows = problem_for("DL", rule(kind, shifts=["D"], min=least), accepted=roster("DD"), fixed=AWAY)
    assert solve(problem).status == status


def test_every_nurse_needs_a_whole_row():
    with pytest.raises(WardFileError, match="Ann needs a cell for each of the 3 days"):
        problem_for("DDD", accepted=roster("DD"))
