from datetime import date

import pytest
from django.db.models import F

from rosterapp.models import CoverNeed, Method
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.solve import solve
from rosterapp.planning.totals import row_totals
from rosterapp.services.problems import build_master
from rosterapp.services.rules.presets import follow_plan, share_evenly
from tests.problems import build_dated
from tests.services.balances.worked import keep_only, worked
from tests.services.rosters.test_months import FEBRUARY, MARCH, as_planned, book, month, publish


def add_goal(ward, **values):
    goal = share_evenly()
    goal.ward = ward
    goal.values |= values
    goal.save()
    return goal


@pytest.fixture
def four(ward):
    """Four nurses, of whom one is needed each night."""
    CoverNeed.objects.exclude(shift__code="N").delete()
    CoverNeed.objects.update(least=1, most=1)
    return keep_only(ward, 4)


def limits(problem, name, **fields):
    rules = [rule for rule in problem.rules if rule.name == "Share evenly" and name in (rule.who or [name])]
    found = [rule.model_dump(exclude_none=True) for rule in rules]
    found = [rule for rule in found if all(rule.get(key) == value for key, value in fields.items())]
    return {side: rule[side] for rule in found for side in ("min", "max") if side in rule}


@pytest.mark.parametrize("method", Method.values)
def test_whoever_had_more_nights_gets_fewer_next(four, method):
    four.method = method
    add_goal(four, shared=["nights"])
    worked(four, FEBRUARY[0], J1="NNNN", J2="....NN", J3="......NN")
    rows = solve(build_dated(four, MARCH[0], 28)).rows
    assert [row.count("N") for row in rows.values()] == [5, 7, 7, 9]


def test_whoever_had_fewer_weekends_gets_more_next(four):
    add_goal(four, shared=["weekends"])
    worked(four, FEBRUARY[0], J1=".....NN" * 2, J2="." * 19 + "NN", J3="." * 26 + "NN")
    problem = build_dated(four, MARCH[0], 28)
    assert [row_totals(problem, row).weekends_worked for row in solve(problem).rows.values()] == [0, 1, 1, 2]


def test_catching_up_is_never_steeper_than_a_block_in_four_weeks(four):
    add_goal(four, shared=["nights"])
    worked(four, FEBRUARY[0], J1="N" * 28)
    problem = build_dated(four, MARCH[0], 28)
    assert [limits(problem, name) for name in ("J1", "J2")] == [{"min": 4, "max": 4}, {"min": 8, "max": 8}]


def test_only_rosters_before_the_first_day_count(four):
    add_goal(four)
    before = build_dated(four, MARCH[0], 28).ward.rules
    worked(four, MARCH[0], J1="N" * 40)
    assert build_dated(four, MARCH[0], 28).ward.rules == before


def test_who_worked_the_last_holiday_and_the_longest_hours_is_spared(four):
    add_goal(four)
    for when in (date(2027, 2, 1), date(2027, 3, 10)):
        four.holidays.create(date=when, name="Feast")
    worked(four, FEBRUARY[0], J1="NNNN", J2="....N..")
    problem = build_dated(four, MARCH[0], 28)
    assert [limits(problem, name, on=["HOLIDAY"]) for name in ("J1", "J2")] == [{"max": 0}, {}]
    # An even part is 50 hours. She makes up one night's 10, give or take half a night and an hour.
    assert [limits(problem, name, unit="hours") for name in ("J1", "J2")] == [
        {"min": 35, "max": 45},
        {"min": 41, "max": 52},
    ]


def test_a_weekend_begun_in_the_last_roster_is_not_held_against_her_twice(four):
    add_goal(four, shared=["weekends"])
    worked(four, date(2027, 7, 24), J1=".......N", J2="N")
    problem = build_dated(four, date(2027, 8, 1), 27)
    assert [limits(problem, name)["max"] for name in ("J1", "J2")] == [2, 1]


def test_every_line_of_a_master_plan_has_its_part_of_the_nights(four):
    add_goal(four, shared=["nights"])
    four.plan_days = 14
    assert [limits(build_master(four), name) for name in ("J1", "J4")] == [{"min": 3, "max": 4}] * 2


def ranks(problem):
    return {rule.name: rule.goal.priority for rule in problem.rules if rule.goal}


def test_with_no_leave_and_nothing_owed_a_month_is_the_master_plan(ward, master_plan):
    add_goal(ward)
    ward.holidays.create(date=date(2027, 3, 10), name="Feast")
    problem = month(ward, MARCH)
    assert ranks(problem)["Keep to the master plan"] == 1
    assert solve(problem).rows == as_planned(master_plan, problem)


def test_what_is_owed_is_paid_back_though_the_plan_must_change(ward, master_plan):
    add_goal(ward, shared=["nights"])
    worked(ward, date(2027, 1, 4), J1="N" * 21, J2="M" * 21)
    problem = month(ward, MARCH)
    assert ranks(problem)["Share evenly"] < ranks(problem)["Keep to the master plan"]
    missed = score_roster(problem, as_planned(master_plan, problem)).missed
    assert "Share evenly" in {problem.rules[miss.rule].name for miss in missed}


def test_a_month_from_the_plan_has_room_for_a_block_of_nights_more_or_less(ward, master_plan):
    add_goal(ward, shared=["nights"])
    ward.rules.filter(kind="run").delete()
    direct, from_plan = (limits(problem, "J1") for problem in (build_dated(ward, MARCH[0], 31), month(ward, MARCH)))
    assert (direct["max"] - direct["min"], from_plan["max"] - from_plan["min"]) == (1, 3)


@pytest.mark.parametrize("behind", ["J2", "J3", "J4"])
def test_the_nurse_who_is_behind_covers_an_absent_colleagues_night(four, behind):
    add_goal(four, shared=["nights"])
    four.plan_kind, four.plan_days = "repeating", 4
    plan = build_master(four)
    publish(
        four, plan, {name: ["N" if day == row else "OFF" for day in range(4)] for row, name in enumerate(plan.names)}
    )
    others = [name for name in plan.names if name != behind]
    worked(four, date(2027, 1, 4), **{name: "." * 4 * place + "NNNN" for place, name in enumerate(others)})
    book(four, "J1", FEBRUARY[0])
    result = solve(month(four, (FEBRUARY[0], date(2027, 2, 4))))
    assert (result.rows[behind][0], result.score[-1]) == ("N", 1)


def test_keeping_to_the_plan_ranks_last_until_she_ranks_it(ward, master_plan):
    book(ward, "J1", MARCH[0])
    found = ranks(month(ward, MARCH))
    assert found.pop("Keep to the master plan") > max(found.values())
    ward.rules.update(priority=F("priority") + 1)
    goal = follow_plan()
    goal.ward, goal.priority = ward, 1
    goal.save()
    found = ranks(month(ward, MARCH))
    assert found.pop("Keep to the master plan") < min(found.values())
