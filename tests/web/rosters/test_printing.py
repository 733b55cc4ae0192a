import csv
from datetime import date
from io import BytesIO, StringIO
from urllib.parse import unquote

import pytest
from openpyxl import load_workbook

from rosterapp.models import Access, LeaveRequest
from tests.printing import edited, london_ward, published, stored
from tests.sheets.documents import lines, text_of
from tests.web.pages import WardPages

ODD = "=نور;王"


def march(day):
    return date(2027, 3, day)


def book_leave(ward, name, first, last, kind, paid):
    kind = ward.leave_types.create(name=kind, paid=paid)
    nurse = ward.nurses.get(name=name)
    LeaveRequest.objects.create(nurse=nurse, first_day=march(first), last_day=march(last), leave_type=kind, note="IVF")


@pytest.fixture
def ward(owner):
    ward = london_ward(owner, ["Ann", "Bo", ODD], 31, name="Ward 王/3", holidays=["2027-03-26"])
    ward.nurses.filter(name="Ann").update(staff_number="00417", share=0.8, role=ward.groups.create(name="Sister"))
    ward.nurses.filter(name=ODD).update(joins_on=march(4))
    book_leave(ward, "Ann", 1, 2, "Fertility", paid=True)
    book_leave(ward, "Ann", 3, 3, "Court", paid=False)
    return ward


@pytest.fixture
def roster(ward):
    """Ann works the nights of the 6th, 9th … 27th and 30th, and the days before them."""
    return published(stored(ward, "OFF D N"))


def opened(pages, route, roster):
    return load_workbook(BytesIO(pages.get(route, roster.pk).content), data_only=True)


def test_payroll_has_real_hours_and_leave_by_pay(pages, roster):
    sheet = opened(pages, "printing:payroll", roster)["Hours"]
    assert dict(zip(*lines(sheet)[3:5], strict=True)) == {
        "Nurse": "Ann",
        "Staff number": "00417",
        "Contract": 0.8,
        "Hours": 9 * 11.5 + 9 * 12 - 1,
        "Nights": 9,
        "Night hours": 9 * 12 - 1,
        "Weekend hours": 2 * 11.5 + 3 * 12 - 1,
        "Holiday hours": 11.5,
        "Days of leave": 3,
        "Paid leave": 2,
        "Unpaid leave": 1,
        "Leave of no type": 0,
    }
    assert "clocks change during a shift of 27 March" in text_of(sheet)


def test_a_viewer_learns_nothing_of_why_someone_is_away(pages, ward, roster):
    ward.memberships.update(access=Access.VIEWER)
    assert pages.get("printing:payroll", roster.pk).status_code == 403
    shown = [text_of(sheet) for sheet in opened(pages, "rosters:workbook", roster)]
    replies = [pages.get(route, roster.pk) for route in ("printing:csv", "printing:roster")]
    replies += [pages.client.get(pages.url("printing:year"), {"from": march(1)})]
    replies += [pages.client.get(pages.url("printing:today"), {"date": march(2)})]
    assert {reply.status_code for reply in replies} == {200}
    text = " ".join([*shown, *(reply.text for reply in replies)])
    assert not [word for word in ("Fertility", "Court", "IVF", "Unpaid", "00417") if word in text]


def test_days_before_she_joins_are_neither_leave_nor_days_off(pages, roster):
    book = opened(pages, "rosters:workbook", roster)
    assert [cell.value for cell in book["Roster"][9][:5]] == [ODD, None, None, None, "N"]
    assert lines(book["Totals"])[6][:5] == [ODD, 9, 10, 9, 0]


def test_csv_is_one_table_whose_names_stay_text(pages, roster):
    reply = pages.get("printing:csv", roster.pk)
    assert "Ward 王 3 roster 2027-03-01" in unquote(reply["Content-Disposition"])
    assert reply.content.startswith("\ufeffName,2027-03-01,".encode())
    table = list(csv.reader(StringIO(reply.text)))
    assert [row[:5] for row in table[1:]] == [
        ["Ann", "LEAVE", "LEAVE", "LEAVE", "OFF"],
        ["Bo", "D", "N", "OFF", "D"],
        [f"'{ODD}", "", "", "", "N"],
    ]


def test_changes_are_listed_with_the_shifts_of_a_nurse_who_has_gone(pages, ward, roster):
    draft = edited(roster, ("Bo", 0, "N"))
    assert lines(opened(pages, "rosters:workbook", draft)["Changes"])[2:] == [
        ["Changes since version 1"],
        ["Nurse", "Day", "Was", "Now"],
        ["Bo", "Monday 1 March", "Day", "Night"],
    ]
    assert "1 Mar D → N" in pages.get("printing:roster", draft.pk).text
    ward.nurses.filter(name="Bo").update(leaves_on=date(2027, 2, 1))
    assert "1 Mar D → not on the ward" in pages.get("printing:roster", stored(ward, "OFF D N").pk).text


def test_who_is_on_has_last_night_and_no_draft(pages, ward, roster):
    edited(roster, ("Bo", 6, "OFF"))
    book_leave(ward, ODD, 7, 7, "Flu", paid=True)
    teams = pages.client.get(pages.url("printing:today"), {"date": march(7)}).context["teams"]
    assert [(t.when.day, t.shift.code, [(p.name, p.role, p.duty.away) for p in t.people]) for t in teams] == [
        (6, "N", [("Ann", "Sister", None)]),
        (7, "D", [("Bo", "", None)]),
        (7, "N", [(ODD, "", "leave")]),
    ]
    after = pages.client.get(pages.url("printing:today"), {"date": "2027-04-01"})
    assert [team.when for team in after.context["teams"]] == [march(31)]
    assert "No roster is published" in after.text
    assert pages.client.get(pages.url("printing:today"), {"date": "soon"}).context["when"] == ward.today()


def test_a_master_plan_has_day_numbers_and_a_provisional_year(signed_in, owner):
    ward = london_ward(owner, ["Ann", "Bo"], 7, kind="rotating")
    plan, pages = published(stored(ward, "D N OFF")), WardPages(signed_in, ward)
    assert pages.get("printing:csv", plan.pk).text.startswith("\ufeffName,1,2,3,4,5,6,7\r\nAnn,D,N,")
    assert "Line, and who starts on it" in pages.get("printing:roster", plan.pk).text
    assert "<small>1</small>(D)" in signed_in.get(pages.url("printing:year"), {"from": march(9)}).text
    assert signed_in.get(pages.url("printing:year"), {"nurse": "x"}).status_code == 404
