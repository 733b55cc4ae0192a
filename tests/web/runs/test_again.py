import pytest

from rosterapp.models import Run
from tests.services.requests.sick.scene import scene

__all__ = ["scene"]
pytestmark = pytest.mark.sqlite_only


def test_generating_again_starts_from_the_roster_and_marks_what_differs(scene):
    roster = scene.publish()
    scene.sick("Ann", 4)
    scene.post("months:again", roster)
    options = Run.objects.get().options
    assert options["stay_close"]
    assert options["hint"] == roster.rows | {"Ann": ["D", "D", "OFF", "OFF", "LEAVE", "OFF", "OFF"]}
    draft = scene.work().roster
    reply = scene.client.get(draft.get_absolute_url())
    rows = enumerate(roster.rows.items())
    differ = {
        (row, day): was for row, (name, old) in rows for day, was in enumerate(old) if draft.rows[name][day] != was
    }
    assert reply.context["grid"].moved == differ
    assert differ[0, 4] == "D"
    assert f"{len(differ)} cells differ from" in reply.text


def test_a_different_one_starts_afresh_with_another_seed(scene):
    roster = scene.publish()
    scene.post("months:again", roster, different="")
    options = Run.objects.get().options
    assert (options["seed"], "hint" in options, "after" in options) == (roster.pk, False, False)
