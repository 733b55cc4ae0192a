from datetime import date

import pytest

from rosterapp.models import AppliesTo, LeaveRequest, Per, RequestKind, RequestStatus
from rosterapp.planning.totals import day_totals
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import build_master
from tests.problems import build_dated

FEBRUARY = date(2027, 2, 1), 28


def ranges(problem, name):
    """Each nurse's (min, max) under the rules of that name."""
    return {
        problem.names[nurse]: (rule.min, rule.max)
        for rule in problem.ward.rules
        if rule.name == name
        for nurse in rule.nurses(problem)
    }


def book(ward, name, first, last, **more):
    nurse = ward.nurses.get(name=name)
    return LeaveRequest.objects.create(nurse=nurse, first_day=date(2027, *first), last_day=date(2027, *last), **more)


@pytest.fixture
def weekly(ward):
    ward.rules.all().delete()
    values = {"shifts": ["WORK"], "min": 5, "max": 5}
    return ward.rules.create(name="Days", kind="total", values=values, per=Per.WEEK, pro_rata=True)


def test_targets_scale_with_span_share_leave_and_joining(ward, weekly):
    ward.nurses.filter(name="J2").update(share=0.5)
    ward.nurses.filter(name="J5").update(joins_on=date(2027, 2, 15))
    book(ward, "J3", (2, 1), (2, 7))
    book(ward, "J4", (2, 1), (2, 7), kind=RequestKind.DAY_OFF)
    book(ward, "J6", (2, 1), (2, 7), status=RequestStatus.PENDING)
    found = ranges(build_dated(ward, *FEBRUARY), "Days")
    # 5 a week for 4 weeks; half of that; 3 weeks; a wish changes nothing; 2 weeks; nor does leave that is waiting.
    assert [found[f"J{number}"][0] for number in range(1, 7)] == [20, 10, 15, 20, 10, 20]


def test_a_scaled_range_is_rounded_outward(ward, weekly):
    # 5 x 31 / 7 = 22.1
    assert ranges(build_dated(ward, date(2027, 3, 1), 31), "Days")["J1"] == (22, 23)


def test_a_smaller_contract_has_more_days_off(ward, weekly):
    ward.rules.update(values={"shifts": ["OFF"], "min": 2})
    ward.nurses.filter(name="J2").update(share=0.5)
    found = ranges(build_dated(ward, *FEBRUARY), "Days")
    # Full time works 20 of 28 days, so half time works 10.
    assert (found["J1"], found["J2"]) == ((8, None), (18, None))


def test_a_different_tolerance_above_makes_two_rules(ward, weekly):
    ward.rules.update(is_goal=True, tolerance=1, tolerance_above=3)
    rules = [rule for rule in build_master(ward).ward.rules if rule.name == "Days"]
    assert [(rule.min, rule.max, rule.goal.tolerance) for rule in rules] == [(15, None, 1), (None, 15, 3)]


def test_rules_that_are_off_or_for_the_other_plan_are_left_out(ward, weekly):
    ward.rules.update(applies_to=AppliesTo.MONTHLY)
    assert not ranges(build_master(ward), "Days")
    assert ranges(build_dated(ward, *FEBRUARY), "Days")
    ward.rules.update(enabled=False)
    assert not ranges(build_dated(ward, *FEBRUARY), "Days")


def test_nurses_under_different_rules_rotate_apart(ward):
    for name in ("J2", "J5"):
        ward.nurses.get(name=name).never_shifts.add(ward.shifts.get(code="N"))
    ward.nurses.filter(name="J1").update(weekly_pattern=["M"] * 5 + ["OFF"] * 2)
    problem = build_master(ward)
    rings = [[problem.names[nurse] for nurse in line.nurses] for line in problem.lines]
    assert rings[:2] == [["J1"], ["J2", "J5"]]
    assert len(rings) == 3
    nights = ranges(problem, "Nights each")
    assert ("J1" in nights, nights["J2"], nights["J3"]) == (False, (None, 6), (3, 6))


def test_a_date_overrides_a_holiday_which_overrides_the_weekday(ward):
    morning = ward.shifts.get(code="M")
    morning.needs.create(day="HOLIDAY", least=2)
    morning.needs.create(day="2027-02-03", least=6, most=7)
    for day in (2, 3):
        ward.holidays.create(date=date(2027, 2, day), name="Feast")
    problem = build_dated(ward, *FEBRUARY)
    on_duty = day_totals(problem, {name: ["OFF"] * 28 for name in problem.names})["M"]
    assert [(day.least, day.most) for day in on_duty[:4]] == [(4, None), (2, None), (6, 7), (4, None)]


def test_no_night_runs_into_leave_even_when_it_starts_the_day_after(ward):
    ward.no_night_before_leave = True
    book(ward, "J1", (2, 10), (2, 12))
    book(ward, "J2", (3, 1), (3, 2))
    rules = [rule for rule in build_dated(ward, *FEBRUARY).ward.rules if rule.name == "No night runs into leave"]
    assert [(rule.who, rule.on) for rule in rules] == [(["J1"], ["2027-02-09"]), (["J2"], ["2027-02-28"])]


def test_weekdays_in_a_cycle_of_broken_weeks_are_refused_by_name(ward):
    with pytest.raises(Refusal, match="A Sunday off.*whole weeks.*20 days"):
        build_master(ward, 20)


def test_a_ward_without_nurses_is_refused(ward):
    ward.nurses.all().delete()
    with pytest.raises(Refusal, match="No nurse"):
        build_master(ward)


def test_a_master_plan_that_began_long_ago_is_made_for_todays_nurses(ward):
    ward.plan_start = date(2020, 1, 6)
    ward.nurses.filter(name="J1").update(leaves_on=date(2021, 1, 1))
    ward.nurses.create(name="New", joins_on=date(2021, 1, 2))
    assert {"J1", "New"} & set(build_master(ward).names) == {"New"}
