from datetime import date

import pytest

from rosterapp.models import Origin
from rosterapp.planning.solve import solve
from rosterapp.planning.totals import day_totals
from rosterapp.services.problems import build, build_dated, build_master
from rosterapp.services.rosters.months import month_spec
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import publish
from rosterapp.services.rules import add_starter_rules
from tests.services.rules.made_up import made_up_ward


def starter_ward(owner, nurses, **options):
    """Needs 2, 2 and 1. Shifts are paid 7.5, 7.5 and 9.5 hours, so the cover takes 276.5 hours a week."""
    ward = made_up_ward(owner, shares=[1] * nurses, **options)
    ward.full_time_hours = 37.5
    ward.save()
    add_starter_rules(ward)
    return ward


def ceilings(problem):
    return [(*rule.shifts, rule.max) for rule in problem.rules if rule.name == "Spread spare nurses"]


@pytest.mark.parametrize(("nurses", "by_day"), [(6, 3), (9, 3), (10, 4), (12, 5)])
def test_the_spare_hours_are_divided_among_the_day_shifts_of_the_weekdays(owner, nurses, by_day):
    # One nurse more on each of those takes 75 hours a week. Six nurses have none spare; then about 61, 99 and 174.
    ward = starter_ward(owner, nurses)
    assert ceilings(build_master(ward)) == [("M", by_day), ("E", by_day), ("N", 2)]


def test_what_a_full_shift_cannot_take_goes_to_the_others(owner):
    ward = starter_ward(owner, 10)
    ward.shifts.get(code="E").needs.update(most=2)
    assert ceilings(build_master(ward)) == [("M", 5), ("N", 2)]
    ward.shifts.get(code="M").needs.update(most=2)
    assert ceilings(build_master(ward)) == [("N", 4)]


def test_leave_lowers_the_ceiling_and_a_special_date_has_its_own(owner):
    ward = starter_ward(owner, 10)
    ward.nurses.first().requests.create(first_day=date(2027, 3, 1), last_day=date(2027, 3, 14))
    ward.shifts.get(code="M").needs.create(day="2027-03-06", least=3)
    assert ceilings(build_dated(ward, ward.plan_start, 14)) == [("M", 4), ("M", 3), ("E", 3), ("N", 2)]


def test_the_master_plan_is_even_and_a_month_from_it_is_left_alone(owner):
    ward = starter_ward(owner, 9, days=7)
    problem = build_master(ward)
    rows = solve(problem, seconds=60).rows
    assert {day.count for code in "ME" for day in day_totals(problem, rows)[code]} == {2, 3}
    publish(store_roster(ward, problem, rows, Origin.FEASIBLE, "owner"), "owner")
    assert not ceilings(build(ward, month_spec(ward, date(2027, 3, 1), date(2027, 3, 31), from_plan=True)))
