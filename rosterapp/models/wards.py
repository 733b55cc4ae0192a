"""A ward, who may open it, and what they did."""

from datetime import date, timedelta
from typing import Literal, TypedDict
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from rosterapp.languages import ENGLISH

CALENDAR_MONTH = "month:1"


def saturday_and_sunday() -> list[str]:
    return ["Sat", "Sun"]


def next_monday() -> date:
    today = timezone.localdate()
    return today + timedelta(7 - today.weekday())


class Method(models.TextChoices):
    PRIORITY = "priority", _("In order of rank")
    WEIGHTED = "weighted", _("By weight")
    MINMAX = "minmax", _("Evenly, within tolerances")


class PlanKind(models.TextChoices):
    ROTATING = "rotating", _("Rotating master plan")
    REPEATING = "repeating", _("Repeating master plan")
    DATED = "dated", _("No master plan")


Side = Literal["history", "future"]
SIDES: tuple[Side, Side] = ("history", "future")


class KnownDays(TypedDict):
    beside: str
    """The date of the plan's first or last day. The rows apply only to a roster that begins, or ends, on it."""
    rows: dict[str, list[str]]
    """By nurse id."""


class FromFile(TypedDict, total=False):
    """What an uploaded ward file held that no form can show."""

    history: KnownDays
    future: KnownDays
    fixed: list[tuple[int, int, str]]
    """Nurse id, day of the cycle and cell."""
    span: tuple[str, int]
    """The first date and the length of a dated plan."""


class Ward(models.Model):
    name = models.CharField(_("ward name"), max_length=200)
    time_zone = models.CharField(_("time zone"), max_length=64, default="UTC")
    # Of workbooks, printouts and the names that the application gives. Pages are in their reader's.
    language = models.CharField(_("language"), max_length=16, default=ENGLISH)
    weekend = models.JSONField(_("weekend days"), default=saturday_and_sunday)
    country = models.CharField(_("country"), max_length=8, blank=True)
    region = models.CharField(_("region"), max_length=64, blank=True)
    full_time_hours = models.FloatField(_("full-time hours a week"), default=37.5)
    # What one roster covers: "month:21" is a month from the 21st, and "weeks:4" four weeks. See dates.periods.
    period = models.CharField(_("each roster covers"), max_length=16, default=CALENDAR_MONTH)
    leave_year_month = models.PositiveSmallIntegerField(_("the leave year starts in"), default=1)
    # How much of each role should be on leave in a week, in per cent.
    away_least = models.PositiveSmallIntegerField(null=True, blank=True)
    away_most = models.PositiveSmallIntegerField(null=True, blank=True)
    # Working a public holiday earns a day off from this date on. Empty where it earns none.
    holidays_earn_from = models.DateField(null=True, blank=True)
    # The percentage of contract hours that goes to leave, sickness and study. Only the sums in posts use it.
    time_away = models.PositiveSmallIntegerField(default=15)
    no_night_before_leave = models.BooleanField(_("no night shift runs into a first day of leave"), default=True)
    # An owner turns it on. It also takes a mail server: ask services.notices.outbox.sends_mail.
    sends_mail = models.BooleanField(default=False)

    method = models.CharField(max_length=16, choices=Method, default=Method.PRIORITY)
    plan_kind = models.CharField(max_length=16, choices=PlanKind, default=PlanKind.ROTATING)
    # The master plan's cycle, or the first roster's dates where there is no master plan.
    plan_start = models.DateField(_("first day"), default=next_monday)
    plan_days = models.PositiveSmallIntegerField(_("length in days"), default=28)
    rings_by_role = models.BooleanField(_("each role rotates on its own"), default=False)

    # The roster as it goes on the wall, from the workbook or the printout. An empty title is the ward's name.
    wall_title = models.CharField(_("title"), max_length=200, blank=True)
    # Values of sheets.wall.Detail.
    wall_columns = models.JSONField(default=list, blank=True)
    # One on each line.
    lines_to_sign = models.TextField(_("lines to sign"), blank=True)

    from_file: "models.JSONField[FromFile, FromFile]" = models.JSONField(default=dict, blank=True)
    credit = models.TextField(blank=True)
    # The guided start's next step; empty once it is finished.
    setup_step = models.CharField(max_length=16, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    archived_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("wards:overview", args=[self.pk])

    @property
    def has_master_plan(self) -> bool:
        return self.plan_kind != PlanKind.DATED

    @property
    def rosters_by_weeks(self) -> bool:
        return self.period.startswith("weeks:")

    def today(self) -> date:
        return timezone.localdate(timezone=ZoneInfo(self.time_zone))


class Access(models.IntegerChoices):
    VIEWER = 1, _("Viewer")
    EDITOR = 2, _("Editor")
    OWNER = 3, _("Owner")


class Membership(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    access = models.PositiveSmallIntegerField(choices=Access)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["ward", "user"], name="one_membership_each")]


class Event(models.Model):
    """One line of a ward's history. services.history writes and words it."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="events")
    at = models.DateTimeField(auto_now_add=True)
    # A name rather than a link to an account, because a nurse with a private link has no account.
    who = models.CharField(max_length=301)
    # Set where it was done by a nurse, through their private link.
    nurse = models.ForeignKey("Nurse", models.SET_NULL, null=True, blank=True, related_name="+")
    # The key of an action, and that action's fields. Both are empty in lines that release 1.0 wrote.
    action = models.CharField(max_length=64, blank=True)
    values = models.JSONField(default=dict, blank=True)
    # The sentence as it read when it was written. Pages show it only where there is no action to word afresh.
    text = models.TextField()

    class Meta:
        ordering = ["-pk"]
