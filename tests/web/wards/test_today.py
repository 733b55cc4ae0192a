import pytest
from django.contrib.auth.models import User

from rosterapp.models import Access, RequestStatus
from rosterapp.services.requests.filling import offers
from rosterapp.services.wards.today import Today

pytestmark = pytest.mark.sqlite_only


def overview(scene):
    return scene.client.get(scene.url("wards:overview")).text


def names(teams):
    return [(team.shift.code, [person.name for person in team.people]) for team in teams]


def test_the_checklist_shows_only_until_a_roster_is_published(scene):
    assert ("Set up the ward" in overview(scene), "On now" in overview(scene)) == (True, False)
    scene.publish()
    page = overview(scene)
    assert ("Set up the ward" in page, "On now" in page) == (False, True)
    assert "The roster runs out in 6 days" in page
    scene.at(9, 12)
    assert "The last published roster has ended" in overview(scene)
    assert "Covered" not in overview(scene)


def test_last_night_is_on_until_the_morning(scene):
    scene.publish(Dee="N......")
    today = Today(scene.ward)
    assert (names(today.on_now), names(today.on_next)) == ([("N", ["Dee"])], [("D", ["Ann"])])
    scene.at(1, 7)
    today = Today(scene.ward)
    assert (names(today.on_now), names(today.on_next)) == ([("D", ["Ann"])], [("D", ["Bea"])])


def test_a_shift_that_nobody_is_on_is_shown_and_only_a_published_day_is_covered(scene):
    scene.publish(Ann="D...D..")
    today = Today(scene.ward)
    assert names(today.on_next) == [("D", [])]
    days = [len(day.open_shifts) if day.roster else None for day in today.coming_days]
    assert days == [1, 0, 0, 0, 0, 0, *[None] * 8]


def test_an_open_shift_is_offered_and_given_without_leaving_the_page(scene):
    roster, shift = scene.publish(Ann="DD....."), scene.ward.shifts.get(code="D")
    address = f"{scene.url('wards:overview')}open-shifts/{roster.pk}/{scene.date(4)}/{shift.pk}/"
    assert f"{address}offer/" in overview(scene)
    assert scene.client.post(f"{address}offer/", {"from_today": ""}).url == scene.url("wards:overview")
    offers.volunteer(scene.nurse("Dee"), shift.offers.get().pk)
    assert "Give it to Dee" in overview(scene)
    reply = scene.client.post(f"{address}give/", {"from_today": "", "nurse": scene.nurse("Dee").pk}, follow=True)
    assert "Waiting for you" in reply.text
    assert "is short on" not in reply.text


def test_a_viewer_sees_the_gaps_but_no_request(scene):
    scene.publish(Ann="DD.....")
    dates = {"first_day": scene.date(20), "last_day": scene.date(20)}
    scene.nurse("Cat").requests.create(status=RequestStatus.PENDING, note="<b>Clinic</b>", **dates)
    assert "&lt;b&gt;Clinic" in overview(scene)
    viewer = User.objects.create_user("viewer")
    scene.ward.memberships.create(user=viewer, access=Access.VIEWER)
    scene.client.force_login(viewer)
    page = overview(scene)
    assert "1 short" in page
    assert not [word for word in ("Clinic", "Off sick", "/open-shifts/", "Approve") if word in page]
