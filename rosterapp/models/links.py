"""A nurse's private links."""

from django.db import models

from rosterapp.models.nurses import Nurse


class NurseLink(models.Model):
    """The row outlives revoking, so that her calendar's numbering goes on under a new link."""

    nurse = models.OneToOneField(Nurse, models.CASCADE, related_name="link")
    # Both are null while she has no link. They are kept readable, so that a lost slip can be printed again.
    token = models.CharField(max_length=64, null=True, blank=True, unique=True)
    feed_token = models.CharField(max_length=64, null=True, blank=True, unique=True)
    issued_at = models.DateTimeField(null=True)
    opened_at = models.DateTimeField(null=True, blank=True)
    # Counted here, because a request that is withdrawn leaves no row to count.
    sent_on = models.DateField(null=True)
    sent = models.PositiveIntegerField(default=0)
    # By ISO date, what her calendar was last told: [digest, sequence number, time of the change].
    events = models.JSONField(default=dict)

    def __str__(self) -> str:
        return self.nurse.name

    @property
    def is_unused(self) -> bool:
        """The page has not been opened since this link was made."""
        return not (self.opened_at and self.issued_at and self.opened_at >= self.issued_at)
