from datetime import time

import pytest
from django.urls import reverse

from rosterapp.models import OutsideShift, RosterStatus
from rosterapp.services.duties.reader import Duties
from rosterapp.services.portal import links
from rosterapp.services.problems import build, spec_of
from rosterapp.services.requests.sick.booking import sick_leave
from rosterapp.services.rosters.attention import findings_in
from rosterapp.services.rosters.freshness import changed_since
from rosterapp.services.rosters.versions import draft_from

pytestmark = pytest.mark.sqlite_only
FRIDAY_OPEN = {"Ann": "DD....."}
WHOLE_DAY = {"start": "07:00", "end": "19:00"}


def address(scene, route, roster, code="D"):
    shift = [] if route == "shift" else [scene.ward.shifts.get(code=code).pk]
    return reverse(f"filling:{route}", args=[scene.ward.pk, roster.pk, scene.date(4).isoformat(), *shift])


def post(scene, route, roster, code="D", **data):
    return scene.client.post(address(scene, route, roster, code), data, follow=True)


def listed(scene, roster, code="D"):
    choice = scene.client.get(address(scene, "shift", roster), {"shift": code}).context["cards"][0].choice
    return [sorted(one.nurse.name for one in part) for part in (choice.able, choice.off_pattern)]


def friday(scene):
    return Duties(scene.ward, scene.date(4), scene.date(4))


def test_the_red_figure_leads_to_a_colleague_and_one_click_publishes_it(scene):
    roster = scene.publish(**FRIDAY_OPEN)
    assert f'href="{address(scene, "shift", roster)}?shift=D"' in scene.client.get(roster.get_absolute_url()).text
    post(scene, "give", roster, nurse=scene.nurse("Dee").pk)
    assert (friday(scene).shortfalls(), friday(scene).roster_on(scene.date(4)).version) == ([], 2)
    again = post(scene, "give", roster, nurse=scene.nurse("Ann").pk)
    assert "That shift is no longer open." in again.text


def test_on_a_draft_it_is_an_edit_that_is_locked(scene):
    draft = draft_from(scene.publish(**FRIDAY_OPEN), "owner")
    post(scene, "give", draft, nurse=scene.nurse("Dee").pk)
    draft.refresh_from_db()
    assert (draft.rows["Dee"][4], draft.locks, draft.valid, draft.status) == ("D", [[3, 4]], True, RosterStatus.DRAFT)


def test_beside_an_absence_it_joins_the_sick_call(scene):
    roster = scene.publish()
    scene.sick("Ann", 4)
    reply = post(scene, "give", roster, nurse=scene.nurse("Dee").pk)
    assert "Dee takes it from Ann." in reply.text
    assert friday(scene).roster_on(scene.date(4)) == roster


def test_a_missed_pattern_is_listed_apart_and_a_broken_limit_is_not_offered(scene):
    roster = scene.publish(Ann="DD.....", Bea="..DDD..", Dee=".NNN...")
    scene.ward.rules.filter(name="Three in a row").delete()
    scene.ward.shifts.get(code="N").needs.create(day="Fri", least=1)
    scene.rule("Nights in threes", "run", shifts=["N"], min=3, max=3)
    assert listed(scene, roster, "N") == [[], ["Ann"]]
    assert "more than 3 days in a row" in post(scene, "give", roster, "N", nurse=scene.nurse("Dee").pk).text
    post(scene, "give", roster, "N", nurse=scene.nurse("Ann").pk)
    version = friday(scene).roster_on(scene.date(4))
    assert (friday(scene).shortfalls(), findings_in(version), len(version.published_against)) == ([], [], 1)


def test_only_those_who_count_toward_the_need_are_offered(scene):
    roster = scene.publish(**FRIDAY_OPEN)
    student = scene.ward.groups.create(name="Student", counts_toward_cover=False)
    scene.ward.nurses.filter(name="Dee").update(role=student)
    assert listed(scene, roster) == [["Ann", "Bea", "Cat"], []]


def test_nobody_is_offered_whose_second_shift_leaves_no_rest(scene):
    roster = scene.publish(**FRIDAY_OPEN)
    scene.rule("Rest", "gap", hours=11)
    scene.nurse("Dee").second_duties.create(date=scene.date(3), start=time(17), end=time(23))
    scene.nurse("Bea").cell_details.create(
        date=scene.date(3), shift_ref=scene.ward.shifts.get(code="D").ref, start=time(7), end=time(22)
    )
    assert listed(scene, roster) == [["Ann", "Cat"], []]


def test_agency_staff_count_show_on_the_grid_and_are_never_in_a_search(scene):
    draft = draft_from(scene.publish(**FRIDAY_OPEN), "owner")
    page = post(scene, "book", draft, name="Olu <b>", agency="Northern", **WHOLE_DAY)
    assert "Olu &lt;b&gt; <small>Northern</small>" in page.text
    draft.refresh_from_db()
    assert (friday(scene).shortfalls(), draft.valid, changed_since(draft)) == ([], True, [])
    assert list(build(scene.ward, spec_of(draft)).names) == ["Ann", "Bea", "Cat", "Dee"]
    booking = OutsideShift.objects.get()
    assert "is already booked" in post(scene, "book", draft, worker=booking.worker_id, **WHOLE_DAY).text
    scene.post("filling:cancel", booking)
    draft.refresh_from_db()
    assert (len(friday(scene).shortfalls()), draft.valid) == (1, False)


@pytest.mark.parametrize(
    ("data", "error"),
    [
        ({"name": "ann"}, "ann is one of your own nurses"),
        ({"name": ""}, "Type a name."),
        ({"name": "Olu", "start": "20:00", "end": "23:00"}, "lie wholly outside Day"),
    ],
)
def test_a_bad_booking_says_why_and_stores_nothing(scene, data, error):
    assert error in post(scene, "book", scene.publish(**FRIDAY_OPEN), **WHOLE_DAY | data).text
    assert not scene.ward.outside_workers.exists()


def test_an_anonymised_worker_is_gone_from_the_history_and_still_counts(scene):
    post(scene, "book", scene.publish(**FRIDAY_OPEN), name="Olu Bright", **WHOLE_DAY)
    worker = scene.ward.outside_workers.get()
    scene.post("filling:worker", worker, name="Olu Dark")
    scene.monkeypatch.setattr(type(scene.ward), "today", lambda ward: scene.date(5))
    scene.post("privacy:outside_worker", worker)
    assert "Olu" not in str([*scene.ward.events.values(), *scene.ward.outside_workers.values()])
    assert friday(scene).shortfalls() == []


def test_half_a_shift_is_filled_without_a_new_version(scene):
    roster, away = scene.publish(), {"away_from": time(13), "away_until": time(19)}
    ref = scene.ward.shifts.get(code="D").ref
    scene.nurse("Ann").cell_details.create(date=scene.date(4), shift_ref=ref, leave_type=sick_leave(scene.ward), **away)
    post(scene, "give", roster, nurse=scene.nurse("Dee").pk)
    duties = friday(scene)
    assert (duties.shortfalls(), duties.roster_on(scene.date(4))) == ([], roster)
    assert duties.of(scene.nurse("Dee"))[scene.date(4)].hours == 6


def test_an_offer_reaches_those_who_may_take_it_and_she_chooses_among_the_volunteers(scene):
    roster = scene.publish(Ann="DD.....", Dee="...N...")
    tokens = {nurse.name: links.issue(nurse).token for nurse in scene.ward.nurses.all()}

    def own(name):
        return scene.client.get(reverse("own:home", args=[tokens[name]])).text

    post(scene, "offer", roster)
    offer = scene.ward.shifts.get(code="D").offers.get()
    assert ("I can take it" in own("Ann"), "I can take it" in own("Dee")) == (True, False)
    for name in ("Ann", "Cat", "Dee"):
        scene.client.post(reverse("own:volunteer", args=[tokens[name], offer.pk]))
    assert [nurse.name for nurse in offer.volunteers.all()] == ["Ann", "Cat"]
    assert "Ann, Cat" in scene.client.get(scene.ward.get_absolute_url()).text
    post(scene, "give", roster, nurse=scene.nurse("Cat").pk)
    assert ("you are not needed" in own("Ann"), "you are not needed" in own("Cat")) == (True, False)
