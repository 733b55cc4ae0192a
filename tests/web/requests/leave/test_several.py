from datetime import date

import pytest
from django.urls import reverse

from rosterapp.models import LeaveRequest, Origin, RosterStatus
from rosterapp.planning.reading import parse_problem
from rosterapp.services.requests.leave.turns import propose
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.wards.from_file import ward_from_file
from tests.planning.wards import roster, rule
from tests.planning.wards import ward as ward_file
from tests.problems import build_dated

FEAST = date(2027, 3, 10)


@pytest.fixture
def ward(owner):
    """Two of five are needed each day, so three must stay. Dee and Eve worked last year's feast, Ann the new year."""
    ward = ward_from_file(parse_problem(ward_file(rule("cover", shifts=["D"], min=2), nurses=5)), owner)
    ward.holidays.create(date=FEAST, name="Feast")
    for when, name, cells in ((date(2026, 3, 21), "Feast", ". . . D D"), (date(2027, 1, 1), "New Year", "D D . . .")):
        ward.holidays.create(date=when, name=name)
        store_roster(ward, build_dated(ward, when, 1), roster(cells), Origin.EDITED, "", status=RosterStatus.PUBLISHED)
    return ward


def add(client, ward, names, **more):
    nurses = ward.nurses.filter(name__in=names.split()).values_list("pk", flat=True)
    data = {"nurses": nurses, "what": f"leave:{ward.leave_types.first().pk}", "first_day": "2027-03-09"}
    return client.post(
        reverse("leave:add_several", args=[ward.pk]), data | {"last_day": "2027-03-12"} | more, follow=True
    )


def as_proposed(page):
    form = page.context["form"]
    return {field.name: field.value() or "" for field in form}


def going(ward):
    return [turn.request.nurse.name for turn in propose(ward, LeaveRequest.objects.waiting()) if not turn.crowded]


def test_those_who_worked_the_last_one_go(ward, signed_in):
    page = add(signed_in, ward, "Ann Bea Dee Eve")
    assert "Approve 2 and decline 2" in page.text
    assert "Worked 1 day of Feast 2026" in page.text
    signed_in.post(reverse("leave:answer_several", args=[ward.pk]), as_proposed(page) | {"message": "Next year"})
    answers = set(LeaveRequest.objects.values_list("nurse__name", "status", "answer"))
    declined = {(name, "declined", "Next year") for name in ("Ann", "Bea")}
    assert answers == {("Dee", "approved", ""), ("Eve", "approved", ""), *declined}


def test_the_latest_holiday_stands_in_for_one_that_has_no_roster(ward, signed_in):
    ward.rosters.filter(first_day__year=2026).delete()
    add(signed_in, ward, "Bea Cat Dee Eve")
    assert going(ward) == ["Bea", "Cat"]


def test_approved_leave_takes_room_and_sickness_is_never_declined(ward, signed_in, entry):
    add(signed_in, ward, "Ann Bea", approve="")
    add(signed_in, ward, "Eve")
    entry("Cat", "2027-03-12", status="pending")
    assert going(ward) == ["Cat"]


def test_one_clash_saves_nothing_and_names_the_nurse(ward, signed_in, entry):
    entry("Bea", "2027-03-12")
    assert "Bea already has this on those dates" in add(signed_in, ward, "Ann Bea").text
    assert LeaveRequest.objects.count() == 1


def test_a_request_that_has_changed_is_not_answered_unseen(ward, signed_in):
    answers = as_proposed(add(signed_in, ward, "Dee Eve"))
    LeaveRequest.objects.filter(nurse__name="Eve").update(last_day=date(2027, 4, 1))
    assert "have changed" in signed_in.post(reverse("leave:answer_several", args=[ward.pk]), answers).text
    assert LeaveRequest.objects.waiting().count() == 2
