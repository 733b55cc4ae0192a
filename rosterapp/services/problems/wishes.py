"""Wishes as goals. In a round, a star and last time's refusals decide between wishes that cannot all be granted."""

from collections.abc import Callable, Iterator
from datetime import date
from functools import cache

from django.utils.translation import gettext as _

from rosterapp.models import LeaveRequest, Method, RequestKind, RuleSetting
from rosterapp.planning.fields import WORK
from rosterapp.planning.limits import MAX_NUMBER
from rosterapp.services.balances.wishes import STRONGEST_CLAIM, claims_in
from rosterapp.services.rules.frame import Frame
from rosterapp.services.rules.pending import WISH_RANK, PendingRule

WISH_WEIGHT = 10
STAR_WEIGHT = STRONGEST_CLAIM + 2
"""More than any wish without a star can weigh."""


def wishes(frame: Frame, settings: list[RuleSetting]) -> Iterator[PendingRule]:
    """An approved wish comes before the ward's own goals, under every method."""
    asked = [request for request in frame.requests if request.is_wish]
    if not asked:
        return
    heaviest = max((setting.weight for setting in settings if setting.is_goal), default=1)
    weight = 1 if frame.ward.method == Method.PRIORITY or frame.followed else WISH_WEIGHT * heaviest or 1
    times = _precedence(frame)
    for request in asked:
        shifts = [request.shift.code if request.shift else WORK]
        bound = {"min": 1} if request.kind == RequestKind.SHIFT else {"max": 0}
        for when in request.dates(frame.first, frame.last):
            if not frame.on_leave(request.nurse, frame.day_of(when)):
                values = {"shifts": shifts, "on": [when.isoformat()], **bound}
                # Under the min-max method satisfaction is 0 at the tolerance. At 2, one refused wish costs only half.
                goal = {"priority": WISH_RANK, "weight": min(weight * times(request, when), MAX_NUMBER), "tolerance": 2}
                yield PendingRule(_("Wishes"), "total", [frame.by_id[request.nurse_id]], values, request.ref, goal)


def _precedence(frame: Frame) -> Callable[[LeaveRequest, date], int]:
    """How many ordinary wishes one is worth."""
    rounds = list(frame.ward.wish_rounds.filter(first_day__lte=frame.last, last_day__gte=frame.first))
    claims = cache(claims_in)

    def times(wish: LeaveRequest, when: date) -> int:
        claim = sum(claims(its)[wish.nurse_id] for its in rounds if its.first_day <= when <= its.last_day)
        return (1 + claim) * (STAR_WEIGHT if wish.starred else 1)

    return times
