"""Zones come from the pinned tzdata, whatever the system has."""

import zoneinfo
from datetime import UTC, date, datetime, timedelta

from rosterapp.planning.clock import worked_time
from rosterapp.planning.reading import parse_problem
from tests.planning.wards import ward


def test_the_system_s_zone_files_are_not_read():
    assert zoneinfo.TZPATH == ()


def test_vancouver_no_longer_changes_its_clocks():
    night = {"code": "N", "name": "Night", "start": "21:00", "end": "07:00"}
    [shift] = parse_problem(ward() | {"shifts": [night]}).ward.shifts
    worked = worked_time(shift, date(2027, 3, 13), zoneinfo.ZoneInfo("America/Vancouver"))
    start, end = worked.start.astimezone(UTC), worked.end.astimezone(UTC)
    assert (start, end - start) == (datetime(2027, 3, 14, 4, tzinfo=UTC), timedelta(minutes=600))
