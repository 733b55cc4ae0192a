"""The wards and rosters in the tests have fixed dates, so the tests need a fixed today."""

from datetime import UTC, date, datetime, time

import pytest
from django.utils import timezone as clock

TODAY = date(2026, 12, 14)
_real_now, _real_localdate, _real_localtime = clock.now, clock.localdate, clock.localtime


def _localdate(value=None, timezone=None):
    """A test that replaces `timezone.now` has chosen its own today."""
    return TODAY if value is None and clock.now is _real_now else _real_localdate(value, timezone)


def _localtime(value=None, timezone=None):
    if value is None and clock.now is _real_now:
        value = datetime.combine(TODAY, time(9), UTC)
    return _real_localtime(value, timezone)


@pytest.fixture(autouse=True)
def fixed_today(request, monkeypatch):
    """The ward's clock only: `timezone.now` is compared with the database's. A real server keeps the real date."""
    if "app" not in request.fixturenames:
        monkeypatch.setattr(clock, "localdate", _localdate)
        monkeypatch.setattr(clock, "localtime", _localtime)
