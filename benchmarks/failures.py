"""Kills each part in the middle of a run, and times the recovery: `python -m benchmarks.failures`.

It runs the commands of docker-compose.yml against a throwaway PostgreSQL, and ends in an error if a run is not going
again within a minute, a process is left over, or a roster is lost, doubled or invalid.
"""

import os
import re
import signal
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import django
from django.db import connection
from django.utils import timezone

from benchmarks.stack import Container, Stack
from tests.postgres import Postgres
from tests.runs import slow
from tests.server import MANAGE, children_of, is_running, users_environment, wait_until

LIMIT_SECONDS = 60
LONG_OUTAGE_SECONDS = 30


def descendants(pid: int) -> set[int]:
    return {each for child in children_of(pid) for each in (child, *descendants(child))}


class Drill:
    def __init__(self, stack: Stack, postgres: Any) -> None:
        self.stack, self.postgres = stack, postgres
        self.seen: set[int] = set()
        self.web = self.start("web")
        self.workers = [self.start("worker"), self.start("worker")]

    def start(self, service: str, *more: str) -> Container:
        container = self.stack.start(service, *more)
        wait_until(lambda: self.stack.is_healthy(container), f"the {service} is healthy")
        return container

    def kill(self, container: Container) -> None:
        family = descendants(container.process.pid)
        container.process.kill()
        container.process.wait()
        wait_until(lambda: not any(map(is_running, family)), "its children have gone", LIMIT_SECONDS)

    def solver_of(self, run_id: int) -> tuple[Container, int]:
        begun = rf"Run {run_id} has begun in process (\d+)"
        [found] = [(worker, int(pid)) for worker in self.workers for pid in re.findall(begun, worker.log)]
        return found

    def kill_child(self, run_id: int) -> None:
        os.kill(self.solver_of(run_id)[1], signal.SIGKILL)

    def kill_worker(self, run_id: int) -> None:
        self.kill(self.solver_of(run_id)[0])

    def kill_web(self, _run_id: int, *more: str) -> None:
        self.kill(self.web)
        self.web = self.start("web", *more)

    def restart_database(self, _run_id: int) -> None:
        connection.close()
        self.postgres.restart()

    def crash_database(self, _run_id: int) -> None:
        connection.close()
        self.postgres.stop("immediate")
        time.sleep(LONG_OUTAGE_SECONDS)
        self.postgres.start()

    def move_to_one_machine(self) -> None:
        for worker in self.workers:
            self.kill(worker)
        self.kill_web(0, "--workers=1")

    def measure(self, name: str, fault: Callable[[int], None], *, attempts: int) -> None:
        from rosterapp.models import Roster, Run, Ward
        from rosterapp.services.runs import start_run, stop_run

        before = dict(Roster.objects.values_list("pk", "rows"))
        run = start_run(Ward.objects.get(), slow(), "Benchmark", seconds=1800)
        this = Run.objects.filter(pk=run.pk)
        wait_until(this.filter(progress__has_key="best").exists, "there is a first roster", 300)
        self.seen |= descendants(os.getpid())
        began = time.monotonic()
        fault(run.pk)
        going = this.filter(status="running", attempts__gte=attempts, heartbeat_at__gt=timezone.now())
        wait_until(lambda: going.exists() and self.stack.is_healthy(self.web), "the run goes on", LIMIT_SECONDS)
        took = time.monotonic() - began
        assert took < LIMIT_SECONDS, took
        stop_run(run)
        done = wait_until(this.filter(status="done").first, "the roster is stored")
        assert done.roster.valid
        assert dict(Roster.objects.values_list("pk", "rows")) == before | {done.roster.pk: done.roster.rows}
        print(f"{name:<46} going again after {took:4.1f} s, attempts: {done.attempts}", flush=True)

    def measure_all(self) -> None:
        self.measure("Solver's child killed", self.kill_child, attempts=2)
        self.measure("Web server killed and started", self.kill_web, attempts=1)
        self.measure("PostgreSQL restarted", self.restart_database, attempts=1)
        self.measure(f"PostgreSQL crashed, and away for {LONG_OUTAGE_SECONDS} s", self.crash_database, attempts=1)
        self.measure("One of two workers killed", self.kill_worker, attempts=2)
        self.move_to_one_machine()
        self.measure("Server with its own worker killed and started", self._kill_lone_server, attempts=1)
        self.seen |= descendants(os.getpid())

    def _kill_lone_server(self, run_id: int) -> None:
        self.kill_web(run_id, "--workers=1")


def add_ward(database_url: str, folder: str) -> None:
    os.environ.update(DJANGO_SETTINGS_MODULE="rosterapp.settings", DATABASE_URL=database_url, ROSTERAPP_DATA_DIR=folder)
    django.setup()
    from django.contrib.auth.models import User

    from rosterapp.services.wards.from_file import ward_from_file

    ward_from_file(slow(), User.objects.create(username="benchmark"))


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="rosterapp-benchmark-") as folder, Postgres() as postgres:
        command = Path(folder, "rosterapp")
        command.write_text(f'#!/bin/sh\nexec "{MANAGE[0]}" "{MANAGE[1]}" "$@"\n')
        command.chmod(0o700)
        path = os.pathsep.join([folder, str(Path(sys.executable).parent), os.environ["PATH"]])
        with Stack(postgres.url, Path(folder), users_environment(PATH=path)) as stack:
            drill = Drill(stack, postgres)
            add_ward(postgres.url, folder)
            drill.measure_all()
        wait_until(lambda: not any(map(is_running, drill.seen)), "no process is left", LIMIT_SECONDS)
        print(f"None of the {len(drill.seen)} processes is left, and every roster is whole.")


if __name__ == "__main__":
    main()
