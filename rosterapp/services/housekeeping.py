"""Removes what is no longer needed. Every worker does this each hour, and doing it twice does no harm."""

from datetime import timedelta

from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from rosterapp.models import Run
from rosterapp.services.imports.uploads import forget_old_uploads
from rosterapp.services.notices.outbox import prune_notices
from rosterapp.services.runs.queue import prune_tasks

KEEP_RUNS = timedelta(days=30)


def tidy_up() -> None:
    forget_old_uploads()
    SessionStore.clear_expired()
    prune_tasks()
    prune_runs()
    prune_notices()


def prune_runs() -> None:
    """Each holds a whole ward file. Its roster has a copy of its own, and stays."""
    before = timezone.now() - KEEP_RUNS
    searches_for_fixes = Run.objects.exclude(finished_at__lt=before).filter(options__has_key="proof")
    still_needed = list(searches_for_fixes.values_list("options__proof", flat=True))
    Run.objects.filter(finished_at__lt=before).exclude(pk__in=still_needed).delete()
