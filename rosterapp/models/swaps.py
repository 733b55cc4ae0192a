"""Two nurses' exchange of shifts in a published roster."""

from dataclasses import dataclass
from datetime import date

from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterapp.models.nurses import Nurse
from rosterapp.models.wards import Ward


class SwapStatus(models.TextChoices):
    PROPOSED = "proposed", _("Waiting for the colleague")
    ACCEPTED = "accepted", _("Waiting for the head nurse")
    APPROVED = "approved", _("Approved")
    REFUSED = "refused", _("Declined by the colleague")
    DECLINED = "declined", _("Declined by the head nurse")
    WITHDRAWN = "withdrawn", _("Withdrawn")
    OVERTAKEN = "overtaken", _("Lapsed: the roster has changed")
    EXPIRED = "expired", _("Lapsed: the day has passed")


OPEN = [SwapStatus.PROPOSED, SwapStatus.ACCEPTED]


@dataclass(frozen=True)
class SwapDay:
    """What each of the two had on a date when the swap was proposed, in words."""

    when: date
    asker: str
    colleague: str


class SwapQuerySet(models.QuerySet["Swap"]):
    def of(self, ward: Ward) -> "SwapQuerySet":
        return self.filter(asker__ward=ward).select_related("asker", "colleague")

    def involving(self, nurse: Nurse) -> "SwapQuerySet":
        return self.of(nurse.ward).filter(models.Q(asker=nurse) | models.Q(colleague=nurse))

    def open(self) -> "SwapQuerySet":
        return self.filter(status__in=OPEN)


class Swap(models.Model):
    """The two exchange their cells on each of its dates. It names no version, so it outlives changes to other cells."""

    asker = models.ForeignKey(Nurse, models.CASCADE, related_name="swaps_asked")
    colleague = models.ForeignKey(Nurse, models.CASCADE, related_name="swaps_offered")
    # The same date twice for a swap within one day.
    asker_day = models.DateField()
    colleague_day = models.DateField()
    # For each date, the asker's cell and the colleague's: as compared with later versions, and as shown.
    cells = models.JSONField(default=list)
    labels = models.JSONField(default=list)
    status = models.CharField(max_length=16, choices=SwapStatus, default=SwapStatus.PROPOSED)
    # The head nurse's words to both.
    answer = models.CharField(_("message to both nurses"), max_length=500, blank=True)
    decided_by = models.CharField(max_length=301, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = SwapQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    @property
    def dates(self) -> list[date]:
        return sorted({self.asker_day, self.colleague_day})

    @property
    def days(self) -> list[SwapDay]:
        return [SwapDay(when, *pair) for when, pair in zip(self.dates, self.labels, strict=True)]

    @property
    def is_open(self) -> bool:
        return self.status in OPEN
