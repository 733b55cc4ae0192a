"""Which background workers are alive. Times are the database's, since machines' clocks differ."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import InterfaceError, OperationalError, connection
from django.db.models.functions import Now

from rosterapp.models import WorkerHeartbeat

logger = logging.getLogger(__name__)

SILENCE = timedelta(seconds=20)
"""A worker or a run that gives no sign of life for this long is taken for dead."""

leaving = threading.Event()
"""Set when this process's worker has been asked to shut down."""


def worker_is_alive() -> bool:
    return WorkerHeartbeat.objects.filter(seen_at__gte=Now() - SILENCE).exists()


def reported_solver_fault() -> str:
    """What to do, if a live worker cannot load its solvers."""
    faulty = WorkerHeartbeat.objects.filter(seen_at__gte=Now() - SILENCE).exclude(solver_fault="")
    return faulty.values_list("solver_fault", flat=True).first() or ""


def report_alive(name: str, solver_fault: str = "") -> None:
    WorkerHeartbeat.objects.update_or_create(name=name, defaults={"seen_at": Now(), "solver_fault": solver_fault})
    WorkerHeartbeat.objects.filter(seen_at__lt=Now() - SILENCE).delete()


def report_gone(name: str) -> None:
    WorkerHeartbeat.objects.filter(name=name).delete()


@contextmanager
def surviving_outage() -> Iterator[None]:
    """Skip the rest of the block if the database is locked or away. The next query connects afresh."""
    try:
        yield
    except (OperationalError, InterfaceError) as error:
        logger.warning("The database did not answer: %s", str(error).partition("\n")[0])
        connection.close()
        leaving.wait(1)
