"""Which background workers are alive. Times are the database's, since machines' clocks differ."""

from datetime import timedelta

from django.db.models.functions import Now

from rosterapp.models import WorkerHeartbeat

SILENCE = timedelta(seconds=20)
"""A worker or a run that gives no sign of life for this long is taken for dead."""


def worker_is_alive() -> bool:
    return WorkerHeartbeat.objects.filter(seen_at__gte=Now() - SILENCE).exists()


def report_alive(name: str) -> None:
    WorkerHeartbeat.objects.update_or_create(name=name, defaults={"seen_at": Now()})
    WorkerHeartbeat.objects.filter(seen_at__lt=Now() - SILENCE).delete()


def report_gone(name: str) -> None:
    WorkerHeartbeat.objects.filter(name=name).delete()
