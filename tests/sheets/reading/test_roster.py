from datetime import date, timedelta

import pytest

from rosterapp.sheets.reading.codes import guess_shift, plain_cell
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.roster import read_roster
from rosterapp.sheets.reading.table import SheetError
from tests.sheets.reading.saving import as_csv, as_xlsx, sample

WEEK = ["M", "M", "E", "", "N", "N", "off"]
READ = "M M E OFF N N OFF"


def read(content, **choices):
    return read_roster(content if isinstance(content, bytes) else as_csv(content), Choices(**choices))


def rows(reading):
    assert reading.errors == []
    return {line.name: " ".join(map(plain_cell, line.cells)) for line in reading.entries.values()}


@pytest.mark.parametrize("save", [as_csv, as_xlsx, lambda table: as_csv(table, ";", "cp1252")])
def test_the_sample_is_read_across_the_end_of_february(save):
    reading = read(save(sample("roster")))
    assert (reading.first, reading.days, reading.warnings) == (date(2027, 2, 24), 10, [])
    assert rows(reading) == {
        "Mei Ling Tan": "M M M OFF OFF M M LEAVE LEAVE M",
        "José Ibáñez": "N N N OFF OFF E E E OFF M",
        "O'Brien, Siobhán": "OFF E E E OFF OFF OFF N N N",
        "Priya Nair": "E OFF OFF M M N N OFF OFF E",
    }


@pytest.mark.parametrize("form", ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%y", "%a %d %b", "%d/%m", "%b %d", "%d %B %Y"])
def test_written_dates_settle_their_own_order(form):
    days = [(date(2027, 3, 1) + timedelta(day)).strftime(form) for day in range(7)]
    reading = read([["Duty roster 2027"], ["Name", *days], ["Ann", *WEEK]])
    assert (reading.first, rows(reading)) == (date(2027, 3, 1), {"Ann": READ})


NEW_YEAR = [28, 29, 30, 31, 1, 2, 3]


@pytest.mark.parametrize(
    ("above", "first"),
    [
        ([["December 2026 - January 2027"]], date(2026, 12, 28)),
        ([["Dec - Jan 2027"]], date(2026, 12, 28)),
        ([["Dec/Jan 2026/27"]], date(2026, 12, 28)),
        ([["28/12/2026 to 03/01/2027"], ["Printed 5 November 2026"]], date(2026, 12, 28)),
        ([["January 2027"], ["", *"MTWTFSS"]], date(2026, 12, 28)),
        ([["", "", "", "", "", "January 2027"]], date(2026, 12, 28)),
        ([["January 2027"]], None),
        ([["December - January"]], None),
        ([["December 2026 - January 2027"], ["", *"TWTFSSM"]], None),
    ],
)
def test_the_first_day_is_asked_for_only_where_the_file_leaves_it_open(above, first):
    reading = read([*above, ["Name", *NEW_YEAR], ["Ann", *WEEK]])
    assert (reading.first, bool(reading.unsettled)) == (first, first is None)


def test_her_answer_must_fit_the_day_numbers():
    table = [["Name", *NEW_YEAR], ["Ann", *WEEK]]
    assert read(table, first_day=date(2027, 3, 28)).dates[-1] == date(2027, 4, 3)
    assert "do not fit" in read(table, first_day=date(2027, 4, 28)).unsettled


def test_everything_round_the_nurses_is_skipped():
    heading = ["No", "Staff no", "", "Grade", *range(1, 8), "Hours"]
    table = [
        ["Ward 5"],
        heading,
        ["Seniors"],
        [1, "A100", "Ann Lee", "SN", *WEEK, 41],
        heading,
        [2, "A101", "Bo Chan", "SN", "M", "AL", None, None, "m ", "E", "E", 28],
        ["", "", "Seniors on", "", 1, 1, 0, 0, 1, 1, 0],
        ["", "", "Key:", "", "M = Morning", "", "N = Night"],
        ["", "", "E", "", "Evening 14:00-21:00"],
    ]

    def change(sheet):
        sheet.title = "Mar 2027"
        sheet.merge_cells("A3:L3")
        sheet.merge_cells("F6:H6")

    reading = read(as_xlsx(table, change))
    assert reading.first == date(2027, 3, 1)
    assert rows(reading) == {"Ann Lee": READ, "Bo Chan": "M LEAVE LEAVE LEAVE M E E"}


def test_weeks_one_under_another_are_joined():
    table = [["March 2027"], ["Name", *range(1, 8)], ["Ann", *WEEK], ["Name", *range(8, 15)], ["ANN", *WEEK]]
    assert rows(read(table)) == {"Ann": f"{READ} {READ}"}


def test_a_sheet_can_be_chosen():
    table = [["Name", *range(1, 8)], ["Ann", *WEEK]]

    def change(sheet):
        sheet.title = "March 2027"
        sheet.parent.copy_worksheet(sheet).title = "April 2027"

    content = as_xlsx(table, change)
    assert read(content).sheets == ["March 2027", "April 2027"]
    assert read(content, sheet="April 2027").first == date(2027, 4, 1)


@pytest.mark.parametrize(
    ("table", "error"),
    [
        ([["Name", 1, 2, 3, 5, 6, 7, 8], ["Ann", *WEEK]], "“5” in E2 is not the day after “3”"),
        ([["Name", *range(1, 8)], ["Ann", *WEEK], ["ann", *WEEK]], "is in A3 too"),
        ([["Name", *range(1, 8)], ["Ann", "#REF!", *WEEK[1:]]], "#REF!"),
        ([["Name", *range(1, 8)], ["Lee", "Ann", *WEEK]], "more cells"),
    ],
)
def test_what_would_be_misread_is_an_error(table, error):
    assert error in read([["March 2027"], *table]).errors[0].text


def test_a_list_is_not_a_roster():
    with pytest.raises(SheetError, match="No roster was found"):
        read(sample("staff"))


def test_a_guess_depends_on_the_other_codes():
    assert [guess_shift("m", others).name for others in ("men", "psm")] == ["Morning", "Night"]
    assert [when.hour for when in guess_shift("7-3", ())[1:]] == [7, 15]
