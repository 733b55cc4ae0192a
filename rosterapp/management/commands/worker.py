"""Works through the queue. Unlike `db_worker`, it outlives a database outage and recovers other workers' runs."""

import logging
import signal
import threading
import time
from argparse import ArgumentParser
from contextlib import closing
from typing import Any, BinaryIO
from uuid import uuid4

from django.core.management.base import BaseCommand
from django.db import connection
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult

from rosterapp.planning.child import take_standard_input
from rosterapp.services.runs.process import standby
from rosterapp.services.runs.queue import prune_tasks, recover_runs
from rosterapp.services.workers import SILENCE, leaving, report_alive, report_gone, surviving_outage

POLL_SECONDS = 0.1
BEAT_SECONDS = 2


class Command(BaseCommand):
    help = "Work through the queued runs, one at a time. Start several to do several at once."
    # The web server makes these, and they would load every page's code.
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--watch-stdin", action="store_true", help="Stop when standard input closes.")

    def handle(self, *, watch_stdin: bool, verbosity: int, **options: Any) -> None:
        if verbosity > 1:
            logging.basicConfig()
            logging.getLogger("rosterapp").setLevel(logging.INFO)
        for number in (signal.SIGINT, signal.SIGTERM):
            # In a thread, because the handler may interrupt a wait on this very event.
            signal.signal(number, lambda *_: threading.Thread(target=leaving.set).start())
        if watch_stdin:
            threading.Thread(target=_leave_at_end_of, args=[take_standard_input()], daemon=True).start()
        name = uuid4().hex
        housekeeper = threading.Thread(target=_keep_house, args=[name])
        housekeeper.start()
        try:
            _work(name)
        finally:
            leaving.set()
            housekeeper.join()


def _leave_at_end_of(stream: BinaryIO) -> None:
    try:
        stream.read()
    finally:
        leaving.set()


def _work(name: str) -> None:
    with closing(standby):
        while not leaving.is_set():
            standby.prepare()
            with surviving_outage():
                # Looking first spares SQLite the write lock that taking a task needs.
                if DBTaskResult.objects.ready().exists():
                    _do_one_task(name)
            leaving.wait(POLL_SECONDS)


def _do_one_task(name: str) -> None:
    Worker(
        queue_names=["*"],
        excluded_queue_names=[],
        backend_name="default",
        worker_id=name,
        batch=True,
        max_tasks=1,
        interval=0,
        startup_delay=False,
    ).run()


def _keep_house(name: str) -> None:
    last_beat = 0.0
    try:
        while not leaving.is_set():
            with surviving_outage():
                report_alive(name)
                # After an outage or a laptop's sleep every run looks silent, so give them one beat to speak.
                if time.time() - last_beat < SILENCE.total_seconds() / 2:
                    recover_runs()
                    prune_tasks()
                last_beat = time.time()
            leaving.wait(BEAT_SECONDS)
        with surviving_outage():
            report_gone(name)
    finally:
        # A worker that nobody can see is better restarted.
        leaving.set()
        connection.close()
