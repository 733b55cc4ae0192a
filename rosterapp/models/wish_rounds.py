"""The time in which nurses mark their wishes for one period."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterapp.models.wards import Ward
from rosterapp.planning.words import span_of_dates


class WishRound(models.Model):
    """Its wishes are the ward's wishes on its dates, however they came in. A ward's rounds never overlap."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="wish_rounds")
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"))
    # The last day on which nurses can change their wishes.
    closes_on = models.DateField(_("closing date"))
    wishes_each = models.PositiveSmallIntegerField(_("wishes each"), default=4)

    class Meta:
        ordering = ["first_day"]

    def __str__(self) -> str:
        return span_of_dates(self.first_day, self.last_day)

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1
