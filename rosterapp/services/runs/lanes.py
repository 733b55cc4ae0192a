"""Runs wait in three lanes by their time limit, so that a long search never holds up a short one.

An idle worker takes the run that has waited longest. A busy worker takes another run only from a lane that is quicker
than those of all its current runs. So it has at most three at once, and quick runs cannot starve a long one.
"""

from collections.abc import Collection
from datetime import timedelta

from django.utils import timezone
from django_tasks_db.models import DBTaskResult

LANES = {"urgent": 15, "short": 120, "default": float("inf")}
"""Each task queue with its longest run in seconds, quickest first."""
HEAD_START = timedelta(seconds=1)
"""A busy worker leaves a run this long for an idle one, which has more processor time to give it."""


def lane_for(seconds: int) -> str:
    return next(lane for lane, longest in LANES.items() if seconds <= longest)


def next_lane(busy: Collection[str]) -> str | None:
    """The lane from which to take the next run, if any, for a worker that has runs from the lanes `busy`."""
    waiting = DBTaskResult.objects.ready().filter(queue_name__in=LANES)
    if busy:
        quicker = [lane for lane, longest in LANES.items() if all(longest < LANES[other] for other in busy)]
        waiting = waiting.filter(queue_name__in=quicker, enqueued_at__lte=timezone.now() - HEAD_START)
    return waiting.values_list("queue_name", flat=True).first()
