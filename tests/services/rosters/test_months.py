from dataclasses import replace
from datetime import date

import pytest

from rosterapp.models import CoverNeed, LeaveRequest, Origin, RequestKind, RosterStatus, RunStatus
from rosterapp.planning.rotation import Rotation
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.solve import solve
from rosterapp.services.problems import build
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.months import month_spec, next_span
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.runs.generating import generate
from rosterapp.services.runs.storing import store_generated

FEBRUARY = date(2027, 2, 1), date(2027, 2, 28)
MARCH = date(2027, 3, 1), date(2027, 3, 31)


def month(ward, span):
    return build(ward, month_spec(ward, *span, from_plan=True))


def as_planned(plan, problem):
    rotation = Rotation(plan.problem, plan.rows)
    return {name: rotation.cells(row, problem.dates[0], problem.days) for row, name in enumerate(plan.problem.names)}


def book(ward, name, first, last=None, **more):
    return LeaveRequest.objects.create(
        nurse=ward.nurses.get(name=name), first_day=first, last_day=last or first, **more
    )


def publish(ward, problem, rows):
    return store_roster(ward, problem, rows, Origin.EDITED, "owner", status=RosterStatus.PUBLISHED, version=1)


@pytest.mark.parametrize(
    "span",
    [
        MARCH,
        (date(2027, 1, 4), date(2027, 1, 6)),
        (date(2027, 12, 20), date(2028, 1, 9)),
        (date(2028, 2, 1), date(2028, 2, 29)),
    ],
    ids=["a month across cycles", "three days", "a year's end", "29 February"],
)
def test_with_no_leave_a_roster_is_exactly_the_master_plan_with_no_warning(ward, master_plan, span):
    problem = month(ward, span)
    result = solve(problem)
    verdict = score_roster(problem, result.rows)
    assert (result.status, problem.dates[-1]) == ("optimal", span[1])
    assert result.rows == as_planned(master_plan, problem)
    assert (verdict.broken, verdict.missed, verdict.excused) == ([], [], [])


def test_history_is_the_published_month_and_the_future_is_the_master_plan(ward, master_plan):
    february = month(ward, FEBRUARY)
    rows = as_planned(master_plan, february)
    rows["J1"][-3:] = ["OFF", "N", "N"]
    publish(ward, february, rows)
    march = month(ward, MARCH).ward
    assert march.history["J1"][-3:] == ["OFF", "N", "N"]
    assert march.future["J1"] == Rotation(master_plan.problem, master_plan.rows).cells(0, date(2027, 4, 1), 6)
    assert next_span(ward) == MARCH


def test_the_future_is_the_next_published_roster_where_there_is_one(ward, master_plan):
    march = month(ward, MARCH)
    publish(ward, march, as_planned(master_plan, march) | {"J1": ["E"] * 31})
    assert month(ward, FEBRUARY).ward.future["J1"] == ["E"] * 6


def test_history_follows_a_renamed_nurse_and_a_new_letter(ward, master_plan):
    february = month(ward, FEBRUARY)
    publish(ward, february, as_planned(master_plan, february) | {"J1": ["E"] * 28})
    ward.nurses.filter(name="J1").update(name="Ann")
    ward.shifts.filter(code="E").update(code="L")
    assert month(ward, MARCH).ward.history["Ann"][-1] == "L"


def test_nights_cannot_be_left_unfinished_just_before_leave(ward):
    book(ward, "J1", date(2027, 3, 2), date(2027, 3, 5))
    assert build(ward, ProblemSpec(date(2027, 2, 1), 28)).ward.future == {"J1": ["OFF", "LEAVE"]}


def test_a_rule_broken_in_history_does_not_block_the_next_month(ward):
    ward.rules.all().delete()
    ward.rules.create(name="Week", kind="window", values={"days": 7, "shifts": ["WORK"], "max": 4})
    before = build(ward, ProblemSpec(date(2027, 2, 22), 7))
    publish(ward, before, {name: ["M" if name == "J1" else "OFF"] * 7 for name in before.names})
    result = solve(build(ward, ProblemSpec(date(2027, 3, 1), 3)))
    # Her first window holds six days of history, and the third four: she is off, and that is all she can do.
    assert result.rows["J1"] == ["OFF"] * 3


def test_leave_changes_few_cells_and_a_wish_comes_before_the_plan(ward, master_plan):
    span = date(2027, 2, 1), date(2027, 2, 14)
    planned = as_planned(master_plan, month(ward, span))
    away, asking = [name for name, row in planned.items() if row[6] == "M"][:2]
    ward.rules.filter(is_goal=True).delete()  # they would come before the plan too
    book(ward, away, date(2027, 2, 7))
    book(ward, asking, date(2027, 2, 7), kind=RequestKind.DAY_OFF)
    result = solve(month(ward, span))
    assert (result.rows[away][6], result.rows[asking][6]) == ("LEAVE", "OFF")
    # Her own day off, and two colleagues to fill two mornings, with a knock-on change or two.
    assert result.score[0] == 0
    assert 3 <= result.score[1] <= 6


@pytest.mark.parametrize("status", ["infeasible", "unknown"])
def test_a_month_that_does_not_run_into_the_plan_is_tried_again_without_that(ward, master_plan, status):
    run = generate(ward, month_spec(ward, *MARCH, from_plan=True), "owner")
    ward.runs.update(status=RunStatus.DONE)
    store_generated(run, month(ward, MARCH), {"status": status})
    following = ward.runs.active().get()
    assert run.answer == {"continued_in": following.pk}
    assert (bool(run.ward_file["future"]), following.ward_file["future"]) == (True, {})


def test_locks_hold_for_the_search_and_are_not_fixed_in_its_roster(ward, master_plan):
    spec = month_spec(ward, *MARCH, from_plan=True)
    rows = as_planned(master_plan, build(ward, spec))
    spec = replace(spec, locked=[(ward.nurses.get(name="J2").pk, 4, rows["J2"][4])])
    run, problem = generate(ward, spec, "owner"), build(ward, spec)
    store_generated(run, problem, {"status": "optimal", "rows": rows})
    assert problem.fixed == {(1, 4): rows["J2"][4]}
    assert (run.roster.locks, run.roster.problem.fixed, run.roster.order["locked"]) == ([[1, 4]], {}, [])


def test_a_month_cannot_end_with_nights_that_the_next_could_not_finish(ward):
    ward.rules.exclude(kind="run").delete()
    CoverNeed.objects.all().delete()
    problem = build(ward, ProblemSpec(date(2027, 2, 22), 7))

    def may_end_with(*cells):
        rows = {name: ["OFF"] * 7 for name in problem.names}
        rows["J1"][-len(cells) :] = cells
        return score_roster(problem, rows).valid

    assert may_end_with("M", "M", "E", "N")
    assert not may_end_with("M", "M", "E", "E", "N")
    assert not may_end_with("M", "M", "E", "E", "N", "N")
