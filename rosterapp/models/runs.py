"""One background search. This row, not the task queue, is the truth about it."""

import json
from enum import StrEnum

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from rosterapp.languages import ENGLISH
from rosterapp.models.rosters import Roster, problem_in
from rosterapp.models.run_json import PurposeAnswer, PurposeOptions, RunAnswer, RunOptions, RunProgress
from rosterapp.models.wards import Ward
from rosterapp.planning.fields import Rows
from rosterapp.planning.problem import Problem


class RunStatus(models.TextChoices):
    QUEUED = "queued", _("Waiting to start")
    RUNNING = "running", _("Working")
    DONE = "done", _("Finished")
    FAILED = "failed", _("Failed")
    CANCELLED = "cancelled", _("Cancelled")


class RunPurpose(StrEnum):
    GENERATE = "generate"
    LENGTHS = "lengths"
    FIXES = "fixes"


ACTIVE = [RunStatus.QUEUED, RunStatus.RUNNING]


class RunQuerySet(models.QuerySet["Run"]):
    def active(self) -> "RunQuerySet":
        return self.filter(status__in=ACTIVE)

    def listed(self) -> "RunQuerySet":
        return self.defer("ward_file", "options", "best_rows")


class Run(models.Model):
    ward = models.ForeignKey(Ward, models.CASCADE, related_name="runs")
    purpose = models.CharField(max_length=20)
    ward_file = models.JSONField()
    options: "models.JSONField[PurposeOptions, RunOptions]" = models.JSONField(default=dict, blank=True)
    seconds = models.PositiveIntegerField()
    started_by = models.CharField(max_length=301)
    # That of whoever started it. Its progress and its answer are worded in it.
    language = models.CharField(max_length=16, default=ENGLISH)

    status = models.CharField(max_length=16, choices=RunStatus, default=RunStatus.QUEUED)
    # A worker writes only while the row still holds the token that it claimed it with.
    token = models.UUIDField(null=True, blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    stop_requested = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)
    started_at = models.DateTimeField(null=True, blank=True)
    heartbeat_at = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)

    progress: "models.JSONField[RunProgress, RunProgress]" = models.JSONField(default=dict, blank=True)
    # The best roster so far, from which a second attempt goes on.
    best_rows: "models.JSONField[Rows, Rows]" = models.JSONField(default=dict, blank=True)
    answer: "models.JSONField[PurposeAnswer, RunAnswer]" = models.JSONField(default=dict, blank=True)
    roster = models.ForeignKey(Roster, models.SET_NULL, null=True, blank=True, related_name="runs")

    objects = RunQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(fields=["ward"], condition=models.Q(status__in=ACTIVE), name="one_active_run")
        ]

    def get_absolute_url(self) -> str:
        return reverse("runs:detail", args=[self.ward_id, self.pk])

    def options_from(self, rows: Rows) -> RunOptions:
        """Its options for a search that starts from these rows, if there are any."""
        return {**self.options, "hint": rows} if rows else self.options

    @property
    def problem(self) -> Problem:
        return problem_in(json.dumps(self.ward_file))

    @property
    def came_to_nothing(self) -> bool:
        """It failed, ran out of time or met rules that clash. False for a run whose roster was deleted later."""
        empty = self.answer.get("status") in ("infeasible", "unknown") and "shortage" not in self.answer
        return self.status == RunStatus.FAILED or self.purpose == RunPurpose.FIXES or empty

    @property
    def is_active(self) -> bool:
        return self.status in ACTIVE

    @property
    def seconds_used(self) -> int:
        if self.started_at is None:
            return 0
        return max(int(((self.finished_at or timezone.now()) - self.started_at).total_seconds()), 0)
