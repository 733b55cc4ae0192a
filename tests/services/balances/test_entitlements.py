from datetime import date, time

import pytest

from rosterapp.models import Adjustment, LeaveRequest, Ward
from rosterapp.services.balances.adjusting import adjust, save_leave_settings
from rosterapp.services.balances.away import away_by_week, most_crowded_week
from rosterapp.services.balances.entitlements import Entitlements, effect_of
from rosterapp.services.dates.leave_year import LeaveYear
from rosterapp.services.requests.leave.owed_days import book_days_owed, days_owed
from rosterapp.services.staff.contracts import Contract, set_contract
from tests.services.balances.small_ward import book, day, leave_type, published, small_ward

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def pair(owner, monkeypatch):
    """The leave year starts on 1 April, which is day 10. Today is day 3."""
    monkeypatch.setattr(Ward, "today", lambda ward: day(3))
    ward, ann, bea = small_ward(owner, leave_year_month=4)
    leave_type(ward, "annual", counts_as="day", entitlement=25, carry_over=5)
    set_contract(bea, Contract(0.6))
    bea.save()
    return ward, ann, bea


def allowance(nurse, year=2026):
    return Entitlements(nurse.ward, LeaveYear.starting_in(nurse.ward, year)).of(nurse)[0]


def figures(nurse, year=2026):
    one = allowance(nurse, year)
    return one.entitlement, one.carried, one.taken, one.booked, one.waiting, one.left


def test_a_week_off_costs_a_part_timer_the_same_part_of_their_year(pair):
    ward, ann, bea = pair
    book(ann, "annual", 0, 6), book(bea, "annual", 0, 6), book(ann, "annual", 8, status="pending")
    assert [figures(ann), figures(bea)] == [(25, 0, 4, 1, 1, 20), (15, 0, 3, 0, 0, 12)]
    leave_type(ward, "annual", counts_as="seventh", unit="hours", entitlement=187.5)
    assert [allowance(ann).left, allowance(bea).left] == [150, 90]


def test_a_joiner_and_a_change_of_contract_count_in_proportion(pair):
    _ward, ann, bea = pair
    ann.joins_on = date(2027, 10, 1)  # 183 of 366 days
    set_contract(bea, Contract(1), date(2027, 10, 1))
    assert [allowance(ann, 2027).entitlement, allowance(bea, 2027).entitlement] == [12.5, 20]


def test_leave_carries_over_up_to_the_limit_once_the_year_has_ended(pair, monkeypatch):
    ward, ann, bea = pair
    published(ward, 0)
    monkeypatch.setattr(Ward, "today", lambda ward: day(10))
    assert allowance(ann, 2027).carried == 0, "the ward began in March, so what was taken before is not known"
    published(ward, -50)
    assert allowance(ann, 2028).carried == 0, "2027/28 has not ended"
    assert [allowance(ann, 2027).carried, allowance(bea, 2027).carried] == [5, 3]
    annual = allowance(ann).leave_type
    adjust(Adjustment(nurse=ann, leave_type=annual, day=day(0), amount=-27), "owner")
    for kind, amount in (("opening", 9), ("opening", 1), ("entitlement", 30)):
        adjust(Adjustment(nurse=bea, leave_type=annual, kind=kind, day=day(10), amount=amount), "owner")
    assert [figures(ann, 2027)[:2], figures(bea, 2027)[:2], figures(bea)[:2]] == [(25, -2), (18, 1), (15, 0)]


def test_a_request_across_two_leave_years_is_held_against_each(pair):
    _ward, ann, _bea = pair
    effects = effect_of(book(ann, "annual", 7, 11, status="pending"))
    assert [(str(one.after.year), one.uses, one.after.left) for one in effects] == [
        ("2026/27", 3, 22),
        ("2027/28", 2, 23),
    ]


def test_half_a_shift_is_half_a_day(pair):
    ward, ann, _bea = pair
    published(ward, 0, Ann="D......")
    half = {"away_from": time(13, 15), "away_until": time(19, 30), "leave_type": allowance(ann).leave_type}
    ann.cell_details.create(date=day(0), shift_ref=ward.shifts.get(code="D").ref, **half)
    assert allowance(ann).taken == 0.5


def test_the_share_away_goes_by_contract_hours(pair):
    ward, ann, bea = pair
    book(bea, "annual", 0, 4)
    asked = book(ann, "annual", 4, status="pending")
    assert [(week.away, week.with_waiting) for week in away_by_week(ward, day(2), day(7))[None]] == [(38, 50), (0, 0)]
    ward.away_most = 49
    assert most_crowded_week(asked).monday == day(0)
    ward.away_most = 50
    assert most_crowded_week(asked) is None


def test_a_public_holiday_earns_a_day_that_the_next_roster_gives_where_there_is_room(pair):
    ward, ann, bea = pair
    ward.leave_types.update(entitlement=None)
    ward.holidays.create(date=day(4), name="Good Friday")
    ward.holidays_earn_from = day(0)
    save_leave_settings(ward)
    published(ward, 0, Ann="....D..", Bea="....N..")
    book(bea, "sick", 4)
    assert (days_owed(ward, day(0)), days_owed(ward, day(7))) == ({}, {ann: 1})
    needs = ward.shifts.get(code="D").needs
    for weekday in ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"):
        needs.create(day=weekday, least=2)
    assert book_days_owed(ward, day(7), day(13), None, "owner") == []
    needs.filter(day="Fri").update(least=1)
    for _twice in range(2):
        book_days_owed(ward, day(7), day(13), None, "owner")
    assert [one.first_day for one in LeaveRequest.objects.filter(leave_type__purpose="earned")] == [day(11)]
    assert figures(ann, 2027) == (0, 1, 0, 1, 0, 0)
    assert published(ward, 1).rows["Ann"][4] == "LEAVE"
