"""A rule or goal as the head nurse set it."""

from datetime import date

from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterapp.models.nurses import Group, Nurse
from rosterapp.models.refs import Ref
from rosterapp.models.wards import Ward


class AppliesTo(models.TextChoices):
    BOTH = "both", _("The master plan and the monthly rosters")
    MASTER = "master", _("The master plan only")
    MONTHLY = "monthly", _("The monthly rosters only")


class Per(models.TextChoices):
    """The stretch of time that a total's or a weekend rule's numbers are meant for."""

    WEEK = "week", _("a week")
    FOUR_WEEKS = "four_weeks", _("in four weeks")
    MONTH = "month", _("a month")
    CYCLE = "cycle", _("a cycle")
    ROSTER = "roster", _("in each roster, whatever its length")


class RuleSettingQuerySet(models.QuerySet["RuleSetting"]):
    def in_full(self) -> "RuleSettingQuerySet":
        return self.prefetch_related("groups", "nurses", "partner_groups", "partners")


class RuleSetting(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="rules")
    name = models.CharField(_("name"), max_length=200)
    # Whether the name was made from the rule's sentence, and so follows it. None where that was not noted, as in 1.0.
    name_is_generated = models.BooleanField(null=True, editable=False)
    kind = models.CharField(max_length=20)
    # Read and written through the kind's class in services/rules/kinds/.
    values = models.JSONField(default=dict)
    per = models.CharField(max_length=16, choices=Per, default=Per.ROSTER)
    pro_rata = models.BooleanField(_("adjust for contract share and leave"), default=False)
    # For hours: half a shift either way counts as on target, since whole shifts seldom add up to a contract.
    whole_shifts = models.BooleanField(_("to the nearest whole shift"), default=False)

    # Kept apart from the two lists, so that removing the last nurse named does not widen the rule to everyone.
    everyone = models.BooleanField(default=True)
    groups = models.ManyToManyField(Group, blank=True, related_name="rules")
    nurses = models.ManyToManyField(Nurse, blank=True, related_name="rules")
    # For a rule about working with others: those others.
    partner_groups = models.ManyToManyField(Group, blank=True, related_name="partner_rules")
    partners = models.ManyToManyField(Nurse, blank=True, related_name="partner_rules")
    first_day = models.DateField(_("first date"), null=True, blank=True)
    last_day = models.DateField(_("last date"), null=True, blank=True)
    applies_to = models.CharField(_("use in"), max_length=16, choices=AppliesTo, default=AppliesTo.BOTH)
    enabled = models.BooleanField(default=True)

    is_goal = models.BooleanField(default=False)
    # Goals that share a rank count together.
    priority = models.PositiveIntegerField(default=1)
    weight = models.FloatField(_("weight"), default=1)
    tolerance = models.FloatField(_("tolerance"), default=1)
    # Where these are set, the two above count only below the target.
    weight_above = models.FloatField(_("weight above the target"), null=True, blank=True)
    tolerance_above = models.FloatField(_("tolerance above the target"), null=True, blank=True)

    objects = RuleSettingQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def ref(self) -> str:
        return str(Ref("rule", self.pk))

    @property
    def has_dates(self) -> bool:
        return bool(self.first_day or self.last_day)

    def holds_throughout(self, first: date, last: date) -> bool:
        return (self.first_day or first) <= first and (self.last_day or last) >= last

    def holds_between(self, first: date, last: date) -> bool:
        """Whether its own dates include any of these."""
        return (self.first_day or last) <= last and (self.last_day or first) >= first
