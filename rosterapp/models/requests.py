"""Leave, fixed duties and wishes."""

from datetime import date, timedelta

from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterapp.models.nurses import Nurse
from rosterapp.models.refs import Ref
from rosterapp.models.shifts import ShiftType
from rosterapp.models.wards import Ward
from rosterapp.planning.fields import LEAVE, OFF

MAX_OWN_CODE_LENGTH = 4


class LeavePurpose(models.TextChoices):
    """What the application knows a type of leave by, whatever it is called. A label is such a type's first name."""

    ANNUAL = "annual", _("Annual leave")
    SICK = "sick", _("Sick leave")
    MATERNITY = "maternity", _("Maternity leave")
    STUDY = "study", _("Study leave")
    UNPAID = "unpaid", _("Unpaid leave")
    # Paid, with no reason given: what anonymising leaves.
    PAID = "paid", _("Paid leave")
    # Earned by working a public holiday.
    EARNED = "earned", _("Replacement day")


class CountsAs(models.TextChoices):
    """How many hours a day of leave stands for. services.balances.leave_hours works them out."""

    SEVENTH = "seventh", _("A seventh of their week")
    DAY = "day", _("A working day")
    SHIFT = "shift", _("The published shift")
    NOTHING = "nothing", _("No hours")


class LeaveUnit(models.TextChoices):
    DAYS = "days", _("days")
    HOURS = "hours", _("hours")


class LeaveType(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="leave_types")
    name = models.CharField(_("name"), max_length=100)
    paid = models.BooleanField(_("paid"), default=True)
    # Empty for a type that the ward has added.
    purpose = models.CharField(max_length=16, choices=LeavePurpose, blank=True)
    counts_as = models.CharField(_("each day counts as"), max_length=16, choices=CountsAs, default=CountsAs.SEVENTH)
    # Empty for a fifth of the ward's full-time week.
    day_hours = models.FloatField(_("hours in a working day"), null=True, blank=True)
    # For a whole leave year at full time. Empty where there is no limit to keep count of.
    entitlement = models.FloatField(_("entitlement a year"), null=True, blank=True)
    unit = models.CharField(_("counted in"), max_length=8, choices=LeaveUnit, default=LeaveUnit.DAYS)
    carry_over = models.FloatField(_("most carried over"), default=0)
    # What a day of it shows on the editors' grid. Empty where it shows as any leave does.
    code = models.CharField(_("code"), max_length=MAX_OWN_CODE_LENGTH, blank=True, default="")
    code_is_public = models.BooleanField(_("everyone may see this code"), default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["ward", "name"], name="one_leave_type_for_each_name")]

    def __str__(self) -> str:
        return self.name

    @property
    def key(self) -> str:
        return f"leave:{self.pk}"

    @property
    def is_medical(self) -> bool:
        return self.purpose in (LeavePurpose.SICK, LeavePurpose.MATERNITY)

    @property
    def is_shown_to_all(self) -> bool:
        return self.code_is_public and not self.is_medical


class RequestKind(models.TextChoices):
    LEAVE = "leave", _("Leave")
    DUTY = "duty", _("Fixed duty")
    DAY_OFF = "day_off", _("Wish: a day off")
    SHIFT = "shift", _("Wish: a shift")
    NOT_SHIFT = "not_shift", _("Wish: not a shift")


class RequestStatus(models.TextChoices):
    PENDING = "pending", _("Waiting")
    APPROVED = "approved", _("Approved")
    DECLINED = "declined", _("Declined")


class RequestQuerySet(models.QuerySet["LeaveRequest"]):
    def of(self, ward: Ward) -> "RequestQuerySet":
        return self.filter(nurse__ward=ward).select_related("nurse", "leave_type", "shift")

    def approved(self) -> "RequestQuerySet":
        return self.filter(status=RequestStatus.APPROVED)

    def waiting(self) -> "RequestQuerySet":
        return self.filter(status=RequestStatus.PENDING)

    def standing(self) -> "RequestQuerySet":
        """Approved or waiting."""
        return self.exclude(status=RequestStatus.DECLINED)

    def wishes(self) -> "RequestQuerySet":
        return self.exclude(kind__in=[RequestKind.LEAVE, RequestKind.DUTY])

    def touching(self, first: date, last: date) -> "RequestQuerySet":
        return self.filter(first_day__lte=last, last_day__gte=first)


class LeaveRequest(models.Model):
    """Once approved, leave and duties are fixed cells, and wishes are goals."""

    nurse = models.ForeignKey(Nurse, models.CASCADE, related_name="requests")
    kind = models.CharField(max_length=16, choices=RequestKind, default=RequestKind.LEAVE)
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"))
    leave_type = models.ForeignKey(LeaveType, models.RESTRICT, null=True, blank=True, related_name="requests")
    # A duty with no shift is a fixed day off.
    shift = models.ForeignKey(ShiftType, models.RESTRICT, null=True, blank=True, related_name="requests")
    status = models.CharField(max_length=16, choices=RequestStatus, default=RequestStatus.APPROVED)
    # The wish that matters most to the nurse in its round.
    starred = models.BooleanField(default=False)
    note = models.CharField(_("note"), max_length=500, blank=True)
    # The head nurse's words to the nurse.
    answer = models.CharField(_("message to the nurse"), max_length=500, blank=True)
    # Empty while it waits, and for leave that was imported.
    decided_by = models.CharField(max_length=301, blank=True)
    decided_at = models.DateTimeField(null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = RequestQuerySet.as_manager()

    class Meta:
        ordering = ["first_day", "pk"]
        constraints = [
            models.CheckConstraint(condition=models.Q(last_day__gte=models.F("first_day")), name="request_in_order")
        ]

    @property
    def ref(self) -> str:
        return str(Ref("request", self.pk))

    @property
    def is_wish(self) -> bool:
        return self.kind not in (RequestKind.LEAVE, RequestKind.DUTY)

    @property
    def is_unavoidable(self) -> bool:
        """Leave that nobody chooses the dates of, and that is never proposed for declining."""
        return bool(self.leave_type and self.leave_type.is_medical)

    @property
    def is_waiting(self) -> bool:
        return self.status == RequestStatus.PENDING

    @property
    def terms(self) -> str:
        """All that an answer is given to. It differs once any of that has been changed."""
        parts = self.nurse_id, self.kind, self.leave_type_id, self.shift_id, self.first_day, self.last_day, self.status
        return "/".join(map(str, parts))

    @property
    def cell(self) -> str:
        """What leave or a duty fixes."""
        return LEAVE if self.kind == RequestKind.LEAVE else self.shift.code if self.shift else OFF

    def dates(self, first: date = date.min, last: date = date.max) -> list[date]:
        first, last = max(first, self.first_day), min(last, self.last_day)
        return [first + timedelta(day) for day in range((last - first).days + 1)]
