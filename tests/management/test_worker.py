"""Real workers and the real solver, killed in the middle of a run."""

import json
import os
import re
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import timedelta

import pytest
from django.db import connection, connections, transaction
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from rosterapp.models import Roster, Run, WorkerHeartbeat
from rosterapp.services.requests.sick import repairs
from rosterapp.services.runs import start_run, stop_run
from rosterapp.services.runs.heartbeats import worker_is_alive
from rosterapp.services.runs.queue import enqueue
from tests.runs import BEST, ROOT, slow, tiny
from tests.server import wait_until

pytestmark = pytest.mark.django_db(transaction=True)
KILL = getattr(signal, "SIGKILL", signal.SIGTERM)


class Worker:
    def __init__(self, database, log):
        self._log = log
        options = ["--watch-stdin", "--verbosity=2", "--settings=tests.management.worker_settings"]
        with log.open("wb") as errors:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "rosterapp", "worker", *options],
                cwd=ROOT,
                env=os.environ | {"TEST_DATABASE": json.dumps(database)},
                stdin=subprocess.PIPE,
                stderr=errors,
            )

    @property
    def log(self):
        return self._log.read_text(encoding="utf-8", errors="replace")

    @property
    def children(self):
        return [int(pid) for pid in re.findall(r"begun in process (\d+)", self.log)]

    def leave(self):
        self.process.stdin.close()
        return self.process.wait(30)


@pytest.fixture
def database(transactional_db, tmp_path, monkeypatch):
    """Settings by which another process reaches the test's data. SQLite's is moved from memory to a file."""
    if connection.vendor != "sqlite":
        yield connection.settings_dict
        return
    path = str(tmp_path / "shared.sqlite3")
    connection.ensure_connection()
    with closing(sqlite3.connect(path)) as file:
        connection.connection.backup(file)
    with monkeypatch.context() as patch:
        patch.setattr(connections["default"], "connection", None)
        patch.setitem(connection.settings_dict, "NAME", path)
        connection.ensure_connection()
        yield {**connection.settings_dict, "OPTIONS": {**connection.settings_dict["OPTIONS"], "timeout": 0.5}}
        connection.close()


@pytest.fixture
def start_worker(database, tmp_path):
    started = []

    def start():
        started.append(Worker(database, tmp_path / f"worker-{len(started)}.log"))
        return started[-1]

    yield start
    for worker in started:
        worker.process.kill()
        worker.leave()
        print(worker.log)


def reaches(**state):
    return wait_until(Run.objects.filter(**state).first, f"the run has {state}")


def is_running(pid):
    if sys.platform == "win32":
        return f'"{pid}"' in subprocess.run(["tasklist", "/fo", "csv"], capture_output=True, text=True).stdout
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout.strip()
    return bool(state) and not state.startswith("Z")


def test_a_killed_worker_takes_its_child_along_and_another_finishes_the_run(start_worker, ward):
    run = start_run(ward, slow(), "Mei", seconds=600)
    first = start_worker()
    reaches(progress__has_key="best")
    assert is_running(first.children[0])
    first.process.kill()
    wait_until(lambda: not is_running(first.children[0]), "the child has gone")

    best = Run.objects.get().best_rows
    Run.objects.update(heartbeat_at=timezone.now() - timedelta(seconds=30))
    stop_run(run)
    start_worker()
    run = reaches(status="done")
    assert (run.attempts, run.roster.rows, run.roster.valid) == (2, best, True)


def test_a_killed_child_is_replaced_once_and_the_worker_goes_on(start_worker, ward):
    start_run(ward, slow(), "Mei", seconds=600)
    worker = start_worker()
    reaches(progress__has_key="working_on")
    os.kill(worker.children[0], KILL)
    os.kill(wait_until(lambda: worker.children[1:], "the second attempt")[0], KILL)
    assert "cut off twice" in reaches(status="failed").answer["message"]
    start_run(ward, tiny(), "Mei")
    assert reaches(status="done").roster == Roster.objects.get()


def test_closing_standard_input_puts_the_run_back_and_leaves_nothing(start_worker, ward):
    start_run(ward, slow(), "Mei", seconds=600)
    worker = start_worker()
    reaches(progress__has_key="working_on")
    assert worker.leave() == 0
    assert Run.objects.values_list("status", "attempts").get() == ("queued", 0)
    assert not worker_is_alive()
    assert not is_running(worker.children[0])


def test_a_long_search_does_not_hold_up_another_wards_sick_call(start_worker, ward, dated_ward):
    long = start_run(ward, slow(), "Mei", seconds=1800)
    worker = start_worker()
    reaches(progress__has_key="working_on")
    start_run(dated_ward, tiny(), "Noor", seconds=repairs.SECONDS)
    assert reaches(ward=dated_ward, status="done").roster.rows == BEST
    long.refresh_from_db()
    assert (long.status, long.attempts, is_running(worker.children[0])) == ("running", 1, True)


def test_two_workers_with_a_task_each_solve_the_run_once(start_worker, ward):
    workers = [start_worker(), start_worker()]
    wait_until(lambda: WorkerHeartbeat.objects.count() == 2, "both are up")
    with transaction.atomic():
        enqueue(start_run(ward, tiny(), "Mei").pk)
    wait_until(lambda: DBTaskResult.objects.finished().count() == 2, "both tasks are done")
    assert sum(len(worker.children) for worker in workers) == 1
    assert Roster.objects.get().rows == BEST


@pytest.mark.sqlite_only
def test_a_run_outlasts_a_locked_database(start_worker, ward):
    run = start_run(ward, slow(), "Mei", seconds=600)
    worker = start_worker()
    reaches(progress__has_key="best")
    with transaction.atomic():
        stop_run(run)
        wait_until(lambda: worker.log.count("database is locked") >= 2, "the worker has met the lock")
    run = reaches(status="done")
    assert (run.attempts, run.roster.valid, worker.process.poll()) == (1, True, None)
