"""The shift of a fixed week, such as office hours, that a search should give to nobody else."""

from datetime import timedelta

from rosterapp.models import Nurse, ShiftType
from rosterapp.services.rules.demand import Demand

DAYS_LOOKED_AT = 28


def own_shifts(nurse: Nurse) -> list[ShiftType]:
    """Those of the nurse's fixed week on which the cover asks for nobody. None before the ward has any cover."""
    if not nurse.weekly_pattern:
        return []
    ward = nurse.ward
    first, shifts = max(ward.today(), ward.plan_start), list(ward.shifts.all())
    dates = [first + timedelta(day) for day in range(DAYS_LOOKED_AT)]
    demand = Demand(ward, first, dates[-1])
    # A need for somebody on any shift at all is no reason to work this one.
    needs = [need for when in dates for need in demand.on(when) if need.least and len(need.shifts) < len(shifts)]
    needed = {code for need in needs for code in need.shifts}
    return [shift for shift in shifts if needed and shift.code in nurse.weekly_pattern and shift.code not in needed]


def reserve_own_shifts(nurse: Nurse, *, reserved: bool) -> None:
    """A reserved shift is worked only when booked, so it can still be booked for whoever stands in."""
    nurse.ward.shifts.filter(pk__in=[shift.pk for shift in own_shifts(nurse)]).update(fixed_only=reserved)
