from datetime import UTC, date, datetime

import pytest

from rosterapp.models import RequestKind, RequestStatus, RosterStatus
from rosterapp.services.balances.balance import balance_before, balance_between
from tests.problems import build_dated
from tests.services.balances.worked import keep_only, worked
from tests.services.rosters.test_months import book

MONDAY = date(2027, 3, 1)


@pytest.fixture
def trio(ward):
    return keep_only(ward, 3)


def accounts(ward, year=2027):
    return list(balance_between(ward, date(year, 1, 1), date(year, 12, 31)).accounts.values())


def figures(ward, measure, year=2027):
    return [(each.figures[measure].had, round(each.figures[measure].fair, 2)) for each in accounts(ward, year)]


@pytest.mark.parametrize(
    ("third", "row", "fair"),
    [
        ({}, "", [2, 2, 2]),
        ({"share": 0.5}, "", [2.4, 2.4, 1.2]),
        ({}, "LLL", [2.5, 2.5, 1]),
        ({"joins_on": date(2027, 3, 4)}, "LLL", [2.5, 2.5, 1]),
        ({"leaves_on": date(2027, 3, 3)}, "", [2.5, 2.5, 1]),
        ({"never_weekdays": ["Mon", "Tue", "Wed"]}, "", [2.5, 2.5, 1]),
        ({"weekly_pattern": ["OFF"] * 7}, "", [3, 3, 0]),
    ],
)
def test_nights_are_shared_among_those_who_could_have_had_them(trio, third, row, fair):
    trio.nurses.filter(name="J3").update(**third)
    worked(trio, MONDAY, J1="NNNN", J2="....NN", J3=row)
    assert figures(trio, "nights") == list(zip([4, 2, 0], fair, strict=True))


def test_a_nurse_who_never_works_nights_owes_none_whether_her_details_or_a_must_says_so(trio):
    trio.nurses.get(name="J2").never_shifts.add(trio.shifts.get(code="N"))
    must = trio.rules.create(name="Days", kind="total", values={"shifts": ["N"], "max": 0}, everyone=False)
    must.nurses.add(trio.nurses.get(name="J3"))
    worked(trio, MONDAY, J1="NNN")
    assert figures(trio, "nights") == [(3, 3), (0, 0), (0, 0)]


def test_a_weekend_that_spans_two_rosters_counts_once(trio):
    worked(trio, date(2027, 7, 31), J1="M", J2="M")
    worked(trio, date(2027, 8, 1), J1="M")
    assert figures(trio, "weekends") == [(1, 0.67), (1, 0.67), (0, 0.67)]


def test_a_night_and_a_holiday_belong_to_the_year_that_they_start_in(trio):
    trio.holidays.create(date=date(2028, 1, 1), name="New Year")
    worked(trio, date(2027, 12, 30), J1="NN", J2="..N")
    assert [had for had, _ in figures(trio, "nights")] == [2, 0, 0]
    assert figures(trio, "holidays", 2028) == [(0, 0.33), (1, 0.33), (0, 0.33)]


def test_the_year_before_29_february_starts_on_1_march_and_the_day_itself_counts(trio):
    worked(trio, date(2027, 2, 28), J1="NN")
    worked(trio, date(2028, 2, 28), J1="NN")
    assert balance_before(trio, date(2028, 2, 29)).dates == [date(2027, 3, 1), date(2028, 2, 28)]
    assert figures(trio, "nights", 2028)[0][0] == 2


@pytest.mark.parametrize(("night", "hours"), [(date(2027, 3, 27), 9), (date(2027, 10, 30), 11)])
def test_the_year_counts_real_hours_when_the_clocks_change_and_rules_count_nominal_ones(trio, night, hours):
    trio.time_zone = "Europe/London"
    worked(trio, night, J1="N")
    assert accounts(trio)[0].hours.had == hours
    assert build_dated(trio, night, 1).minutes("N") == 600


def test_paid_leave_counts_toward_the_contract_and_unpaid_leave_lowers_it(trio):
    trio.full_time_hours = 35
    trio.nurses.filter(name="J3").update(share=0.5, joins_on=date(2027, 3, 4))
    book(trio, "J1", MONDAY, date(2027, 3, 2))
    book(trio, "J2", MONDAY, date(2027, 3, 2), leave_type=trio.leave_types.create(name="Career break", paid=False))
    worked(trio, MONDAY, J1="LLMMM..", J2="LLMMM", J3="LLLM")
    assert [(each.hours.had, each.hours.fair) for each in accounts(trio)] == [(31, 35), (21, 25), (7, 10)]


def test_wishes_count_by_what_the_roster_gave(trio):
    night = trio.shifts.get(code="N")
    book(trio, "J1", MONDAY, date(2027, 3, 2), kind=RequestKind.DAY_OFF)
    book(trio, "J2", MONDAY, kind=RequestKind.SHIFT, shift=night)
    book(trio, "J2", date(2027, 3, 2), kind=RequestKind.NOT_SHIFT, shift=night, status=RequestStatus.DECLINED)
    book(trio, "J3", MONDAY, kind=RequestKind.DAY_OFF, status=RequestStatus.PENDING)
    worked(trio, MONDAY, J1="M.", J2="NN")
    assert [(each.wishes_granted, each.wishes) for each in accounts(trio)] == [(1, 2), (1, 2), (0, 0)]


def test_only_rosters_in_force_count_and_later_changes_to_the_ward_leave_them_alone(trio):
    worked(trio, MONDAY, RosterStatus.HISTORY, J1="NNN")
    worked(trio, MONDAY, J2="N")
    worked(trio, MONDAY, RosterStatus.DRAFT, J3="NNN")
    worked(trio, MONDAY, RosterStatus.REPLACED, J3="NNN")
    trio.shifts.filter(code="N").update(code="X", end="05:00")
    trio.nurses.filter(name="J1").update(removed_at=datetime(2027, 3, 4, tzinfo=UTC))
    assert [had for had, _ in figures(trio, "hours")] == [20, 10, 0]
