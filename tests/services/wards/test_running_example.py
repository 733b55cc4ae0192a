from datetime import UTC, datetime

import pytest
from django.utils import timezone

from rosterapp.services.requests.swaps import open_swaps
from rosterapp.services.requests.swaps.approving import reviews
from rosterapp.services.rosters.attention import published_findings
from rosterapp.services.wards.running_example import start_running_example
from rosterapp.services.wards.today import Today


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("now", "zone"),
    [
        (datetime(2027, 3, 22, 1, tzinfo=UTC), "Europe/London"),  # a Monday, before the clocks go forward
        (datetime(2027, 10, 24, 22, tzinfo=UTC), "Europe/London"),  # a Sunday, before they go back
        (datetime(2028, 12, 31, 17, tzinfo=UTC), "Asia/Kuala_Lumpur"),  # already next week and next year there
    ],
)
def test_it_is_alive_and_keeps_every_must_on_any_date(owner, monkeypatch, now, zone):
    monkeypatch.setattr(timezone, "now", lambda: now)
    ward = start_running_example(owner, zone)
    today = Today(ward)
    assert ward.rosters.get(status="published").verdict().valid
    assert published_findings(ward) == []
    assert [len(team.people) >= 2 for team in today.on_now + today.on_next] == [True, True]
    assert all(day.roster and not day.open_shifts for day in today.coming_days)
    assert [review.obstacles for review in reviews(ward, open_swaps(ward))] == [[]]
