"""The steps of editing a draft by hand, kept so that each person can undo her own."""

from django.conf import settings
from django.db import models

from rosterapp.models.rosters import Roster


class Edit(models.Model):
    roster = models.ForeignKey(Roster, models.CASCADE, related_name="edits")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    # [row, day, before, after] for each cell.
    cells = models.JSONField(default=list)
    # [row, day, locked afterwards] for each cell.
    locks = models.JSONField(default=list)
    undone = models.BooleanField(default=False)
    # Names the request that last made, undid or redid this, so that one sent twice counts once.
    batch = models.CharField(max_length=64, blank=True)
    at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.roster_id}: {self.cells or self.locks}"
