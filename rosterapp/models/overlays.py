"""What is laid over a roster's cells. It is kept by date and not by roster, so it outlives every new version."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterapp.models.nurses import Group, Nurse
from rosterapp.models.requests import LeaveType
from rosterapp.models.shifts import ShiftType
from rosterapp.models.wards import Ward


class CellDetail(models.Model):
    """How one nurse's shift on one date differs from the roster's, and a note."""

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="cell_details")
    date = models.DateField()
    # The ref of the shift that it was entered for. While the cell holds another, only the note applies.
    shift_ref = models.CharField(max_length=30, blank=True)
    start = models.TimeField(_("starts"), null=True, blank=True)
    end = models.TimeField(_("ends"), null=True, blank=True)
    break_minutes = models.PositiveSmallIntegerField(_("unpaid break in minutes"), null=True, blank=True)
    away_from = models.TimeField(_("away from"), null=True, blank=True)
    away_until = models.TimeField(_("away until"), null=True, blank=True)
    leave_type = models.ForeignKey(LeaveType, models.RESTRICT, null=True, blank=True, related_name="part_days")
    lent_to = models.CharField(_("lent to"), max_length=100, blank=True)
    note = models.CharField(_("note"), max_length=500, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["nurse", "date"], name="one_detail_for_each_cell")]

    @property
    def changes_shift(self) -> bool:
        return self.start is not None or self.away_from is not None or bool(self.lent_to)


class BookedTime(models.Model):
    """Work that no cell holds. It keeps its own times, so it is still paid after its shift is changed or deleted."""

    date = models.DateField()
    # The shift whose cover it counts toward.
    shift = models.ForeignKey(ShiftType, models.SET_NULL, null=True, blank=True, related_name="+")
    start = models.TimeField(_("starts"))
    end = models.TimeField(_("ends"))
    break_minutes = models.SmallIntegerField(_("unpaid break in minutes"), default=0)

    class Meta:
        abstract = True


class SecondDuty(BookedTime):
    """A shift on top of the nurse's cell, or a time on call."""

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="second_duties")
    on_call = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["nurse", "date"], name="one_second_duty_for_each_cell")]


class OutsideWorker(models.Model):
    """Somebody from the staff bank or an agency. They are no nurse of the ward, so no search can roster them."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="outside_workers")
    name = models.CharField(_("name"), max_length=200)
    # Empty for the hospital's own bank.
    agency = models.CharField(_("agency"), max_length=100, blank=True)
    phone = models.CharField(_("phone"), max_length=40, blank=True)
    role = models.ForeignKey(Group, models.SET_NULL, null=True, blank=True, related_name="+")
    skills = models.ManyToManyField(Group, blank=True, related_name="+")
    anonymised_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(fields=["ward", "name"], name="one_outside_worker_for_each_name")]

    def __str__(self) -> str:
        return self.name

    @property
    def employer(self) -> str:
        return self.agency or str(_("Bank"))

    def as_nurse(self) -> Nurse:
        """A stand-in for asking which needs they count toward. It is never saved, and its id is no nurse's."""
        nurse = Nurse(pk=-self.pk, ward_id=self.ward_id, name=self.name, role=self.role)
        vars(nurse)["_prefetched_objects_cache"] = {"skills": self.skills.all()}
        return nurse


class OutsideShift(BookedTime):
    worker = models.ForeignKey(OutsideWorker, models.CASCADE, related_name="booked")

    class Meta:
        ordering = ["date", "start", "pk"]


class Charge(models.Model):
    """Who is in charge of a shift on a date. It counts only while that nurse is on the shift."""

    shift = models.ForeignKey(ShiftType, models.CASCADE, related_name="charges")
    date = models.DateField()
    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="charges")
    # Otherwise it was shared out when the roster was published.
    by_hand = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["shift", "date"], name="one_in_charge_of_each_shift")]


class ShiftOffer(models.Model):
    """An open shift that is shown on the nurses' own pages, for as long as it is short."""

    shift = models.ForeignKey(ShiftType, models.CASCADE, related_name="offers")
    date = models.DateField()
    volunteers = models.ManyToManyField(Nurse, blank=True, related_name="volunteered")
    is_filled = models.BooleanField(default=False)

    class Meta:
        ordering = ["date", "pk"]
        constraints = [models.UniqueConstraint(fields=["shift", "date"], name="one_offer_for_each_shift")]
