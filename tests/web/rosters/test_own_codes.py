from datetime import time, timedelta
from io import BytesIO

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.urls import reverse
from openpyxl import load_workbook

from rosterapp.models import Access, LeaveRequest, NamedDayOff
from rosterapp.services.imports.meanings import Meanings
from rosterapp.services.imports.roster import import_roster, preview_roster
from rosterapp.services.rosters.freshness import changed_since
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.roster import read_roster
from rosterapp.web.rosters.grid import Grid
from tests.long_day_ward import MONDAY, long_day_ward, week_of

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def draft(owner):
    """Ann has a holiday on Friday. Bo is on annual leave on Monday, and sick on Tuesday."""
    ward = long_day_ward(owner, {"Ann": "Nurse", "Bo": "Nurse"}, (0, 0, 0), (0, 0, 0))
    for code, shown_on in (("SL", "after_nights"), ("PH", "holidays"), ("CR", "typed")):
        ward.day_off_codes.create(code=code, name=f"Off as {code}", shown_on=shown_on)
    ward.shifts.create(code="SD", name="Study day", start=time(9), end=time(17), fixed_only=True)
    ward.holidays.create(date=MONDAY + timedelta(4), name="Feast")
    for day, (purpose, code) in enumerate((("annual", "AL"), ("sick", "MC"))):
        ward.leave_types.filter(purpose=purpose).update(code=code, code_is_public=True)
        when, kind = MONDAY + timedelta(day), ward.leave_types.get(purpose=purpose)
        ward.nurses.get(name="Bo").requests.create(first_day=when, last_day=when, leave_type=kind)
    return week_of(ward, {"Ann": "NN.....", "Bo": ["LEAVE", "LEAVE", *"D.D.."]})


def shown(roster, can_edit=True):
    roster = type(roster).objects.get(pk=roster.pk)
    return [" ".join(cell.text for cell in row.cells) for row in Grid.of(roster, can_edit=can_edit).rows]


def get(client, route, roster, query=""):
    return client.get(reverse(route, args=[roster.ward_id, roster.pk]) + query)


def step(client, roster, do, **more):
    address = reverse("editing:steps", args=[roster.ward_id, roster.pk])
    return client.post(address, {"steps": [{"do": do, **more}]}, content_type="application/json").json()


def values_in(reply):
    book = load_workbook(BytesIO(reply.content), data_only=True)
    return {cell for sheet in book for row in sheet.values for cell in row}


def test_only_editors_are_told_of_sickness(draft, signed_in):
    assert shown(draft) == ["N N SL – PH – –", "AL MC D – D – –"]
    assert shown(draft, can_edit=False) == ["N N SL – PH – –", "AL Lv D – D – –"]
    viewer = Client()
    viewer.force_login(user := User.objects.create_user("viewer"))
    draft.ward.memberships.create(user=user, access=Access.VIEWER)
    assert {"MC", "Sick leave", "SL"} <= values_in(get(signed_in, "rosters:workbook", draft))
    for reply in (get(viewer, "rosters:workbook", draft), get(signed_in, "rosters:workbook", draft, "?noticeboard")):
        assert values_in(reply) & {"MC", "Sick leave", "SL", "AL"} == {"SL", "AL"}
    for reply in (get(viewer, "rosters:detail", draft), get(signed_in, "printing:roster", draft)):
        assert [words in reply.text for words in (">MC<", "Sick leave", "Off as SL")] == [False, False, True]
    assert "Bo,LEAVE,LEAVE,D,OFF,D,OFF,OFF" in get(signed_in, "printing:csv", draft).text


@pytest.mark.parametrize("is_out_of_date", [False, True])
def test_typed_codes_book_what_they_stand_for_and_undo_takes_it_back(draft, signed_in, is_out_of_date):
    ward, before, file = draft.ward, shown(draft), draft.ward_file
    annual, study = ward.leave_types.get(code="AL").key, f"duty:{ward.shifts.get(code='SD').pk}"
    if is_out_of_date:
        ward.nurses.create(name="Cy")
    steps = [[0, 3, "OFF", ward.day_off_codes.get(code="CR").key]], [[0, 5, "OFF", annual], [0, 6, "OFF", annual]]
    for cells in (*steps, [[1, 2, "D", study]], [[0, 3, "OFF", "D"]]):
        reply = step(signed_in, draft, "write", cells=cells)
        assert (reply["refusals"], "fixed duties" in reply["notices"]) == ("", False)
    step(signed_in, draft, "undo")
    typed = ["N N SL CR PH AL AL", "AL MC SD – D – –"]
    assert shown(draft) == typed
    assert [len(one.dates()) for one in ward.nurses.get(name="Ann").requests.approved()] == [2]
    stored = ward.rosters.get()
    assert (stored.valid, bool(changed_since(stored))) == (True, is_out_of_date)
    assert "That is booked" in step(signed_in, draft, "write", cells=[[0, 5, "LEAVE", "D"]])["refusals"]

    for _step in range(3):
        step(signed_in, draft, "undo")
    assert (shown(draft), LeaveRequest.objects.count()) == (before, 2)
    assert ward.rosters.get().ward_file["fixed"] == file["fixed"]
    for _step in range(3):
        step(signed_in, draft, "redo")
    assert shown(draft) == typed


def test_leave_that_is_waiting_refuses_the_whole_step(draft, signed_in):
    sunday, annual = MONDAY + timedelta(6), draft.ward.leave_types.get(code="AL")
    draft.ward.nurses.first().requests.create(first_day=sunday, last_day=sunday, status="pending")
    reply = step(signed_in, draft, "write", cells=[[0, day, "OFF", annual.key] for day in (5, 6)])
    assert "Ann already has this" in reply["refusals"]
    assert (shown(draft)[0], LeaveRequest.objects.count(), draft.edits.count()) == ("N N SL – PH – –", 3, 0)


def test_codes_typed_in_the_workbook_come_back(draft, signed_in):
    book = load_workbook(BytesIO(get(signed_in, "rosters:workbook", draft).content))
    ann, bo = (next(row for row in book.active.rows if row[0].value == name) for name in ("Ann", "Bo"))
    ann[4].value, ann[6].value, bo[1].value = "cr", "MC", "MC"
    book.save(edited := BytesIO())
    meanings = Meanings(draft.ward, read_roster(edited.getvalue(), Choices()))
    assert meanings.all_sure
    assert "Bo MC on days that are booked as Annual leave" in " ".join(preview_roster(meanings).notes)
    assert shown(import_roster(meanings, "owner", history=False)) == ["N N SL CR PH MC –", "AL MC D – D – –"]
    assert [named.code.code for named in NamedDayOff.objects.all()] == ["CR"]


def test_a_code_means_one_thing(draft, signed_in):
    ward, form = draft.ward, {"name": "Other", "shown_on": "typed", "start": "08:00", "end": "16:00"}
    for route, code, error in (
        ("leave:add_day_off_code", "sd", "Study day already has"),
        ("leave:add_day_off_code", "=1", "Start with a letter"),
        ("leave:types", "cr", "Off as CR already has"),
        ("shifts:add", "MC", "Sick leave already has"),
    ):
        assert error in signed_in.post(reverse(route, args=[ward.pk]), form | {"code": code}).text
    signed_in.post(reverse("leave:types", args=[ward.pk]), {"name": "Carer's leave", "code": "CL"})
    assert ward.leave_types.last().code == "CL"
    again = form | {"code": "Z", "shown_on": "holidays"}
    assert "PH is already shown" in signed_in.post(reverse("leave:add_day_off_code", args=[ward.pk]), again).text


def test_a_sleep_day_follows_a_rotation_from_one_line_to_the_next(master_plan):
    master_plan.ward.day_off_codes.create(code="SD", name="Sleep day")
    first, second, *_others = master_plan.problem.names
    master_plan.rows[first][-1], master_plan.rows[second][0] = "N", "OFF"
    assert Grid.of(master_plan).rows[1].cells[0].text == "SD"
