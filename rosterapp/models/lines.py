"""Who holds which line of a master plan, beyond the names that it was made with."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterapp.models.rosters import Roster


class LineChangeKind(models.TextChoices):
    SWAP = "swap", _("Swap")
    TAKEOVER = "takeover", _("Empty line taken")
    CHOSEN = "chosen", _("Chosen around leave")


class LineChange(models.Model):
    """Nurses take one another's lines from a date. The plan's own rows are not touched."""

    plan = models.ForeignKey(Roster, models.CASCADE, related_name="line_changes")
    kind = models.CharField(max_length=16, choices=LineChangeKind)
    first_day = models.DateField()
    # Pairs of nurse ids: who takes whose line. Everyone named is once on each side, so no line is ever held twice.
    takes = models.JSONField()
    created_by = models.CharField(max_length=301)

    class Meta:
        ordering = ["first_day", "pk"]
