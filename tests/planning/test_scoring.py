from fractions import Fraction

import pytest

from rosterapp.planning.scoring import plain_score, score_roster
from tests.planning.wards import DAY, NIGHT, fixing, problem_for, roster, rule

# On "DDD": 2 days too many, and 1 night too few.
FEW_DAYS = rule("total", shifts=["D"], max=1, goal={"priority": 5, "weight": 3, "tolerance": 4})
A_NIGHT = rule("total", shifts=["N"], min=1, goal={"priority": 2, "weight": 0.1, "tolerance": 3})


@pytest.mark.parametrize(
    ("method", "score"),
    [
        ("priority", (Fraction(1, 10), 6)),
        ("weighted", (Fraction(61, 10),)),
        ("minmax", (Fraction(2, 4), Fraction(6, 4) + Fraction(1, 30))),
    ],
)
def test_score_by_method(method, score):
    assert score_roster(*problem_for("DDD", FEW_DAYS, A_NIGHT, method=method)).score == score


def test_plain_score_is_json_numbers():
    assert repr(plain_score((Fraction(3), Fraction(6, 11)))) == "[3, 0.545455]"


def test_leave_and_fixed_only_shifts_stand_only_where_fixed():
    shifts = [DAY, NIGHT | {"fixed_only": True}]
    verdict = score_roster(*problem_for("DNLN", shifts=shifts, fixed=fixing(roster("LN"))))
    assert (verdict.valid, verdict.forbidden) == (False, [(0, 0), (0, 2), (0, 3)])


def test_shifts_never_overlap():
    assert score_roster(*problem_for("ND")).valid
    assert not score_roster(*problem_for("ND", shifts=[DAY, NIGHT | {"end": "07:01"}])).valid


@pytest.mark.parametrize("limit", [rule("run", shifts=["D"], max=1), rule("total", shifts=["D"], max=1)])
def test_settled_days_excuse_only_what_can_no_longer_be_helped(limit):
    past = fixing(roster("DD"))
    verdict = score_roster(*problem_for("DD.", limit, fixed=past, settled=2))
    assert (verdict.valid, len(verdict.excused)) == (True, 1)
    assert not score_roster(*problem_for("DDD", limit, fixed=past, settled=2)).valid
    assert not score_roster(*problem_for("DD.", limit, fixed=past)).valid
