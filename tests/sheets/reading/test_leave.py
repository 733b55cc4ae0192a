from datetime import date, datetime

import pytest

from rosterapp.sheets.reading.dates import AmbiguousDate
from rosterapp.sheets.reading.leave import read_leave
from rosterapp.sheets.reading.lists import Choices
from tests.sheets.reading.saving import as_csv, as_xlsx

HEAD = ["Name", "From", "To"]
MARCH_4, APRIL_3 = date(2027, 3, 4), date(2027, 4, 3)


def read(*rows, head=HEAD, save=as_csv, **choices):
    return read_leave(save([head, *rows]), Choices(**choices))


def first_days(reading):
    return [entry.first_day for entry in reading.entries.values()]


@pytest.mark.parametrize(
    "written",
    [
        *(date(2027, 3, 24), datetime(2027, 3, 24, 8), 46470, "46470", "2027-03-24", "2027/3/24", "20270324"),
        *("24/03/2027", "3/24/27", "24.03.2027", "24-Mar-27", "Wed 24th March 2027", "March 24, 2027"),
        *("2027-03-24T00:00:00", "3/24/2027 12:00:00 AM", "2027年3月24日", "٢٤/٠٣/٢٠٢٧"),
    ],
)
def test_ways_to_write_a_date(written):
    assert first_days(read(["Ann", written, written], save=as_xlsx)) == [date(2027, 3, 24)]


def test_a_date_that_could_be_either_is_asked_about():
    row = ["Ann", "03/04/2027", "04/04/2027"]
    with pytest.raises(AmbiguousDate, match="“03/04/2027” could be 3 April 2027 or 4 March 2027"):
        read(row)
    assert first_days(read(row, dates="day-first")) == [APRIL_3]
    assert first_days(read(row, dates="month-first")) == [MARCH_4]


@pytest.mark.parametrize(("other", "meant"), [("25/04/2027", APRIL_3), ("04/25/2027", MARCH_4)])
def test_another_date_in_the_file_settles_it(other, meant):
    assert first_days(read(["Ann", "03/04/2027", other])) == [meant]
    assert first_days(read(["Ann", "03/04/2027", "03/04/2027", other], head=[*HEAD, "Asked on"])) == [meant]


def test_a_file_with_both_orders_settles_nothing():
    reading = read(["Ann", "03/04/2027", "25/04/2027"], ["Bo", "04/25/2027", "04/26/2027"])
    assert [(row, "either way round" in text) for row, text in reading.errors] == [(2, True)]


@pytest.mark.parametrize(
    ("row", "error"),
    [
        (["Ann", "2027-02-30", "2027-03-01"], "From: “2027-02-30” is not a date"),
        (["Ann", "3 March", "2027-03-04"], "From: “3 March” is not a date"),
        (["Ann", "0227-03-01", "2027-03-01"], "Check the year"),
        (["Ann", "2027-03-02", "2027-03-01"], "cannot be before the first"),
        (["Ann", "2027-03-02", "2072-03-02"], "more than three years"),
        (["Ann", "", "2027-03-01"], "The first day is missing"),
        (["", "2027-03-01", "2027-03-01"], "The name is missing"),
        (["Ann", "2027-03-01", "", "5"], "The last day is missing"),
        (["Ann", "2027-03-01", "2027-03-01", "", "Maybe"], "Status: “Maybe” is not known"),
    ],
)
def test_errors_name_their_row(row, error):
    assert [(at, error in text) for at, text in read(row, head=[*HEAD, "Days", "Status"]).errors] == [(2, True)]


def test_no_last_day_is_one_day_and_says_so():
    reading = read(["Ann", "2027-03-04"])
    assert reading.entries[2].last_day == MARCH_4
    assert "one day of leave" in reading.warnings[0]


def test_declined_leave_is_left_out_and_waiting_leave_is_not_approved():
    rows = [[status, MARCH_4, MARCH_4, status] for status in ("Approved", "Pending", "Cancelled")]
    reading = read(*rows, head=[*HEAD, "Status"])
    assert {entry.name: entry.approved for entry in reading.entries.values()} == {"Approved": True, "Pending": False}


def test_a_name_merged_over_several_rows_belongs_to_each():
    rows = [HEAD, ["Ann", MARCH_4, MARCH_4], [None, APRIL_3, APRIL_3]]
    reading = read_leave(as_xlsx(rows, lambda sheet: sheet.merge_cells("A2:A3")), Choices())
    assert [entry.name for entry in reading.entries.values()] == ["Ann", "Ann"]


def test_dates_that_excel_may_have_swapped_are_pointed_out():
    assert "swapped" in read(["Ann", MARCH_4, "25/04/2027"], save=as_xlsx).warnings[0]
