"""A ward's history."""

from django.db import models

from rosterapp.models.nurses import Nurse
from rosterapp.models.wards import Ward


class Event(models.Model):
    """One line of a ward's history. services.history writes and words it."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="events")
    at = models.DateTimeField(auto_now_add=True)
    # A name rather than a link to an account, because a nurse with a private link has no account.
    who = models.CharField(max_length=301)
    # Set where it was done by a nurse, through their private link.
    nurse = models.ForeignKey(Nurse, models.SET_NULL, null=True, blank=True, related_name="+")
    # The key of an action, and that action's fields. Both are empty in lines that release 1.0 wrote.
    action = models.CharField(max_length=64, blank=True)
    values = models.JSONField(default=dict, blank=True)
    # The sentence as it read when it was written. Pages show it only where there is no action to word afresh.
    text = models.TextField()

    class Meta:
        ordering = ["-pk"]
