"""Keeps the task queue in step with the runs: a run that has lost its worker or its task gets a new one."""

import logging
from datetime import timedelta

from django.db import transaction
from django.db.models import F
from django.db.models.functions import Now
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django_tasks_db.models import DBTaskResult

from rosterapp.models import Run, RunStatus
from rosterapp.models.runs import RunQuerySet
from rosterapp.services.runs.heartbeats import SILENCE
from rosterapp.services.runs.lanes import lane_for

logger = logging.getLogger(__name__)

# The queue stores a task by this name, so it must stay the same for runs that are queued at an upgrade.
TASK = "rosterapp.tasks.carry_out_run"
MAX_ATTEMPTS = 2
KEEP_TASKS = timedelta(days=1)


def enqueue(run_id: int) -> None:
    """The queue is a table, so the task commits with its run. A spare task does no harm: only one can claim the run."""
    for seconds in Run.objects.filter(pk=run_id).values_list("seconds", flat=True):
        import_string(TASK).using(queue_name=lane_for(seconds)).enqueue(run_id)


def fail(runs: RunQuerySet, reason: str) -> None:
    runs.update(status=RunStatus.FAILED, token=None, finished_at=timezone.now(), answer={"message": reason})


@transaction.atomic
def put_back(runs: RunQuerySet, *, counts_as_attempt: bool = True) -> None:
    """End an attempt that gave no answer. The run is tried again, or fails if it has had its attempts."""
    for run in runs.listed().select_for_update():
        this = Run.objects.filter(pk=run.pk)
        if counts_as_attempt and run.attempts >= MAX_ATTEMPTS:
            logger.error("Run %d was cut off again and has failed.", run.pk)
            fail(this, _("The search was cut off twice. The computer may have been restarted or run out of memory."))
            continue
        logger.warning("Run %d was cut off and is queued again.", run.pk)
        attempts = F("attempts") if counts_as_attempt else F("attempts") - 1
        this.update(status=RunStatus.QUEUED, token=None, attempts=attempts, started_at=None, heartbeat_at=Now())
        enqueue(run.pk)


def recover_runs() -> None:
    """Takes the write lock only when there is something to recover."""
    silent = Run.objects.filter(heartbeat_at__lt=Now() - SILENCE)
    if (abandoned := silent.filter(status=RunStatus.RUNNING)).exists():
        put_back(abandoned)
    # A worker can die between taking the task and claiming its run.
    if waiting := set(silent.filter(status=RunStatus.QUEUED).values_list("pk", flat=True)):
        ready = DBTaskResult.objects.ready().filter(task_path=TASK).values_list("args_kwargs", flat=True)
        for run_id in waiting - {arguments["args"][0] for arguments in ready}:
            enqueue(run_id)


def prune_tasks() -> None:
    """Remove finished tasks, and those that a killed worker left "running"."""
    DBTaskResult.objects.filter(started_at__lt=timezone.now() - KEEP_TASKS).delete()
