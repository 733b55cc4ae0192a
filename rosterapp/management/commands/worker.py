"""Works through the queue. Unlike `db_worker`, it outlives a database outage and recovers other workers' runs."""

import logging
import signal
import threading
import time
from argparse import ArgumentParser
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from typing import Any, BinaryIO
from uuid import uuid4

from django.core.management.base import BaseCommand
from django.db import connection
from django_tasks_db.management.commands.db_worker import Worker

from rosterapp.planning.child import take_standard_input
from rosterapp.planning.solvers import warming
from rosterapp.services.housekeeping import tidy_up
from rosterapp.services.notices import outbox
from rosterapp.services.runs.heartbeats import SILENCE, leaving, report_alive, report_gone, surviving_outage
from rosterapp.services.runs.lanes import LANES, next_lane
from rosterapp.services.runs.queue import recover_runs
from rosterapp.services.runs.worker.process import standby
from rosterapp.services.runs.worker.solver import solver
from rosterapp.serving.schema import is_up_to_date
from rosterapp.sqlite import checkpoint

logger = logging.getLogger(__name__)

POLL_SECONDS = 0.1
BEAT_SECONDS = 2
UPKEEP_SECONDS = 10
TIDY_SECONDS = 60 * 60


class Command(BaseCommand):
    help = "Work through the queued runs and mail. Start several to do several at once."
    # The web server makes these, and they would load every page's code.
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--watch-stdin", action="store_true", help="Stop when standard input closes.")
        parser.add_argument("--alive-file", type=Path, help="Touch this file every few seconds while all is well.")

    def handle(self, *, watch_stdin: bool, alive_file: Path | None, verbosity: int, **options: Any) -> None:
        if verbosity > 1:
            logging.basicConfig()
            logging.getLogger("rosterapp").setLevel(logging.INFO)
        for number in (signal.SIGINT, signal.SIGTERM):
            # In a thread, because the handler may interrupt a wait on this very event.
            signal.signal(number, lambda *_: threading.Thread(target=leaving.set).start())
        if watch_stdin:
            threading.Thread(target=_leave_at_end_of, args=[take_standard_input()], daemon=True).start()
        solver.check()
        _compile_ahead()
        _wait_for_database()
        name = uuid4().hex
        housekeeper = threading.Thread(target=_keep_house, args=[name, alive_file])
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


def _compile_ahead() -> None:
    """So that the first month is searched as fast as any other."""

    def start_when_free() -> None:
        # The process that seems to be at it may have been killed with the last worker.
        while warming.is_compiling():
            time.sleep(1)
        warming.start_compiling()

    # Asked before the thread starts: this may choose a folder, which the searches must inherit.
    if not warming.is_ready():
        threading.Thread(target=start_when_free, daemon=True).start()


def _wait_for_database() -> None:
    """The web server updates it, and may start later."""
    while not leaving.is_set():
        with surviving_outage():
            if is_up_to_date():
                return
            logger.warning("Waiting for `rosterapp serve` or `rosterapp migrate` to update the database.")
            leaving.wait(BEAT_SECONDS)


def _work(name: str) -> None:
    busy: dict[str, Future[None]] = {}
    with closing(standby), ThreadPoolExecutor(len(LANES) + 1) as threads:
        try:
            while not leaving.is_set():
                for finished in [lane for lane, task in busy.items() if task.done()]:
                    busy.pop(finished).result()
                if not (searching := busy.keys() & LANES.keys()):
                    standby.prepare()
                with surviving_outage():
                    # Looking first spares SQLite the write lock that taking a task needs.
                    if lane := next_lane(searching):
                        busy[lane] = threads.submit(_do_one_task, name, lane)
                    # Mail has a thread of its own, so that a slow mail server and a search never wait for each other.
                    if outbox.QUEUE not in busy and outbox.has_task():
                        busy[outbox.QUEUE] = threads.submit(_do_one_task, name, outbox.QUEUE)
                leaving.wait(POLL_SECONDS)
        finally:
            # After a fault too, the other runs must be put back and not waited for.
            leaving.set()


def _do_one_task(name: str, lane: str) -> None:
    with closing(connection), surviving_outage():
        Worker(
            queue_names=[lane],
            excluded_queue_names=[],
            backend_name="default",
            worker_id=name,
            batch=True,
            max_tasks=1,
            interval=0,
            startup_delay=False,
        ).run()


def _keep_house(name: str, alive_file: Path | None) -> None:
    last_beat = last_tidy = 0.0
    last_upkeep = time.monotonic()
    try:
        while not leaving.is_set():
            with surviving_outage():
                report_alive(name, solver.fault)
                # After an outage or a laptop's sleep every run looks silent, so give them one beat to speak.
                if time.time() - last_beat < SILENCE.total_seconds() / 2:
                    recover_runs()
                last_beat = time.time()
                if alive_file:
                    alive_file.touch()
                if last_beat - last_tidy > TIDY_SECONDS:
                    last_tidy = last_beat
                    tidy_up()
                if time.monotonic() - last_upkeep > UPKEEP_SECONDS:
                    last_upkeep = time.monotonic()
                    solver.check_if_faulty()
                    outbox.recover_mail()
                    checkpoint(connection)
            leaving.wait(BEAT_SECONDS)
        with surviving_outage():
            report_gone(name)
    finally:
        # A worker that nobody can see is better restarted.
        leaving.set()
        connection.close()
