"""A shift whose times change within a dated plan."""

from datetime import UTC, date

import pytest

from rosterapp.planning.clock import timed_by, worked_time
from rosterapp.planning.fields import WardFileError
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.solve import solve
from rosterapp.planning.totals import row_totals
from rosterapp.planning.wardfile import Shift
from rosterapp.planning.words import shift_times

# Until Wednesday 6 January it begins at 08:00, which is 11 hours after a late. From then on, at 06:00.
EARLY = {"code": "E", "name": "Early", "start": "06:00", "end": "14:00"}
EARLY["other_times"] = [{"last": "2027-01-06", "start": "08:00", "end": "14:00"}]
LATE = {"code": "L", "name": "Late", "start": "13:00", "end": "21:00"}


def ward(*rules, kind="dated", days=7):
    plan = {"kind": kind, "start": "2027-01-04", "days": days}
    file = {"format": 1, "name": "Ward", "shifts": [EARLY, LATE], "nurses": [{"name": "Ann"}], "plan": plan}
    return parse_problem(file | {"method": "priority", "rules": [{"name": "Rule", **rule} for rule in rules]})


def cells(row):
    return [cell.replace(".", "OFF") for cell in row]


def is_valid(problem, row):
    return score_roster(problem, {"Ann": cells(row)}).valid


@pytest.mark.parametrize(
    ("row", "valid"), [("LE.....", True), (".LE....", True), ("..LE...", False), ("....LE.", False)]
)
def test_rest_between_shifts_goes_by_the_times_of_each_day(row, valid):
    assert is_valid(ward({"kind": "gap", "hours": 11}), row) == valid


def test_the_solver_uses_the_rest_that_the_earlier_times_leave():
    wishes = [
        {"kind": "total", "shifts": [code], "on": days, "min": 2, "goal": {}}
        for code, days in (("L", [1, 5]), ("E", [2, 6]))
    ]
    problem = ward({"kind": "gap", "hours": 11}, *wishes)
    rows = solve(problem, seconds=10).rows
    assert (rows["Ann"][:2], score_roster(problem, rows).score) == (["L", "E"], (1,))


def test_weekly_rest_goes_by_the_new_times_once_they_hold():
    """A late, a day off and an early give 35 hours under the old times, and 33 under the new."""
    problem = ward({"kind": "weekly_rest", "hours": 35, "days": 3}, days=10)
    assert not is_valid(problem, ".....L.E..")
    file = problem.ward.as_json()
    file["shifts"][0]["other_times"][0]["last"] = "2027-01-31"
    assert is_valid(parse_problem(file), ".....L.E..")


def test_hours_and_legends_follow_the_times():
    problem = ward()
    assert row_totals(problem, cells("E.EE...")).hours == 6 + 6 + 8
    assert worked_time(problem.shifts["E"], date(2027, 1, 6), UTC).start.hour == 8
    assert shift_times(problem.shifts["E"], problem.dates) == "08:00–14:00, then 06:00–14:00 from 7 January"


def test_a_roster_before_the_change_has_the_old_times_as_its_own_and_sees_the_new_ones_ahead():
    entry = timed_by(Shift.model_validate(EARLY).on, date(2027, 1, 1), date(2027, 1, 6))
    assert entry["start"] == "08:00"
    assert entry["other_times"] == [{"start": "06:00", "end": "14:00", "paid_minutes": None, "first": "2027-01-07"}]


def test_a_master_plan_has_one_set_of_times():
    with pytest.raises(WardFileError, match="only in a dated plan"):
        ward(kind="repeating")
