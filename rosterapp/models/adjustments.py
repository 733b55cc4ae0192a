"""What is entered by hand in a nurse's hours account or leave."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterapp.models.nurses import Nurse
from rosterapp.models.requests import LeaveType


class AdjustmentKind(models.TextChoices):
    CORRECTION = "correction", _("Correction")
    # Hours: the balance as its day begins, whatever came before. Leave: what is carried into its day's leave year.
    OPENING = "opening", _("Opening balance")
    # The nurse's own full-time entitlement, from its day's leave year on.
    ENTITLEMENT = "entitlement", _("Own entitlement")


class Adjustment(models.Model):
    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="adjustments")
    # Empty for the hours account.
    leave_type = models.ForeignKey(LeaveType, models.CASCADE, null=True, blank=True, related_name="adjustments")
    kind = models.CharField(max_length=16, choices=AdjustmentKind, default=AdjustmentKind.CORRECTION)
    day = models.DateField(_("date"))
    # In hours, or in the unit of the type of leave. Above 0 is in the nurse's favour.
    amount = models.FloatField()
    reason = models.CharField(_("reason"), max_length=200, blank=True)
    created_by = models.CharField(max_length=301, blank=True)

    class Meta:
        ordering = ["day", "pk"]
