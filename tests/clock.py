"""The wards and rosters in the tests have fixed dates, so the tests need a fixed today."""

from datetime import date

import pytest
from django.utils import timezone as clock

TODAY = date(2026, 12, 14)
_real_now, _real_localdate = clock.now, clock.localdate


def _localdate(value=None, timezone=None):
    """A test that replaces `timezone.now` has chosen its own today."""
    return TODAY if value is None and clock.now is _real_now else _real_localdate(value, timezone)


@pytest.fixture(autouse=True)
def fixed_today(request, monkeypatch):
    """Only the date: heartbeats are compared with the database's own clock. A real server keeps the real date."""
    if "app" not in request.fixturenames:
        monkeypatch.setattr(clock, "localdate", _localdate)
