import pytest
from django.urls import reverse

from rosterapp.models import LeaveRequest, RequestKind
from rosterapp.services.requests.filling.reasons import CellReasons
from rosterapp.services.requests.sick.live_roster import LiveRoster
from rosterapp.services.rosters.versions import draft_from

pytestmark = pytest.mark.sqlite_only


def why(scene, roster, name, day):
    return CellReasons.of(LiveRoster(roster), scene.nurse(name), scene.date(day))


def address(scene, roster, name, day, route="cells:edit"):
    return reverse(route, args=[scene.ward.pk, roster.pk, scene.nurse(name).pk, scene.date(day).isoformat()])


def wish_off(scene, name, day):
    when = scene.date(day)
    LeaveRequest.objects.create(nurse=scene.nurse(name), kind=RequestKind.DAY_OFF, first_day=when, last_day=when)


def test_a_shift_is_held_by_its_cover_and_only_the_rested_can_take_it(scene):
    wish_off(scene, "Bea", 4)
    roster = scene.publish(Dee="...N...")
    found = why(scene, roster, "Ann", 4)
    assert found.alternatives[0].musts == ["1 nurse short on Day, Friday 8 January (“Day cover”)."]
    # Bea may, but wished to be off, so she comes second.
    assert [(one.nurse.name, len(one.trial.goals)) for one in found.takers] == [("Cat", 0), ("Bea", 1)]
    [unable] = found.unable
    assert (unable.nurse.name, "No day after a night" in unable.trial.musts[0]) == ("Dee", True)
    page = scene.client.get(address(scene, roster, "Ann", 4)).text
    assert all(words in page for words in ("Who could take it instead", "Why 1 nurse cannot", 'name="note"'))


def test_wishes_leave_locks_and_the_past_are_named(scene):
    wish_off(scene, "Bea", 4)
    wish_off(scene, "Bea", 3)
    scene.sick("Dee", 5)
    draft = draft_from(scene.publish(), "owner")
    draft.locks = [[2, 5]]
    cells = ("Bea", 4), ("Bea", 3), ("Dee", 5), ("Cat", 5), ("Ann", 0)
    assert [why(scene, draft, *cell).reasons[0].sentence for cell in cells] == [
        "Bea wished not to be on duty, and that is granted.",
        "Bea wished not to be on duty, and that is not granted.",
        "Leave is booked.",
        "It is locked in the editor.",
        "This day is past, or its shift has begun.",
    ]


def test_a_swap_is_made_only_in_a_draft_and_only_with_someone_who_may(scene):
    published = scene.publish(Dee="...N...")
    draft = draft_from(published, "owner")
    for roster, name, holder in ((published, "Cat", "Ann"), (draft, "Dee", "Ann"), (draft, "Cat", "Cat")):
        scene.client.post(address(scene, roster, "Ann", 4, "cells:swap"), {"colleague": scene.nurse(name).pk})
        roster.refresh_from_db()
        assert [name for name, row in roster.rows.items() if row[4] == "D"] == [holder]
