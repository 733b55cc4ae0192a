"""What each nurse worked on each date, with the shifts' times as they were when the roster was made."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from zoneinfo import ZoneInfo

from rosterapp.models import Ward
from rosterapp.planning.clock import worked_time
from rosterapp.planning.fields import LEAVE, OFF
from rosterapp.planning.wardfile import Shift
from rosterapp.services.duties.stored import nurse_ids, rosters_in_force


@dataclass(frozen=True)
class Day:
    shift: Shift | None = None
    hours: float = 0
    leave: bool = False

    @cached_property
    def night(self) -> bool:
        return self.shift is not None and self.shift.night


Record = dict[int, dict[date, Day]]
"""By nurse id, the dates that a published or imported roster has for her."""


def read_record(ward: Ward, first: date, last: date) -> Record:
    found: Record = defaultdict(dict)
    zone = ZoneInfo(ward.time_zone)
    for roster in rosters_in_force(ward, first, last):
        shifts = [Shift.model_validate(shift) for shift in roster.ward_file["shifts"]]
        names = (nurse["name"] for nurse in roster.ward_file["nurses"])
        rows = {key: roster.rows[name] for key, name in zip(nurse_ids(roster), names, strict=True) if key is not None}
        for day, when in enumerate(roster.dates):
            if first <= when <= last:
                meaning = {shift.code: Day(shift, worked_time(shift, when, zone).paid_minutes / 60) for shift in shifts}
                meaning |= {OFF: Day(), LEAVE: Day(leave=True)}
                for key, row in rows.items():
                    found[key][when] = meaning[row[day]]
    return dict(found)
