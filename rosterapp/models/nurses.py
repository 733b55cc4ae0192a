"""Nurses, with their roles and skills."""

from collections.abc import Collection
from datetime import date
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypedDict

from django.db import models
from django.utils.translation import gettext_lazy as _

from rosterapp.models.refs import Ref
from rosterapp.models.shifts import ShiftType
from rosterapp.models.wards import Ward


@lru_cache
def exact_share(share: float) -> Fraction:
    """23 hours of 37.5 are stored as 0.61333…, and must come to 23 hours again."""
    return Fraction(share).limit_denominator(1_000_000)


class Group(models.Model):
    """A role (a nurse has at most one) or a skill (she may have several)."""

    ward = models.ForeignKey(Ward, models.CASCADE, related_name="groups")
    name = models.CharField(_("name"), max_length=200)
    is_role = models.BooleanField(default=True)
    counts_toward_cover = models.BooleanField(_("counts toward cover"), default=True)
    takes_charge = models.BooleanField(_("may be in charge of a shift"), default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["ward", "name"], name="one_group_for_each_name")]

    def __str__(self) -> str:
        return self.name


class EarlierContract(TypedDict):
    until: str
    """Its last day."""
    share: float
    in_hours: bool


class NurseQuerySet(models.QuerySet["Nurse"]):
    def current(self) -> "NurseQuerySet":
        return self.filter(removed_at=None)

    def employed(self, first: date, last: date) -> "NurseQuerySet":
        return self.current().exclude(joins_on__gt=last).exclude(leaves_on__lt=first)

    def in_full(self) -> "NurseQuerySet":
        return self.select_related("role").prefetch_related("skills", "never_shifts")


class Nurse(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="nurses")
    name = models.CharField(_("name"), max_length=200)
    # Oldest first. Anonymising looks for these too, in text that was written before a change of name.
    former_names = models.JSONField(default=list, blank=True, editable=False)
    staff_number = models.CharField(_("staff number"), max_length=50, blank=True)
    # For lists and printouts. Rules and cover go by the role.
    grade = models.CharField(_("grade"), max_length=200, blank=True)
    email = models.EmailField(_("email"), blank=True)
    phone = models.CharField(_("phone"), max_length=40, blank=True)
    # As chosen on their own page. Empty to follow the browser.
    language = models.CharField(max_length=16, blank=True, editable=False)
    role = models.ForeignKey(Group, models.SET_NULL, null=True, blank=True, related_name="holders")
    skills = models.ManyToManyField(Group, blank=True, related_name="skilled")
    # The latest contract, as a share of full time. For a date, ask `share_on`.
    share = models.FloatField(_("contract share"), default=1)
    # A contract that was given in hours a week keeps those hours when the ward's full time changes.
    contract_in_hours = models.BooleanField(default=False)
    # Oldest first.
    earlier_contracts: "models.JSONField[list[EarlierContract], list[EarlierContract]]" = models.JSONField(
        default=list, blank=True
    )
    joins_on = models.DateField(_("first day on the ward"), null=True, blank=True)
    leaves_on = models.DateField(_("last day on the ward"), null=True, blank=True)
    never_shifts = models.ManyToManyField(ShiftType, blank=True, related_name="+")
    never_weekdays = models.JSONField(default=list, blank=True)
    # Seven cells from Monday for a nurse outside the rotation, and empty for everyone else.
    weekly_pattern = models.JSONField(default=list, blank=True)
    # Holds only with a weekly pattern. Those in the rotation take their turn on holidays.
    off_on_holidays = models.BooleanField(_("off on public holidays"), default=False)
    position = models.PositiveIntegerField(default=0)
    # She is kept after removal, so that past rosters and leave still lead to her.
    removed_at = models.DateTimeField(null=True, blank=True)
    anonymised_at = models.DateTimeField(null=True, blank=True)

    objects = NurseQuerySet.as_manager()

    class Meta:
        ordering = ["position", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["ward", "name"], condition=models.Q(removed_at=None), name="one_nurse_for_each_name"
            )
        ]

    def __str__(self) -> str:
        return self.name

    def save(self, **options: Any) -> None:
        """Keeps the name that it replaces. A bulk update does not come here, and calls `keep_former_name` itself."""
        fields = options.get("update_fields")
        if self.pk and (fields is None or "name" in fields):
            if stored := Nurse.objects.filter(pk=self.pk).values_list("name", "former_names").first():
                self.former_names = stored[1]
                self.keep_former_name(stored[0])
            if fields is not None:
                options["update_fields"] = [*fields, "former_names"]
        super().save(**options)

    def keep_former_name(self, name: str) -> None:
        if name and name != self.name and name not in self.former_names:
            self.former_names = [*self.former_names, name]

    @property
    def ref(self) -> str:
        return str(Ref("nurse", self.pk))

    @property
    def groups(self) -> list[Group]:
        return [*([self.role] if self.role else []), *self.skills.all()]

    @property
    def counts_toward_cover(self) -> bool:
        return self.role is None or self.role.counts_toward_cover

    def share_on(self, when: date) -> Fraction:
        for contract in self.earlier_contracts:
            if when.isoformat() <= contract["until"]:
                return exact_share(contract["share"])
        return exact_share(self.share)

    def share_over(self, dates: Collection[date]) -> Fraction:
        """The average, for a contract that may change among these dates. With no dates, the latest."""
        if not (self.earlier_contracts and dates):
            return exact_share(self.share)
        return sum(map(self.share_on, dates), Fraction(0)) / len(dates)

    @property
    def rests_on_holidays(self) -> bool:
        return self.off_on_holidays and bool(self.weekly_pattern)

    def employed_on(self, when: date) -> bool:
        return (self.joins_on or when) <= when <= (self.leaves_on or when)
