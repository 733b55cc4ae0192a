"""A master plan or a dated roster. It keeps its own ward file, so later changes to the ward never alter it."""

import json
from datetime import date, timedelta
from functools import cached_property, lru_cache
from typing import TypedDict

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from rosterapp.models.wards import Ward
from rosterapp.planning.problem import Problem
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.scoring import Verdict, score_roster
from rosterapp.planning.words import span_of_dates


@lru_cache(maxsize=6)
def problem_in(ward_file: str) -> Problem:
    """Each edit needs the same one again. Requests share it, so nothing may change a Problem."""
    return parse_problem(json.loads(ward_file))


class RosterStatus(models.TextChoices):
    DRAFT = "draft", _("Draft")
    PUBLISHED = "published", _("Published")
    REPLACED = "replaced", _("Replaced")
    WITHDRAWN = "withdrawn", _("Withdrawn")
    HISTORY = "history", _("History")


class Origin(models.TextChoices):
    OPTIMAL = "optimal", _("Proven best")
    FEASIBLE = "feasible", _("Not proven best")
    CLOSEST = "closest", _("Closest roster, with gaps")
    REPAIRED = "repaired", _("Repaired for an absence")
    EDITED = "edited", _("Edited by hand")
    IMPORTED = "imported", _("Imported")


class SpecJson(TypedDict, total=False):
    """A stored `ProblemSpec`, which explains each key. It is empty for a roster that was stored without one."""

    first: str | None
    days: int
    follows: int | None
    settled: int
    into_plan: bool
    locked: list[tuple[int, int, str]]
    repair: bool
    lenient: bool
    begun: list[str]
    held: int
    mend: list[str]
    starts: str | None


class RosterQuerySet(models.QuerySet["Roster"]):
    def masters(self) -> "RosterQuerySet":
        return self.filter(is_master=True)

    def dated(self) -> "RosterQuerySet":
        return self.filter(is_master=False)

    def listed(self) -> "RosterQuerySet":
        return self.defer("ward_file", "rows")


class Roster(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="rosters")
    is_master = models.BooleanField()
    # For a master plan, its first cycle.
    first_day = models.DateField()
    last_day = models.DateField()
    ward_file = models.JSONField()
    rows = models.JSONField()
    # The scorer's last word, kept for lists. A roster's own page scores it afresh.
    valid = models.BooleanField()
    origin = models.CharField(max_length=16, choices=Origin)
    status = models.CharField(max_length=16, choices=RosterStatus, default=RosterStatus.DRAFT)
    version = models.PositiveIntegerField(null=True, blank=True)
    # The ProblemSpec that it was built from: see services.problems.spec.
    order: "models.JSONField[SpecJson, SpecJson]" = models.JSONField(default=dict, blank=True)
    # The version that this one began as a copy of.
    parent = models.ForeignKey("self", models.SET_NULL, null=True, blank=True, related_name="+")
    # Goes up at every change to a draft, so that a page that is out of date can be told.
    revision = models.PositiveIntegerField(default=0)
    # [row, day] of each cell that generating again must leave alone.
    locks = models.JSONField(default=list, blank=True)
    created_by = models.CharField(max_length=301)
    created_at = models.DateTimeField(auto_now_add=True)
    published_by = models.CharField(max_length=301, blank=True)
    published_at = models.DateTimeField(null=True, blank=True)
    # The warnings that she saw and published against, and what she said of this version.
    published_against = models.JSONField(default=list, blank=True)
    reason = models.CharField(max_length=500, blank=True)

    objects = RosterQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        if self.is_master:
            return gettext("Master plan")
        return gettext("Roster for %(dates)s") % {"dates": span_of_dates(self.first_day, self.last_day)}

    def get_absolute_url(self) -> str:
        return reverse("rosters:detail", args=[self.ward_id, self.pk])

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1

    @property
    def dates(self) -> list[date]:
        return [self.first_day + timedelta(day) for day in range(self.days)]

    @property
    def standing(self) -> str:
        status = self.get_status_display()
        if self.version is None:
            return status
        return gettext("%(status)s, version %(version)d") % {"status": status, "version": self.version}

    @cached_property
    def problem(self) -> Problem:
        return problem_in(json.dumps(self.ward_file))

    def verdict(self) -> Verdict:
        return score_roster(self.problem, self.rows)
