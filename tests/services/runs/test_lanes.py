import pytest
from django.db.models import F
from django_tasks_db.models import DBTaskResult

from rosterapp.services.requests.sick import repairs
from rosterapp.services.runs import start_run
from rosterapp.services.runs.lanes import HEAD_START, lane_for, next_lane
from tests.runs import tiny


def test_a_sick_call_is_ahead_of_a_usual_search_and_that_of_a_longer_one():
    assert [lane_for(seconds) for seconds in (repairs.SECONDS, 60, 300)] == ["urgent", "short", "default"]


@pytest.mark.parametrize(
    ("waiting", "busy", "taken"),
    [
        ((1800, 15), [], "default"),
        ((1800, 60), ["default"], "short"),
        ((60, 15), ["default", "short"], "urgent"),
        ((1800, 60), ["short"], None),
        ((60, 15), ["urgent"], None),
    ],
)
def test_an_idle_worker_takes_the_oldest_and_a_busy_one_only_a_quicker_run(ward, dated_ward, waiting, busy, taken):
    for each, seconds in zip((ward, dated_ward), waiting, strict=True):
        start_run(each, tiny(), "Mei", seconds=seconds)
    DBTaskResult.objects.update(enqueued_at=F("enqueued_at") - HEAD_START)
    assert next_lane(busy) == taken


def test_a_new_run_is_left_for_an_idle_worker(ward, monkeypatch):
    monkeypatch.setattr("rosterapp.services.runs.lanes.HEAD_START", HEAD_START * 3600)
    start_run(ward, tiny(), "Mei", seconds=15)
    assert (next_lane(["default"]), next_lane([])) == (None, "urgent")
