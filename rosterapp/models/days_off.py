"""The ward's own codes for days off, such as a sleep day after nights."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterapp.models.nurses import Nurse
from rosterapp.models.requests import MAX_OWN_CODE_LENGTH
from rosterapp.models.wards import Ward


class ShownOn(models.TextChoices):
    """Where several fit a day off, the first of these wins. One that was typed comes before them all."""

    AFTER_NIGHTS = "after_nights", _("The first day off after a night")
    HOLIDAYS = "holidays", _("A day off on a public holiday")
    OTHERS = "others", _("Every other day off")
    TYPED = "typed", _("Only where you type it")


class DayOffCode(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="day_off_codes")
    code = models.CharField(_("code"), max_length=MAX_OWN_CODE_LENGTH)
    name = models.CharField(_("name"), max_length=100)
    shown_on = models.CharField(_("shown on"), max_length=16, choices=ShownOn, default=ShownOn.AFTER_NIGHTS)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def key(self) -> str:
        return f"off:{self.pk}"


class NamedDayOff(models.Model):
    """A code that was typed on a day off. It is kept by date, and shows while the nurse has that day off."""

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="named_days_off")
    date = models.DateField()
    code = models.ForeignKey(DayOffCode, models.CASCADE, related_name="typed")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["nurse", "date"], name="one_code_for_each_day_off")]
