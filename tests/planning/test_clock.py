from datetime import date
from zoneinfo import ZoneInfo

import pytest

from rosterapp.planning.clock import worked_time
from rosterapp.planning.wardfile import Shift

LONDON, NIGHT = "Europe/London", ("21:00", "07:00")


@pytest.mark.parametrize(
    ("zone", "times", "when", "start", "end", "gained"),
    [
        (LONDON, NIGHT, "2027-03-27", "2027-03-27T21:00+00:00", "2027-03-28T07:00+01:00", -60),
        (LONDON, NIGHT, "2027-10-30", "2027-10-30T21:00+01:00", "2027-10-31T07:00+00:00", 60),
        (LONDON, NIGHT, "2027-10-31", "2027-10-31T21:00+00:00", "2027-11-01T07:00+00:00", 0),
        (LONDON, NIGHT, "2027-12-31", "2027-12-31T21:00+00:00", "2028-01-01T07:00+00:00", 0),
        (LONDON, NIGHT, "2028-02-28", "2028-02-28T21:00+00:00", "2028-02-29T07:00+00:00", 0),
        (LONDON, NIGHT, "2028-02-29", "2028-02-29T21:00+00:00", "2028-03-01T07:00+00:00", 0),
        (LONDON, ("01:30", "09:30"), "2027-03-28", "2027-03-28T02:30+01:00", "2027-03-28T09:30+01:00", -60),
        (LONDON, ("17:30", "01:30"), "2027-10-30", "2027-10-30T17:30+01:00", "2027-10-31T01:30+01:00", 0),
        ("Australia/Lord_Howe", NIGHT, "2027-04-03", "2027-04-03T21:00+11:00", "2027-04-04T07:00+10:30", 30),
        ("Asia/Kuala_Lumpur", NIGHT, "2027-03-27", "2027-03-27T21:00+08:00", "2027-03-28T07:00+08:00", 0),
    ],
)
def test_a_shift_is_paid_for_the_time_that_really_passes(zone, times, when, start, end, gained):
    shift = Shift(code="N", name="Night", start=times[0], end=times[1], paid_minutes=450)
    worked = worked_time(shift, date.fromisoformat(when), ZoneInfo(zone))
    assert [moment.isoformat(timespec="minutes") for moment in (worked.start, worked.end)] == [start, end]
    assert worked.paid_minutes == 450 + gained


def test_an_unpaid_shift_stays_unpaid_when_the_clocks_go_back():
    on_call = Shift(code="C", name="On call", start="21:00", end="07:00", paid_minutes=0)
    assert worked_time(on_call, date(2027, 10, 30), ZoneInfo(LONDON)).paid_minutes == 0
