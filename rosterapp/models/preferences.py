"""What a user has chosen for themselves, whatever the ward."""

from django.conf import settings
from django.db import models


class Preference(models.Model):
    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="preference")
    # Empty to follow the browser.
    language = models.CharField(max_length=16, blank=True)
