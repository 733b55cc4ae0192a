"""One worker's attempt at a run. Every write depends on the token, so one that has lost the run changes nothing."""

import logging
from collections.abc import Callable
from contextlib import closing
from time import monotonic
from uuid import UUID, uuid4

from django.conf import settings
from django.db import transaction
from django.db.models import F
from django.db.models.functions import Now
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from rosterapp.models import Run, RunStatus, Ward
from rosterapp.models.runs import RunQuerySet
from rosterapp.planning.child import Answered, Failed, ProgressUpdate
from rosterapp.planning.fields import WardFileError
from rosterapp.planning.reading import parse_problem
from rosterapp.services.errors import Refusal
from rosterapp.services.runs.fixes.searching import search_for_fixes
from rosterapp.services.runs.heartbeats import leaving, surviving_outage
from rosterapp.services.runs.queue import fail, put_back
from rosterapp.services.runs.worker.process import Child, standby
from rosterapp.services.runs.worker.progress import summarise
from rosterapp.services.runs.worker.purposes import PURPOSES
from rosterapp.services.runs.worker.solver import solver

logger = logging.getLogger(__name__)

POLL_SECONDS = 0.2
WRITE_SECONDS = 0.5
GRACE_SECONDS = 25
"""How long a job may go on after its time is up, or after it was asked to stop, before it is taken for hung."""


def carry_out(run_id: int) -> None:
    """Do the run, unless it has been cancelled or another worker has it."""
    token = uuid4()
    waiting = Run.objects.filter(pk=run_id, status=RunStatus.QUEUED)
    now = {"started_at": timezone.now(), "heartbeat_at": Now()}
    if not waiting.update(status=RunStatus.RUNNING, token=token, attempts=F("attempts") + 1, **now):
        return
    language = settings.LANGUAGE_CODE
    with surviving_outage():
        language = _held(run_id, token).values_list("language", flat=True).first() or language
    with translation.override(language):
        _attempt(run_id, token)


def _attempt(run_id: int, token: UUID) -> None:
    try:
        _require_solver()
        with surviving_outage():
            if run := _held(run_id, token).first():
                Attempt(run, token).see_through()
    except (Refusal, WardFileError) as reason:
        fail(_held(run_id, token), str(reason))
    except Exception:
        logger.exception("Run %d has failed.", run_id)
        fail(_held(run_id, token), _our_fault())


def _held(run_id: int, token: UUID) -> RunQuerySet:
    """The run while this token still holds it, and no row after that."""
    return Run.objects.filter(pk=run_id, token=token)


def _require_solver() -> None:
    if fault := solver.check_if_faulty():
        words = _("Ward Roster is not fully installed. Pass this on to whoever looks after the computer: %(fault)s")
        raise Refusal(words % {"fault": fault})


def _our_fault() -> str:
    return _("A fault in the application ended the search. Whoever looks after it will find the details in its log.")


class Attempt:
    def __init__(self, run: Run, token: UUID) -> None:
        self._run = run
        self._held = _held(run.pk, token)
        self._purpose = PURPOSES[run.purpose]
        self._problem = parse_problem(run.ward_file)
        self._deadline = monotonic() + run.seconds + GRACE_SECONDS
        self._stopping = False
        self._unwritten: ProgressUpdate = {}
        self._next_write = 0.0

    def see_through(self) -> None:
        run = self._run
        with closing(standby.take()) as child:
            child.begin(self._purpose.job, run.ward_file, run.options_from(run.best_rows), run.seconds)
            logger.info("Run %d has begun in process %d.", run.pk, child.pid)
            ending = self._watch(child)
        if ending is not None and "answer" in ending:
            answer = ending["answer"]
            _retry_through_outage(lambda: self._finish(answer))
            return
        _retry_through_outage(self._write_progress)
        if ending is None:
            _retry_through_outage(lambda: put_back(self._held, counts_as_attempt=not leaving.is_set()))
        else:
            reason = ending["error"] or _our_fault()
            _retry_through_outage(lambda: fail(self._held, reason))

    def _watch(self, child: Child) -> Answered | Failed | None:
        """The child's last message. None if it dies, or the attempt is given up, before that."""
        while True:
            for message in child.messages(POLL_SECONDS):
                if message is None or "progress" not in message:
                    return message
                self._unwritten |= message["progress"]
            if leaving.is_set() or monotonic() > self._deadline:
                return None
            began = monotonic()
            with surviving_outage():
                if not self._keep_in_touch(child):
                    return None
            # Time spent waiting for the database does not count towards the child's deadline.
            self._deadline += monotonic() - began

    def _keep_in_touch(self, child: Child) -> bool:
        """False once the run has been cancelled or given to another worker."""
        stop_requested = self._held.values_list("stop_requested", flat=True).first()
        if stop_requested is None:
            return False
        if stop_requested and not self._stopping:
            self._stopping = True
            self._deadline = min(self._deadline, monotonic() + GRACE_SECONDS)
            child.ask_to_stop()
        is_first_roster = "rows" in self._unwritten and "best" not in self._run.progress
        if is_first_roster or monotonic() >= self._next_write:
            self._write_progress()
        return True

    def _write_progress(self) -> None:
        progress, changes = self._run.progress, {}
        if "working_on" in self._unwritten:
            progress["working_on"] = self._unwritten["working_on"]
        if rows := self._unwritten.get("rows"):
            progress["best"], changes["best_rows"] = summarise(self._problem, rows), rows
            progress["found"] = progress.get("found", 0) + 1
        self._held.update(heartbeat_at=Now(), progress=progress, **changes)
        self._unwritten = {}
        self._next_write = monotonic() + WRITE_SECONDS

    @transaction.atomic
    def _finish(self, answer: object) -> None:
        # Pages lock the ward and then the run. The other order could deadlock with "Cancel".
        Ward.objects.select_for_update().filter(pk=self._run.ward_id).first()
        if self._held.update(status=RunStatus.DONE, token=None, best_rows={}, finished_at=timezone.now()):
            run = Run.objects.get(pk=self._run.pk)
            self._purpose.store(run, self._problem, answer)
            run.save(update_fields=["answer", "roster"])
            if "clash" in run.answer and not run.stop_requested:
                search_for_fixes(run, run.started_by)


def _retry_through_outage(write: Callable[[], None]) -> None:
    """Wait out a locked or restarting database, so that finished work is not lost."""
    while True:
        with surviving_outage():
            write()
            return
        if leaving.is_set():
            return
