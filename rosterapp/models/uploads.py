"""A spreadsheet between its upload and its import."""

from django.db import models

from rosterapp.models.wards import Ward


class Upload(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="uploads")
    # What she meant it as: "staff", "leave", "wishes" or "roster".
    kind = models.CharField(max_length=16)
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    created_at = models.DateTimeField(auto_now_add=True)
