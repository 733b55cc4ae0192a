"""A background worker's sign of life."""

from django.db import models


class WorkerHeartbeat(models.Model):
    name = models.CharField(max_length=64, unique=True)
    seen_at = models.DateTimeField()
