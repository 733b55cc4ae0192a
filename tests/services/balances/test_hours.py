import pytest

from rosterapp.services.balances.adjusting import open_accounts
from rosterapp.services.rosters.versions import withdraw
from rosterapp.services.staff.contracts import Contract, set_contract
from rosterapp.services.wards.anonymising.records import anonymise
from rosterapp.services.wards.details import save_details
from tests.problems import build_dated
from tests.services.balances.small_ward import book, day, leave_type, published, small_ward, statement

pytestmark = pytest.mark.sqlite_only


def credited(nurse):
    return [line.hours.paid_leave for line in statement(nurse).lines]


def targets(ward, week):
    """Each nurse's contract hours in the four weeks from that one."""
    values = {"shifts": ["WORK"], "unit": "hours", "min": 37.5, "max": 37.5}
    ward.rules.get_or_create(
        name="Hours", kind="total", per="week", pro_rata=True, is_goal=True, defaults={"values": values}
    )
    problem = build_dated(ward, day(7 * week), 28)
    rules = [rule for rule in problem.rules if rule.name.startswith("Hours")]
    found = {row: (rule.min + rule.max) / 2 for rule in rules for row in problem.who(rule.who)}
    return [found[row] for row in sorted(found)]


def test_two_missed_long_days_are_23_hours_before_and_after_the_roster_shows_it(owner):
    ward, ann, _bea = small_ward(owner)
    published(ward, 0, Ann="D.D.D..")
    before = statement(ann).balance
    book(ann, "sick", 0, 3)
    for _version in range(3):
        assert (credited(ann), statement(ann).balance) == ([23], before)
        published(ward, 0, Ann="....D..")
    ann.removed_at = ward.created_at.replace(year=2030)
    ann.save()
    anonymise(ann)
    assert credited(ann) == [23]


def test_sickness_with_no_published_shift_to_go_by_is_a_seventh_of_the_week(owner):
    ward, ann, _bea = small_ward(owner)
    withdraw(published(ward, 0, Ann="DDDDD.."))
    book(ann, "sick", 0, 6)
    published(ward, 0)
    assert (credited(ann), statement(ann).balance) == ([37.5], 0)


@pytest.mark.parametrize(
    ("counting", "days", "hours"),
    [
        ({"counts_as": "seventh"}, (0, 1), [10.71, 0]),
        ({"counts_as": "day"}, (0, 1), [15, 0]),
        ({"counts_as": "day"}, (0, 13), [37.5, 37.5]),
        ({"counts_as": "day", "day_hours": 11.5}, (4, 10), [34.5, 3]),
        ({"counts_as": "nothing"}, (0, 1), [0, 0]),
    ],
)
def test_each_type_of_leave_says_how_it_counts(owner, counting, days, hours):
    ward, ann, _bea = small_ward(owner)
    leave_type(ward, "annual", **counting)
    book(ann, "annual", *days)
    published(ward, 0), published(ward, 1)
    assert credited(ann) == hours


def test_a_public_holiday_off_costs_a_fixed_week_no_hours(owner):
    ward, ann, _bea = small_ward(owner)
    ann.weekly_pattern, ann.off_on_holidays = ["D", "D", "D", "OFF", "OFF", "OFF", "OFF"], True
    ann.save()
    for number in (0, 4):
        ward.holidays.create(date=day(number), name="Holiday")
    published(ward, 0)
    assert (credited(ann), statement(ann).balance) == ([11.5], -3)


def test_an_opening_balance_replaces_what_came_before_it(owner):
    ward, ann, _bea = small_ward(owner)
    published(ward, 0), published(ward, 1, Ann="DDD....")
    open_accounts(ward, {ann: 14}, day(7), "owner")
    ann.adjustments.create(day=day(9), amount=1.5, reason="Stayed on")
    assert [(line.change, line.balance) for line in statement(ann).lines] == [(14, 14), (-3, 11), (1.5, 12.5)]


@pytest.mark.parametrize(
    ("balances", "hours"),
    [
        ((0, 0, 0), [150, 150, 150]),
        ((8, 0, 0), [142, 150, 150]),
        ((-6, -6, -6), [156, 156, 156]),
        # At most a shift in four weeks.
        ((90, 0, -90), [138.5, 150, 161.5]),
        # What all owe does not hide that one owes more than another.
        ((-205, -200, -195), [161.5, 156.5, 151.5]),
    ],
)
def test_the_next_roster_pays_the_balance_back_a_little_at_a_time(owner, balances, hours):
    ward, *nurses = small_ward(owner, ("Ann", "Bea", "Cat"))
    open_accounts(ward, dict(zip(nurses, balances, strict=True)), day(0), "owner")
    assert targets(ward, 0) == hours


def test_targets_follow_a_change_of_full_time(owner):
    ward, ann, _bea = small_ward(owner)
    set_contract(ann, Contract.of_hours(ward, 23))
    ann.save()
    assert targets(ward, 0) == [92, 150]
    ward.full_time_hours = 36
    save_details(ward)
    assert targets(ward, 0) == [92, 144]


def test_a_joiner_is_not_ahead_in_a_ward_with_less_work_than_its_contracts(owner):
    ward, _ann, _bea = small_ward(owner)
    published(ward, 0, Ann="DD.....", Bea="..DD...")
    ward.nurses.create(name="Cat", joins_on=day(7))
    assert len(set(targets(ward, 1))) == 1


def test_a_target_follows_a_change_of_contract_and_what_leave_counts_for(owner):
    ward, ann, bea = small_ward(owner)
    set_contract(ann, Contract.of_hours(ward, 23), day(14))
    ann.save()
    leave_type(ward, "study", counts_as="day", day_hours=11)
    book(bea, "study", 2)
    assert targets(ward, 0) == [2 * 37.5 + 2 * 23, pytest.approx(150 - 11, abs=0.5)]
