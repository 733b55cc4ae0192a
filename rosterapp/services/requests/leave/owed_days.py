"""Books the days off that were earned on public holidays, on the dates that can best spare them."""

from collections import Counter
from datetime import date, timedelta
from math import ceil, floor

from django.db.models import Max

from rosterapp.models import LeavePurpose, LeaveRequest, Nurse, Roster, Ward
from rosterapp.planning.fields import OFF, WEEKDAYS
from rosterapp.services.balances.earned_days import holidays_worked
from rosterapp.services.balances.entitlements import Entitlements
from rosterapp.services.dates.holidays import holidays_between
from rosterapp.services.dates.leave_year import LeaveYear
from rosterapp.services.dates.weekends import is_weekend
from rosterapp.services.duties.reader import Duties
from rosterapp.services.history import unrecorded
from rosterapp.services.history.actions.balances import EarnedDaysBooked
from rosterapp.services.history.values import Nurses
from rosterapp.services.requests.leave.booking import save_request
from rosterapp.services.rules.demand import Demand
from rosterapp.services.rules.requirement import Requirement

DAY = timedelta(1)
DAYS_FOR_EACH = 14
"""A nurse is given at most one in so many days of a roster. The rest wait for the next."""

JOINING_DAYS = 3
"""A roster's first days may have to finish a stretch that the last one began."""


def days_owed(ward: Ward, first: date) -> dict[Nurse, int]:
    """Earned before that date, and neither booked nor asked for."""
    kind = ward.leave_types.filter(purpose=LeavePurpose.EARNED).first() if ward.holidays_earn_from else None
    if kind is None:
        return {}
    year = LeaveYear.of(ward, max(first, kind.requests.aggregate(last=Max("last_day"))["last"] or first))
    entitlements, worked, owed = Entitlements(ward, year), holidays_worked(ward, year.last), {}
    for nurse in ward.nurses.employed(first, date.max).in_full():
        allowance, not_yet = (
            entitlements.allowance(nurse, kind),
            sum(when >= first for when in worked.get(nurse.pk, ())),
        )
        if (days := floor(allowance.left - allowance.waiting - not_yet)) > 0:
            owed[nurse] = days
    return owed


def book_days_owed(ward: Ward, first: date, last: date, plan: Roster | None, who: str) -> list[LeaveRequest]:
    """As approved leave, which the roster then keeps. A day for which no date has room stays owed."""
    owed, booked = days_owed(ward, first), []
    if not owed:
        return []
    kind, room = ward.leave_types.filter(purpose=LeavePurpose.EARNED).first(), _Room(ward, first, last, plan)
    for turn in range(ceil(len(room.dates) / DAYS_FOR_EACH)):
        for nurse in (nurse for nurse, days in owed.items() if days > turn):
            if when := room.take_for(nurse):
                booked.append(LeaveRequest(nurse=nurse, leave_type=kind, first_day=when, last_day=when))
                with unrecorded():
                    save_request(booked[-1], who)
    if booked:
        nurses = Nurses.of(*dict.fromkeys(request.nurse for request in booked))
        EarnedDaysBooked(nurses=nurses, count=len(booked)).record(ward)
    return booked


class _Room:
    """Which dates can spare whom. It goes by counting; the search that follows fits the roster around them."""

    def __init__(self, ward: Ward, first: date, last: date, plan: Roster | None) -> None:
        self.ward, self.duties = ward, Duties(ward, first - DAY, last + DAY, plan=plan)
        holidays, demand = holidays_between(ward, first, last), Demand(ward, first, last)
        self.dates = self.duties.dates[1:-1]
        self._open = [when for when in self.dates if when > ward.today() and when not in holidays]
        self._needs = {when: demand.on(when) for when in self._open}
        self._staff = list(ward.nurses.employed(first, last).in_full())
        standing = LeaveRequest.objects.of(ward).standing().touching(first, last)
        self._spoken_for = {(one.nurse_id, when) for one in standing for when in one.dates(first, last)}
        self._given: Counter[date] = Counter()
        self._away = {
            when: {
                one for one in self._staff if self.duties.bookings.on_leave(one.pk, when) or not one.employed_on(when)
            }
            for when in self._open
        }

    def take_for(self, nurse: Nurse) -> date | None:
        possible = [when for when in self._open if self._is_free(nurse, when) and self._spare(nurse, when) > 0]
        if when := min(possible, key=lambda when: self._cost(nurse, when), default=None):
            self._away[when].add(nurse)
            self._given[when] += 1
        return when

    def _is_free(self, nurse: Nurse, when: date) -> bool:
        eve = self.duties.of(nurse).get(when - DAY)
        return not (
            nurse in self._away[when]
            or (nurse.pk, when) in self._spoken_for
            or self.duties.roster_on(when)
            or WEEKDAYS[when.weekday()] in nurse.never_weekdays
            or (nurse.weekly_pattern and nurse.weekly_pattern[when.weekday()] == OFF)
            or (eve and eve.shift and eve.shift.overnight)
        )

    def _spare(self, nurse: Nurse, when: date) -> int:
        """How many more there are than the date needs, of the scarcest kind of staff that this nurse is."""
        there = [one for one in self._staff if one not in self._away[when]]
        needs = [need for need in self._needs[when] if need.least]

        def spare(need: Requirement) -> int:
            return sum(map(need.counts, there)) - sum(other.least for other in needs if other.who == need.who)

        return min((spare(need) for need in needs if need.counts(nurse)), default=len(there))

    def _cost(self, nurse: Nurse, when: date) -> tuple[int, ...]:
        """Best is a planned day shift that has a nurse to spare, beside a day off, on a weekday when few are away."""
        own = self.duties.of(nurse)
        duty, beside = own.get(when), [own.get(when - DAY), own.get(when + DAY)]
        in_place_of_a_day = bool(duty and duty.shift and not duty.is_night)
        leaves_a_gap = in_place_of_a_day and any(
            cover.count - self._given[when] <= cover.need.least
            for cover in self.duties.cover_on(when)
            if any(person.nurse == nurse for person in cover.present)
        )
        adjoins_days_off = any(one and one.shift is None for one in beside)
        weekend = is_weekend(self.ward, when)
        day = (when - self.dates[0]).days
        planned = not in_place_of_a_day, leaves_a_gap, weekend, not adjoins_days_off
        # Among equals each nurse starts from another day, so that they spread over the roster.
        return *planned, day < JOINING_DAYS, -self._spare(nurse, when), (day + 5 * nurse.pk) % len(self.dates)
