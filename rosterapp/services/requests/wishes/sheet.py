"""A round's wishes, a day at a time."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from rosterapp.models import LeaveRequest, Nurse, RequestKind, RequestStatus, WishRound
from rosterapp.planning.rotation import dates_between
from rosterapp.services.balances.wishes import claims_in, is_granted
from rosterapp.services.duties.reader import Duties
from rosterapp.services.staff.availability import off_staff

NO_WISH = ""
DAY_OFF = f"{RequestKind.DAY_OFF}:"


def choice_of(wish: LeaveRequest) -> str:
    """As the forms name it: the kind, and the id of any shift."""
    return f"{wish.kind}:{wish.shift_id or ''}"


@dataclass
class WishDay:
    when: date
    is_on_staff: bool
    booking: LeaveRequest | None
    """Leave or a fixed duty, which leaves nothing to wish for."""
    wishes: list[LeaveRequest] = field(default_factory=list)
    """Approved or waiting. There is seldom more than one."""
    declined: list[LeaveRequest] = field(default_factory=list)
    granted: bool | None = None
    """None where there is no wish, or no published roster yet."""

    @property
    def is_free(self) -> bool:
        return self.is_on_staff and self.booking is None

    @property
    def choice(self) -> str:
        return choice_of(self.wishes[0]) if self.wishes else NO_WISH

    @property
    def starred(self) -> bool:
        return any(wish.starred for wish in self.wishes)


class WishSheet:
    """As it stood when it was first read."""

    def __init__(self, wish_round: WishRound) -> None:
        self.round, self.ward = wish_round, wish_round.ward
        self.dates = dates_between(wish_round.first_day, wish_round.last_day)
        self._duties = Duties(self.ward, wish_round.first_day, wish_round.last_day)
        self._by_nurse: dict[int, list[LeaveRequest]] = defaultdict(list)
        for wish in LeaveRequest.objects.of(self.ward).wishes().touching(self.dates[0], self.dates[-1]):
            self._by_nurse[wish.nurse_id].append(wish)

    @cached_property
    def claims(self) -> Counter[int]:
        return claims_in(self.round)

    def of(self, nurse: Nurse) -> dict[date, WishDay]:
        booked = self._duties.bookings.of(nurse.pk)
        days = {when: WishDay(when, not off_staff(self.ward, nurse, when), booked.get(when)) for when in self.dates}
        for wish in self._by_nurse[nurse.pk]:
            for when in wish.dates(self.dates[0], self.dates[-1]):
                day, duty = days[when], self._duties.of(nurse).get(when)
                if wish.status == RequestStatus.DECLINED:
                    day.declined.append(wish)
                    continue
                day.wishes.append(wish)
                if duty and duty.roster and not duty.away:
                    day.granted = day.granted is not False and is_granted(wish, duty)
        return days


def wished(days: dict[date, WishDay]) -> list[WishDay]:
    """The days that count against a nurse's number. One that has since become leave does not."""
    return [day for day in days.values() if day.wishes and day.is_free]
