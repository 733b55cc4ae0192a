import pytest

from rosterapp.models import Access, LeaveRequest, Membership, RequestKind
from tests.services.requests.sick.scene import scene

__all__ = ["scene"]
pytestmark = pytest.mark.sqlite_only


def test_the_bars_put_the_worst_off_first_and_keep_hours_from_viewers(scene):
    when = scene.date(2)
    LeaveRequest.objects.create(nurse=scene.nurse("Bea"), kind=RequestKind.DAY_OFF, first_day=when, last_day=when)
    roster = scene.publish(Dee="NN..NN.")
    assert "Hours against contract" in scene.client.get(roster.get_absolute_url()).text
    Membership.objects.update(access=Access.VIEWER)
    reply = scene.client.get(roster.get_absolute_url())
    people = reply.context["people"].worst_first
    assert [person.account.nurse.name for person in people] == ["Dee", "Bea", "Cat", "Ann"]
    assert {measure: bar.ahead for measure, bar in people[0].bars.items()} == {"nights": 3, "weekends": 0.5}
    assert "0 of 1" in reply.text
    assert "Hours against contract" not in reply.text
