"""Leave against an entitlement: what a nurse has for a leave year, and what is taken, booked and left of it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from django.db.models import Max, Min, Q

from rosterapp.models import (
    Adjustment,
    AdjustmentKind,
    CellDetail,
    CountsAs,
    LeavePurpose,
    LeaveRequest,
    LeaveType,
    LeaveUnit,
    Nurse,
    RequestKind,
    RequestStatus,
    Ward,
)
from rosterapp.planning.rotation import dates_between
from rosterapp.services.balances.earned_days import holidays_worked
from rosterapp.services.balances.hours import total
from rosterapp.services.balances.leave_hours import Absence, LeaveHours, working_day
from rosterapp.services.dates.leave_year import LeaveYear
from rosterapp.services.duties.duty import Duty
from rosterapp.services.duties.reader import Duties
from rosterapp.services.duties.stored import span_in_force

NEARLY_ALL_YEAR = timedelta(31)
"""A leave year counts as known if the first roster began within this time of its start."""


@dataclass(frozen=True)
class Allowance:
    """One nurse's leave of one type in one leave year, in that type's unit."""

    nurse: Nurse
    leave_type: LeaveType
    year: LeaveYear
    entitlement: float
    """In proportion to contract and time on the ward. For replacement days, the public holidays worked."""
    carried: float
    corrected: float
    taken: float
    booked: float
    waiting: float

    @property
    def available(self) -> float:
        return total([self.entitlement, self.carried, self.corrected])

    @property
    def used(self) -> float:
        return total([self.taken, self.booked])

    @property
    def left(self) -> float:
        return total([self.available, -self.used])

    @property
    def whole(self) -> float:
        """What a bar's full length stands for."""
        return max(self.available, self.used)


def counted_types(ward: Ward) -> list[LeaveType]:
    """Those that have an entitlement, or are earned."""
    earned = Q(purpose=LeavePurpose.EARNED) if ward.holidays_earn_from else Q(pk=None)
    return list(ward.leave_types.filter(Q(entitlement__isnull=False) | earned))


class Entitlements:
    """One leave year of a ward, or of one of its nurses. The years before it are read for what they carry over."""

    def __init__(
        self, ward: Ward, year: LeaveYear, only: Nurse | None = None, requests: Sequence[LeaveRequest] | None = None
    ) -> None:
        """`requests` stand in for the leave that is approved or waiting."""
        self.ward, self.year, self.types, self._today = ward, year, counted_types(ward), ward.today()
        self._whose = Q(nurse=only) if only else Q(nurse__ward=ward)
        self._requests = self._stored_requests() if requests is None else requests

    def of(self, nurse: Nurse) -> list[Allowance]:
        return [self.allowance(nurse, kind) for kind in self.types]

    def allowance(self, nurse: Nurse, kind: LeaveType) -> Allowance:
        used, asked = (dict(self._used(nurse, kind, leave)) for leave in self._leave)
        entered, found = self._adjustments[nurse.pk, kind.pk], None
        for year in self._years:
            own = [one for one in entered if one.day in year]
            openings = [one.amount for one in own if one.kind == AdjustmentKind.OPENING]
            days = {when: amount for when, amount in used.items() if when in year}
            found = Allowance(
                nurse,
                kind,
                year,
                entitlement=self._entitlement(nurse, kind, year, entered),
                carried=openings[-1] if openings else self._carried_out_of(found, entered) if found else 0,
                corrected=total(one.amount for one in own if one.kind == AdjustmentKind.CORRECTION),
                taken=total(amount for when, amount in days.items() if when <= self._today),
                booked=total(amount for when, amount in days.items() if when > self._today),
                waiting=total(amount - days.get(when, 0) for when, amount in asked.items() if when in year),
            )
        assert found
        return found

    def _entitlement(self, nurse: Nurse, kind: LeaveType, year: LeaveYear, entered: list[Adjustment]) -> float:
        if kind.purpose == LeavePurpose.EARNED:
            return sum(when in year for when in self._holidays_worked.get(nurse.pk, ()))
        own = [one.amount for one in entered if one.kind == AdjustmentKind.ENTITLEMENT and one.day <= year.last]
        dates = dates_between(year.first, year.last)
        employed = list(filter(nurse.employed_on, dates))
        part = float(nurse.share_over(employed)) * len(employed) / len(dates)
        return round((own[-1] if own else kind.entitlement or 0) * part, 1)

    def _carried_out_of(self, before: Allowance, entered: list[Adjustment]) -> float:
        """What is left carries over only once the year has ended, so that it cannot be booked in both."""
        kind = before.leave_type
        if kind.purpose == LeavePurpose.EARNED:
            return before.left
        # Of a year in which the ward began here, the leave taken is not known unless it has been entered by hand.
        is_known = self._rostered_from <= before.year.first + NEARLY_ALL_YEAR or any(
            one.day in before.year and one.kind != AdjustmentKind.ENTITLEMENT for one in entered
        )
        if not (kind.carry_over and is_known):
            return 0
        most = round(kind.carry_over * float(before.nurse.share_on(before.year.last)), 1)
        return min(before.left, most if before.year.last < self._today else 0)

    def _used(self, nurse: Nurse, kind: LeaveType, leave: LeaveHours) -> Iterator[tuple[date, float]]:
        in_days = kind.unit == LeaveUnit.DAYS
        for when, absence in leave.of(nurse).items():
            if absence.leave_type == kind and nurse.employed_on(when):
                yield when, self._in_days(absence, kind) if in_days else absence.hours
        for duty in self._part_days(nurse):
            if duty.part_day and duty.shift and duty.part_day.leave_type == kind:
                yield duty.when, duty.part_day.minutes / (duty.shift.minutes if in_days else 60)

    def _in_days(self, absence: Absence, kind: LeaveType) -> float:
        if kind.purpose == LeavePurpose.EARNED or kind.counts_as == CountsAs.NOTHING:
            return 1
        return absence.hours / working_day(self.ward, kind) if kind.counts_as == CountsAs.DAY else bool(absence.hours)

    def _part_days(self, nurse: Nurse) -> list[Duty]:
        duties = self._duties_with_part_days
        return list(duties.of(nurse).values()) if duties and nurse.pk in duties.overlays.details else []

    def _stored_requests(self) -> list[LeaveRequest]:
        leave = LeaveRequest.objects.filter(self._whose, kind=RequestKind.LEAVE, first_day__lte=self.year.last)
        return list(leave.standing().select_related("leave_type")) if self.types else []

    @cached_property
    def _rostered_from(self) -> date:
        span = span_in_force(self.ward)
        return span[0] if span else date.max

    @cached_property
    def _years(self) -> list[LeaveYear]:
        """From the year in which the ward's records begin."""
        known = [self._rostered_from, self.year.first, self.ward.holidays_earn_from or date.max]
        known += [one.day for entered in self._adjustments.values() for one in entered]
        years = [LeaveYear.of(self.ward, min(known))]
        while years[-1] != self.year:
            years.append(LeaveYear.of(self.ward, years[-1].last + timedelta(1)))
        return years

    @cached_property
    def _leave(self) -> tuple[LeaveHours, LeaveHours]:
        """What is approved, and the same with what is waiting."""
        first, last = self._years[0].first, self.year.last
        approved = [one for one in self._requests if one.status == RequestStatus.APPROVED]
        sure = LeaveHours(self.ward, first, last, approved)
        return sure, sure if len(approved) == len(self._requests) else LeaveHours(
            self.ward, first, last, self._requests
        )

    @cached_property
    def _adjustments(self) -> dict[tuple[int, int | None], list[Adjustment]]:
        found = defaultdict(list)
        for one in Adjustment.objects.filter(self._whose, leave_type__in=self.types):
            found[one.nurse_id, one.leave_type_id].append(one)
        return found

    @cached_property
    def _duties_with_part_days(self) -> Duties | None:
        details = CellDetail.objects.filter(self._whose, leave_type__in=self.types, date__lte=self.year.last)
        span = details.aggregate(first=Min("date"), last=Max("date"))
        return Duties(self.ward, span["first"], span["last"]) if span["first"] else None

    @cached_property
    def _holidays_worked(self) -> dict[int, list[date]]:
        return holidays_worked(self.ward, self.year.last)


@dataclass(frozen=True)
class Effect:
    """What approving a request does to one allowance."""

    uses: float
    after: Allowance


def effect_of(request: LeaveRequest) -> list[Effect]:
    """For each leave year that it touches. The request need not be saved, and is taken as approved."""
    nurse, kind = request.nurse, request.leave_type
    if request.kind != RequestKind.LEAVE or kind is None or kind not in counted_types(nurse.ward):
        return []
    leave = nurse.requests.standing().filter(kind=RequestKind.LEAVE).exclude(pk=request.pk)
    others = list(leave.select_related("leave_type"))
    approved = LeaveRequest(nurse=nurse, leave_type=kind, first_day=request.first_day, last_day=request.last_day)
    effects = []
    for year in dict.fromkeys(LeaveYear.of(nurse.ward, when) for when in request.dates()):
        before, after = (
            Entitlements(nurse.ward, year, nurse, requests).allowance(nurse, kind)
            for requests in (others, [*others, approved])
        )
        effects.append(Effect(total([after.used, -before.used]), after))
    return effects
