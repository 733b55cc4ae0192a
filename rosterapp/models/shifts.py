"""A ward's shifts, the cover that each needs, and its public holidays."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterapp.models.refs import Ref
from rosterapp.models.wards import Ward
from rosterapp.planning.fields import MINUTES_A_DAY
from rosterapp.planning.limits import MAX_CODE_LENGTH
from rosterapp.planning.wardfile import OtherTimes, Shift


class ShiftType(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="shifts")
    code = models.CharField(_("letter"), max_length=MAX_CODE_LENGTH)
    name = models.CharField(_("name"), max_length=200)
    start = models.TimeField(_("starts"))
    end = models.TimeField(_("ends"))
    # Below 0 only where a ward file pays a shift for more than its length.
    break_minutes = models.SmallIntegerField(_("unpaid break in minutes"), default=0)
    # The times that it had before those above, oldest first, as a ward file's `other_times` with `last` alone.
    earlier_times = models.JSONField(default=list, blank=True)
    colour = models.CharField(_("colour"), max_length=7)
    fixed_only = models.BooleanField(_("only when booked, like supervision or a study day"), default=False)
    cover_is_goal = models.BooleanField(_("cover is the first goal, not a must"), default=False)
    # Whether, say, an early and a late together take the place of one person on this long day.
    shorter_shifts_count = models.BooleanField(default=False)
    position = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["position", "pk"]
        constraints = [models.UniqueConstraint(fields=["ward", "code"], name="one_shift_for_each_code")]

    def __str__(self) -> str:
        return self.name

    @property
    def ref(self) -> str:
        return str(Ref("shift", self.pk))

    @property
    def length(self) -> int:
        """In minutes, the break included."""
        minutes = (self.end.hour - self.start.hour) * 60 + self.end.minute - self.start.minute
        return minutes % MINUTES_A_DAY or MINUTES_A_DAY

    def as_shift(self) -> Shift:
        """With its latest times. For those of a given date, see `dated`."""
        return Shift(
            code=self.code,
            name=self.name,
            start=f"{self.start:%H:%M}",
            end=f"{self.end:%H:%M}",
            paid_minutes=self.length - self.break_minutes,
            fixed_only=self.fixed_only,
            colour=self.colour or None,
            ref=self.ref,
        )

    def dated(self) -> Shift:
        """With every time that it has had, so that `dated().on(when)` is the shift as it is worked on that date."""
        earlier = [OtherTimes.model_validate(times) for times in self.earlier_times]
        return self.as_shift().model_copy(update={"other_times": earlier})


class CoverNeed(models.Model):
    """How many nurses a shift needs. A date overrides HOLIDAY, which overrides the weekday."""

    shift = models.ForeignKey(ShiftType, models.CASCADE, related_name="needs")
    # Mon…Sun, HOLIDAY or an ISO date, as in a ward file.
    day = models.CharField(max_length=10)
    least = models.PositiveSmallIntegerField(null=True, blank=True)
    most = models.PositiveSmallIntegerField(null=True, blank=True)
    ideal = models.PositiveSmallIntegerField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["shift", "day"], name="one_need_for_each_day")]


class Holiday(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="holidays")
    date = models.DateField(_("date"))
    name = models.CharField(_("name"), max_length=200)
    # A row that is not observed takes one of the country's holidays off this ward's list.
    observed = models.BooleanField(default=True)

    class Meta:
        ordering = ["date"]
        constraints = [models.UniqueConstraint(fields=["ward", "date"], name="one_holiday_for_each_date")]
