from datetime import timedelta

import pytest
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from rosterapp.models import Origin, Run, RunStatus, WorkerHeartbeat
from rosterapp.services.errors import Refusal
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.runs import cancel_run, control, repeat_run, start_run, stop_run
from rosterapp.services.runs.heartbeats import report_alive, report_gone, worker_is_alive
from rosterapp.services.runs.queue import prune_tasks, recover_runs
from tests.runs import FAIR, slow, tiny


def ago(**time):
    return timezone.now() - timedelta(**time)


def changed(run, **fields):
    Run.objects.filter(pk=run.pk).update(**fields)
    return Run.objects.get(pk=run.pk)


@pytest.fixture
def run(ward):
    return start_run(ward, tiny(), "Mei")


@pytest.mark.parametrize("problem", [tiny, slow])
def test_a_double_click_starts_one_run(ward, problem):
    first, second = (start_run(ward, problem(), "Mei", options={"days": (1, 2)}) for _ in range(2))
    assert first == second
    assert DBTaskResult.objects.get().args_kwargs["args"] == [first.pk]


@pytest.mark.parametrize(("needed", "other"), [(2, {}), (1, {"seconds": 5}), (1, {"options": {"hint": FAIR}})])
def test_a_different_request_is_refused_while_one_is_under_way(run, needed, other):
    with pytest.raises(Refusal, match="already under way"):
        start_run(run.ward, tiny(needed), "Mei", **other)
    assert Run.objects.count() == 1


def test_wards_do_not_block_each_other(run, dated_ward):
    assert start_run(dated_ward, tiny(), "Mei") != run


@pytest.mark.parametrize("seconds", [0, 1801])
def test_the_time_is_bounded(ward, seconds):
    with pytest.raises(Refusal, match="30 minutes"):
        start_run(ward, tiny(), "Mei", seconds=seconds)


@pytest.mark.parametrize(
    ("limit", "who", "reason"), [("MAX_ACTIVE_EACH", "Mei", "You already have"), ("MAX_ACTIVE", "Noor", "Try again")]
)
def test_a_full_queue_refuses_until_there_is_room(run, dated_ward, monkeypatch, limit, who, reason):
    monkeypatch.setattr(control, limit, 1)
    with pytest.raises(Refusal, match=reason):
        start_run(dated_ward, tiny(), who)
    assert start_run(run.ward, tiny(), "Mei") == run
    cancel_run(run)
    assert start_run(dated_ward, tiny(), who).is_active


def test_one_users_searches_leave_room_for_another(run, dated_ward, monkeypatch):
    monkeypatch.setattr(control, "MAX_ACTIVE_EACH", 1)
    assert start_run(dated_ward, tiny(), "Noor").is_active


def test_cancelling_frees_the_ward(run):
    assert cancel_run(run)
    assert not cancel_run(run)
    assert start_run(run.ward, tiny(), "Mei") != run


@pytest.mark.parametrize(("best", "status"), [({}, RunStatus.CANCELLED), (FAIR, RunStatus.QUEUED)])
def test_stopping_a_waiting_run_cancels_it_unless_it_has_something_to_keep(run, best, status):
    stop_run(changed(run, best_rows=best))
    assert Run.objects.get().status == status


@pytest.mark.parametrize(("before", "after"), [(10, 60), (60, 300), (300, 900), (1800, 1800)])
def test_a_repeat_has_more_time_and_starts_from_the_roster(run, before, after):
    roster = store_roster(run.ward, tiny(), FAIR, Origin.FEASIBLE, "Mei")
    run = changed(run, status=RunStatus.DONE, seconds=before, roster=roster)
    again = repeat_run(run, "Noor")
    assert (again.seconds, again.options, again.ward_file) == (
        after,
        {"hint": FAIR, "after": run.roster.pk},
        run.ward_file,
    )
    assert repeat_run(run, "Noor") == again


def test_a_failed_run_is_repeated_from_its_best_with_the_same_time(run):
    again = repeat_run(changed(run, status=RunStatus.FAILED, best_rows=FAIR), "Mei")
    assert (again.seconds, again.options) == (60, {"hint": FAIR})


@pytest.mark.parametrize(
    ("silent", "attempts", "status", "tasks"), [(5, 1, "running", 0), (30, 1, "queued", 1), (30, 2, "failed", 0)]
)
def test_a_silent_run_is_retried_once_and_then_failed(run, silent, attempts, status, tasks):
    DBTaskResult.objects.get().claim("a worker")
    changed(run, status=RunStatus.RUNNING, attempts=attempts, heartbeat_at=ago(seconds=silent))
    recover_runs()
    recover_runs()
    assert (Run.objects.get().status, DBTaskResult.objects.ready().count()) == (status, tasks)


def test_a_waiting_run_whose_task_was_lost_gets_one_new_task(run):
    changed(run, heartbeat_at=ago(seconds=30))
    recover_runs()
    DBTaskResult.objects.get().claim("a worker that then died")
    recover_runs()
    recover_runs()
    assert DBTaskResult.objects.ready().count() == 1


def test_old_tasks_are_pruned_unless_they_still_wait(run, dated_ward):
    DBTaskResult.objects.update(status="SUCCESSFUL", started_at=ago(days=2))
    waiting = start_run(dated_ward, tiny(), "Mei")
    DBTaskResult.objects.update(enqueued_at=ago(days=2))
    prune_tasks()
    assert DBTaskResult.objects.get().args_kwargs["args"] == [waiting.pk]


def test_a_worker_is_alive_until_it_leaves_or_falls_silent(db):
    assert not worker_is_alive()
    report_alive("one")
    assert worker_is_alive()
    WorkerHeartbeat.objects.update(seen_at=ago(seconds=30))
    assert not worker_is_alive()
    report_alive("two")
    report_gone("two")
    assert not WorkerHeartbeat.objects.exists()
