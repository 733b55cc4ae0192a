"""A background worker's sign of life."""

from django.db import models


class WorkerHeartbeat(models.Model):
    name = models.CharField(max_length=64, unique=True)
    seen_at = models.DateTimeField()
    # Why it cannot search, and what to do about that. Empty if it can.
    solver_fault = models.TextField(blank=True, default="")
