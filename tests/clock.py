"""The wards and rosters in the tests have fixed dates, so the tests need a fixed today."""

from datetime import date

import pytest
from django.utils import timezone

TODAY = date(2026, 12, 14)
_real_localdate = timezone.localdate


@pytest.fixture(autouse=True)
def fixed_today(request, monkeypatch):
    """Only the date: heartbeats are compared with the database's own clock. A real server keeps the real date."""
    if "app" not in request.fixturenames:

        def localdate(value=None, timezone=None):
            return TODAY if value is None else _real_localdate(value, timezone)

        monkeypatch.setattr(timezone, "localdate", localdate)


def stop_clock(monkeypatch, moment):
    """From now on it is `moment`, and today is its date in each ward's zone."""
    monkeypatch.setattr(timezone, "now", lambda: moment)
    monkeypatch.setattr(timezone, "localdate", _real_localdate)
