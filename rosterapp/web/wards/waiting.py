"""What waits for the head nurse, for the one list on Today."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date

from rosterapp.models import LeaveRequest, Nurse, Roster, ShiftOffer, ShiftType, SwapStatus
from rosterapp.services.errors import Refusal
from rosterapp.services.requests.filling.giving import live_roster_of
from rosterapp.services.requests.filling.offers import open_offers
from rosterapp.services.requests.leave import what_is_asked
from rosterapp.services.requests.sick.candidates import Candidate, Vacancy
from rosterapp.services.requests.swaps import open_swaps
from rosterapp.services.requests.swaps.approving import reviews
from rosterapp.services.rosters.open_shifts import Shortfall
from rosterapp.services.wards.checklist import Step
from rosterapp.services.wards.today import Today
from rosterapp.web.requests.leave.views import cover_context

IN_VIEW = 3
"""Of each kind, so that a heap of one kind does not bury the others."""


@dataclass
class ShiftToFill:
    roster: Roster
    when: date
    shift: ShiftType
    shortfalls: list[Shortfall] = field(default_factory=list)
    offer: ShiftOffer | None = None
    able: list[Candidate] = field(default_factory=list)
    """The volunteers who may take it."""

    @property
    def volunteers(self) -> list[Nurse]:
        return list(self.offer.volunteers.all()) if self.offer else []


class Waiting:
    """For editors only, since it holds the reasons for leave."""

    def __init__(self, today: Today, steps: list[Step]) -> None:
        ward, to_fill = today.ward, _shifts_to_fill(today)
        self.volunteered = [one for one in to_fill if one.volunteers]
        self.open_shifts = [one for one in to_fill if not one.volunteers]
        self.swaps = reviews(ward, [swap for swap in open_swaps(ward) if swap.status == SwapStatus.ACCEPTED])
        asked = list(LeaveRequest.objects.of(ward).waiting().filter(nurse__removed_at=None))
        self.requests = [
            (one, what_is_asked(one, with_reason=True), cover_context(ward, one)) for one in asked[:IN_VIEW]
        ]
        self.more_requests = len(asked[IN_VIEW:])
        # Until the ward is running, the checklist shows these.
        self.steps = [step for step in steps if today.is_running and step.url and not step.done]
        self._count = len(to_fill) + len(self.swaps) + len(asked) + len(self.steps)

    def __len__(self) -> int:
        return self._count

    @property
    def first_open_shifts(self) -> list[ShiftToFill]:
        return self.open_shifts[:IN_VIEW]

    @property
    def later_open_shifts(self) -> list[ShiftToFill]:
        return self.open_shifts[IN_VIEW:]


def _shifts_to_fill(today: Today) -> list[ShiftToFill]:
    """Those of the coming days, and any later one that has a volunteer. Soonest first."""
    shifts = {shift.code: shift for shift in today.duties.shifts}
    found: dict[tuple[date, str], ShiftToFill] = {}
    for day in today.coming_days:
        for gap in day.open_shifts.shortfalls:
            if day.roster and (shift := shifts.get(gap.main_shift)):
                one = found.setdefault((day.when, shift.code), ShiftToFill(day.roster, day.when, shift))
                one.shortfalls.append(gap)
    for offer, roster in open_offers(today.ward):
        key = offer.date, offer.shift.code
        if key in found or offer.volunteers.all():
            found.setdefault(key, ShiftToFill(roster, offer.date, offer.shift)).offer = offer
    _try_volunteers([one for one in found.values() if one.volunteers])
    return sorted(found.values(), key=lambda one: (one.when, one.shift.start))


def _try_volunteers(shifts: list[ShiftToFill]) -> None:
    for roster in {one.roster for one in shifts}:
        with suppress(Refusal):  # the set-up is at fault, and the shift's own page says how
            live = live_roster_of(roster)
            for one in shifts:
                if one.roster == roster and (vacancy := Vacancy(live, one.when, one.shift.code)).short:
                    tried = map(vacancy.try_with, one.volunteers)
                    one.able = [each for each in tried if isinstance(each, Candidate)]
