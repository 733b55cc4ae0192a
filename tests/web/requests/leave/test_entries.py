from datetime import date

import pytest

from rosterapp.models import LeaveRequest
from tests.problems import build_dated


@pytest.fixture
def book(pages, ward):
    def book(what=None, **fields):
        what = what or f"leave:{ward.leave_types.get(name='Sick leave').pk}"
        return pages.change("leave:add", nurse=ward.nurses.first().pk, what=what, **fields)

    return book


def test_leave_and_a_duty_become_fixed_cells(book, ward):
    book(first_day="2027-02-02", last_day="2027-02-03")
    book(f"duty:{ward.shifts.get(code='E').pk}", first_day="2027-02-05")
    assert build_dated(ward, date(2027, 2, 1), 7).fixed == {(0, 1): "LEAVE", (0, 2): "LEAVE", (0, 4): "E"}


def test_the_reason_for_leave_stays_out_of_the_history(book, ward):
    book(first_day="2027-02-02", note="Migraine")
    assert ward.events.first().text == "Saved for J1: Leave, 2 February 2027."


def test_dates_out_of_order_and_double_bookings_are_refused(book):
    assert "cannot be before the first" in book(first_day="2027-02-02", last_day="2027-02-01").text
    book(first_day="2027-02-02", last_day="2027-02-09")
    assert "J1 already has this on those dates" in book(first_day="2027-02-09").text
    assert LeaveRequest.objects.count() == 1


def test_another_wards_nurse_cannot_be_booked(pages, dated_ward):
    pages.change("leave:add", nurse=dated_ward.nurses.first().pk, what="day_off:", first_day="2027-02-02")
    assert not LeaveRequest.objects.filter(kind="day_off").exists()


def test_a_type_of_leave_in_use_is_kept(book, pages, ward):
    book(first_day="2027-02-02")
    assert "cannot be deleted" in pages.post("leave:delete_type", ward.leave_types.get(name="Sick leave").pk).text
    pages.change("leave:types", name="Jury service")
    assert ward.leave_types.get(name="Jury service").paid
