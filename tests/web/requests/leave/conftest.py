from datetime import date, timedelta

import pytest

from rosterapp.models import LeaveRequest, Origin, RosterStatus, Ward
from rosterapp.services.duties.master_plan import planned_days
from rosterapp.services.rosters.storing import store_roster
from tests.problems import build_dated


@pytest.fixture(autouse=True)
def new_years_day(monkeypatch):
    monkeypatch.setattr(Ward, "today", lambda ward: date(2027, 1, 1))


@pytest.fixture
def entry(ward):
    def entry(name, first, last=None, kind="leave", shift=None, ward=ward, **fields):
        return LeaveRequest.objects.create(
            nurse=ward.nurses.get(name=name),
            kind=kind,
            leave_type=ward.leave_types.get(name="Sick leave") if kind == "leave" else None,
            shift=shift and ward.shifts.get(code=shift),
            first_day=date.fromisoformat(first),
            last_day=date.fromisoformat(last or first),
            **fields,
        )

    return entry


@pytest.fixture
def published(ward, master_plan):
    """The master plan's first week, from Monday 4 January 2027. J11 works three nights, and is then off for three."""
    first = ward.plan_start
    days = planned_days(master_plan, first, first + timedelta(6))
    rows = {nurse.name: list(days[nurse.pk].values()) for nurse in ward.nurses.all()}
    roster = store_roster(ward, build_dated(ward, first, 7), rows, Origin.EDITED, "owner")
    roster.status = RosterStatus.PUBLISHED
    roster.save()
    return roster
