"""Adds up each nurse's days of leave in a year."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date

from rosterapp.models import LeaveRequest, Nurse, RequestKind, Ward


@dataclass
class Taken:
    """In calendar days, weekends included."""

    nurse: Nurse
    by_type: Counter[int | None] = field(default_factory=Counter)
    """Approved days, by the id of the type of leave."""
    so_far: int = 0
    to_come: int = 0
    waiting: int = 0


def days_taken(ward: Ward, year: int) -> list[Taken]:
    first, last, today = date(year, 1, 1), date(year, 12, 31), ward.today()
    found = {nurse.pk: Taken(nurse) for nurse in ward.nurses.employed(first, last)}
    for request in LeaveRequest.objects.of(ward).standing().filter(kind=RequestKind.LEAVE).touching(first, last):
        if taken := found.get(request.nurse_id):
            dates = [when for when in request.dates(first, last) if taken.nurse.employed_on(when)]
            if request.is_waiting:
                taken.waiting += len(dates)
            else:
                taken.by_type[request.leave_type_id] += len(dates)
                taken.so_far += sum(when <= today for when in dates)
                taken.to_come += sum(when > today for when in dates)
    return list(found.values())
