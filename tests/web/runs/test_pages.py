from datetime import timedelta

import pytest
from django.contrib.messages import get_messages
from django.urls import reverse
from django.utils import timezone

from rosterapp.models import Access, Membership, Run
from rosterapp.services.runs import start_run
from rosterapp.services.runs.heartbeats import report_alive
from rosterapp.services.runs.storing import store_generated
from rosterapp.services.runs.worker.progress import summarise
from rosterapp.web.runs.wording import duration
from tests.runs import FAIR, tiny

HTMX = {"HX-Request": "true"}


@pytest.fixture
def run(ward):
    return start_run(ward, tiny(), "Mei")


@pytest.fixture
def working(run):
    report_alive("a worker")
    progress = {"working_on": "Goal 1 of 1", "best": summarise(tiny(), FAIR)}
    Run.objects.update(status="running", attempts=1, progress=progress, started_at=timezone.now())
    return run


def address(run, name="detail"):
    return reverse(f"runs:{name}", args=[run.ward_id, run.pk])


def finish(run, **answer):
    run.status = "done"
    store_generated(run, tiny(), answer)
    run.save()


def test_a_waiting_run_says_what_it_waits_for(signed_in, run, dated_ward):
    assert "is not running" in signed_in.get(address(run)).text
    report_alive("a worker")
    assert "Starting the search" in signed_in.get(address(run)).text
    Run.objects.filter(pk=start_run(dated_ward, tiny(), "Mei").pk).update(status="running")
    assert "Waiting for another ward" in signed_in.get(address(run)).text


def test_with_no_worker_left_the_page_puts_the_run_back(signed_in, run):
    Run.objects.update(status="running", attempts=1, heartbeat_at=timezone.now() - timedelta(seconds=30))
    assert "is not running" in signed_in.get(address(run)).text
    assert Run.objects.get().status == "queued"


def test_the_page_shows_the_goal_the_best_and_the_time(signed_in, working):
    page = signed_in.get(address(working)).text
    for words in ("Goal 1 of 1", "Bea &lt;off&gt;", "Bea has 1 shift too many", "of at most 1 minute", "keep the best"):
        assert words in page


def test_a_poll_holds_no_control_and_speaks_only_when_the_phase_changes(signed_in, working):
    same = signed_in.get(address(working, "progress"), {"phase": "improving"}, headers=HTMX).text
    news = signed_in.get(address(working, "progress"), {"phase": "searching"}, headers=HTMX).text
    assert not any(markup in same for markup in ("run-phase", "<button", "<a "))
    assert "A roster has been found" in news


def test_the_grid_is_sent_only_when_a_better_roster_has_been_found(signed_in, working):
    Run.objects.update(best_rows=FAIR, progress={"found": 2})
    assert 'id="grid"' in signed_in.get(address(working)).text
    polls = (signed_in.get(address(working, "progress"), {"found": found}, headers=HTMX) for found in (1, 2))
    assert ['id="grid"' in poll.text for poll in polls] == [True, False]


def test_a_finished_run_leads_to_its_roster(signed_in, run):
    finish(run, status="feasible", rows=FAIR)
    assert signed_in.get(address(run, "progress"), headers=HTMX)["HX-Refresh"] == "true"
    assert signed_in.get(address(run)).url == run.roster.get_absolute_url()


def test_she_is_told_when_more_time_found_nothing_better(signed_in, run):
    run.options = {"hint": FAIR}
    finish(run, status="feasible", rows=FAIR)
    [message] = get_messages(signed_in.get(address(run)).wsgi_request)
    assert "nothing better" in str(message)


@pytest.mark.parametrize(
    ("state", "heading", "button"),
    [
        ({"status": "done", "answer": {"status": "unknown"}}, "Time ran out", "Try for longer"),
        ({"status": "done", "answer": {"status": "unknown"}, "stop_requested": True}, "Stopped before", "Try for"),
        ({"status": "done", "answer": {"status": "optimal"}}, "has been deleted", None),
        ({"status": "failed", "answer": {"message": "It was cut off."}}, "It was cut off.", "Try again"),
        ({"status": "cancelled"}, "was cancelled", "Try again"),
    ],
)
def test_each_ending_is_told_as_what_it_is(signed_in, run, state, heading, button):
    Run.objects.update(**state)
    page = signed_in.get(address(run)).text
    assert heading in page
    assert button in page if button else address(run, "longer") not in page
    assert "infeasible" not in page


def test_stop_and_cancel(signed_in, working):
    assert "Stopping" in signed_in.post(address(working, "stop"), follow=True).text
    assert signed_in.post(address(working, "cancel")).url == working.ward.get_absolute_url()
    assert Run.objects.get().status == "cancelled"


def test_cancelling_too_late_keeps_the_roster(signed_in, run):
    finish(run, status="feasible", rows=FAIR)
    assert signed_in.post(address(run, "cancel")).url == address(run)
    assert Run.objects.get().roster.rows == FAIR


def test_try_for_longer_starts_one_run_on_a_double_click(signed_in, run):
    finish(run, status="unknown")
    replies = {signed_in.post(address(run, "longer")).url for _ in range(2)}
    assert replies == {address(Run.objects.get(seconds=300))}


@pytest.mark.parametrize("action", ["stop", "cancel", "longer"])
def test_only_an_editor_acts_and_only_by_posting(signed_in, working, action):
    assert signed_in.get(address(working, action)).status_code == 405
    Membership.objects.update(access=Access.VIEWER)
    assert signed_in.post(address(working, action)).status_code == 403
    assert address(working, action) not in signed_in.get(address(working)).text


def test_a_run_is_reached_only_through_its_own_ward(signed_in, run, dated_ward):
    assert signed_in.get(reverse("runs:detail", args=[dated_ward.pk, run.pk])).status_code == 404


def test_durations():
    assert [duration(seconds) for seconds in (0, 61, 300)] == ["0 seconds", "1 minute 1 second", "5 minutes"]
