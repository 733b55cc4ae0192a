"""Which wishes the rosters granted, and who comes first in a round because theirs were refused."""

from collections import Counter
from datetime import timedelta

from rosterapp.models import LeaveRequest, RequestKind, WishRound
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.reader import Duties

REFUSED_STAR = 2
"""How many refusals a starred wish counts for."""
STRONGEST_CLAIM = 3


def is_granted(wish: LeaveRequest, duty: Duty) -> bool:
    works_it = duty.shift is not None and (wish.shift is None or duty.shift.ref == wish.shift.ref)
    return works_it == (wish.kind == RequestKind.SHIFT)


def claims_in(wish_round: WishRound) -> Counter[int]:
    """By nurse id: the days that they wished for last time, and that the published roster did not give them.

    Last time is the round before or, for a ward's first, as many days just before it.
    """
    ward, eve = wish_round.ward, wish_round.first_day - timedelta(1)
    before = ward.wish_rounds.filter(last_day__lte=eve).last()
    first, last = (before.first_day, before.last_day) if before else (eve - timedelta(wish_round.days - 1), eve)
    duties, claims = Duties(ward, first, last), Counter[int]()
    for wish in LeaveRequest.objects.of(ward).wishes().touching(first, last):
        for when in [] if wish.is_waiting else wish.dates(first, last):
            duty = duties.of(wish.nurse).get(when)
            if duty and duty.roster and not duty.away and not is_granted(wish, duty):
                claim = claims[wish.nurse_id] + (REFUSED_STAR if wish.starred else 1)
                claims[wish.nurse_id] = min(claim, STRONGEST_CLAIM)
    return claims
