"""Starting, stopping, cancelling and repeating a run."""

import json

from django.contrib.contenttypes.models import ContentType
from django.db import transaction
from django.db.models.functions import Now
from django.utils import timezone
from django.utils.translation import gettext as _

from rosterapp.models import Run, RunPurpose, RunStatus, Ward
from rosterapp.models.run_json import PurposeOptions
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_problem
from rosterapp.services.accounts.languages import present_language
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.runs import SearchCancelled, SearchStopped
from rosterapp.services.runs.queue import enqueue

MAX_SECONDS = 30 * 60
LONGER_SECONDS = (60, 5 * 60, 15 * 60, MAX_SECONDS)
MAX_ACTIVE_EACH = 5
MAX_ACTIVE = 50


@transaction.atomic
def start_run(
    ward: Ward,
    problem: Problem,
    who: str,
    *,
    purpose: RunPurpose = RunPurpose.GENERATE,
    seconds: int = 60,
    options: PurposeOptions | None = None,
) -> Run:
    """Queue a run. A ward has one at a time, and asking for the same again returns the one under way."""
    if not 1 <= seconds <= MAX_SECONDS:
        raise Refusal(_("A search can take from 1 second to %(most)d minutes.") % {"most": MAX_SECONDS // 60})
    asked = {"purpose": purpose, "ward_file": problem.ward.as_json(), "options": options or {}, "seconds": int(seconds)}
    # As the database will give it back, so that the two can be compared.
    asked = json.loads(json.dumps(asked))
    Ward.objects.select_for_update().get(pk=ward.pk)
    if active := Run.objects.active().filter(ward=ward).first():
        if all(getattr(active, field) == value for field, value in asked.items()):
            return active
        raise Refusal(_("A search is already under way for this ward. Wait for it to finish, or cancel it first."))
    _check_room(who)
    run = Run.objects.create(ward=ward, started_by=who, language=present_language(), heartbeat_at=Now(), **asked)
    enqueue(run.pk)
    return Run.objects.get(pk=run.pk)


def _check_room(who: str) -> None:
    # Two wards have no row in common to lock. Locking Run's content type makes their requests count one at a time.
    ContentType.objects.select_for_update().filter(app_label="rosterapp", model="run").first()
    starters = list(Run.objects.active().values_list("started_by", flat=True))
    if starters.count(who) >= MAX_ACTIVE_EACH:
        raise Refusal(
            _("You already have %(count)d searches under way. Wait for one to finish, or cancel one.")
            % {"count": MAX_ACTIVE_EACH}
        )
    if len(starters) >= MAX_ACTIVE:
        raise Refusal(
            _("%(count)d searches are already waiting or under way. Try again in a few minutes.")
            % {"count": MAX_ACTIVE}
        )


def stop_run(run: Run) -> None:
    """End the search early and keep its best. One that has not begun has nothing to keep, and is cancelled."""
    this = Run.objects.active().filter(pk=run.pk)
    if this.filter(stop_requested=False).exists():
        SearchStopped().record(run.ward)
    this.filter(status=RunStatus.QUEUED, best_rows={}).update(status=RunStatus.CANCELLED, finished_at=timezone.now())
    this.update(stop_requested=True)


def cancel_run(run: Run) -> bool:
    """End the search and keep nothing. False if it had already ended."""
    this = Run.objects.active().filter(pk=run.pk)
    if not this.update(status=RunStatus.CANCELLED, token=None, best_rows={}, finished_at=timezone.now()):
        return False
    SearchCancelled().record(run.ward)
    return True


def longer_seconds(run: Run) -> int:
    """The time limit for a repeat: the next longer one, or the same again if the run failed or was cancelled."""
    if run.status != RunStatus.DONE:
        return run.seconds
    return next((seconds for seconds in LONGER_SECONDS if seconds > run.seconds), MAX_SECONDS)


def repeat_run(run: Run, who: str) -> Run:
    """Search the same ward file again, starting from the best that this run reached."""
    if run.is_active:
        return run
    rows = run.roster.rows if run.roster else run.best_rows
    options = run.options_from(rows)
    if run.roster and run.purpose == RunPurpose.GENERATE:
        options = {**options, "after": run.roster.pk}
    problem = parse_problem(run.ward_file)
    return start_run(
        run.ward, problem, who, purpose=RunPurpose(run.purpose), seconds=longer_seconds(run), options=options
    )
