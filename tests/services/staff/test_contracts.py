from datetime import date

import pytest

from rosterapp.planning.rotation import dates_between
from rosterapp.services.staff.contracts import Contract, contract_hours, set_contract
from rosterapp.services.wards.details import save_details
from rosterapp.services.wards.starting import create_ward
from rosterapp.web.staff.contract_field import ContractField

pytestmark = pytest.mark.sqlite_only
FIRST_WEEK, SECOND_WEEK = (dates_between(date(2027, 3, day), date(2027, 3, day + 6)) for day in (1, 8))


@pytest.fixture
def ann(owner):
    return create_ward(owner, name="Elm").nurses.create(name="Ann")


def weeks(nurse):
    return [contract_hours(nurse.ward, nurse, week) for week in (FIRST_WEEK, SECOND_WEEK)]


@pytest.mark.parametrize(
    ("typed", "shown"),
    [("23", "23 hours"), ("34,5 h", "34.5 hours"), ("22:30", "22.5 hours"), ("40 jam", "40 hours"), ("0.8", "80%")],
)
def test_a_contract_is_shown_as_it_was_given(ann, typed, shown):
    contract = ContractField(ann.ward).clean(typed)
    assert contract.words(ann.ward) == shown
    assert ContractField(ann.ward).clean(shown) == contract


def test_a_change_leaves_earlier_dates_alone_and_can_be_taken_back(ann):
    set_contract(ann, Contract.of_hours(ann.ward, 23), SECOND_WEEK[0])
    assert weeks(ann) == [37.5, 23]
    assert contract_hours(ann.ward, ann, FIRST_WEEK + SECOND_WEEK) == 60.5
    set_contract(ann, Contract(0.8))
    assert weeks(ann) == [37.5, 30]
    set_contract(ann, Contract(1))
    assert (weeks(ann), ann.earlier_contracts) == ([37.5, 37.5], [])


def test_hours_stay_and_shares_follow_when_full_time_changes(ann):
    set_contract(ann, Contract.of_hours(ann.ward, 23))
    set_contract(ann, Contract(0.5), SECOND_WEEK[0])
    ann.save()
    ann.ward.full_time_hours = 36
    save_details(ann.ward)
    ann.refresh_from_db()
    assert weeks(ann) == [23, 18]
