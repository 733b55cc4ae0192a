from datetime import date

import pytest

from rosterapp.models import PlanKind, RosterStatus
from rosterapp.services.problems import own_spec
from rosterapp.services.rosters.months import next_span
from rosterapp.services.wards.starting import create_ward
from rosterapp.web.rosters.months.forms import MonthForm

pytestmark = pytest.mark.sqlite_only


def span(text):
    return tuple(date.fromisoformat(f"2027-{day}") for day in text.split())


@pytest.mark.parametrize(
    ("period", "published", "proposed"),
    [
        ("month:1", "02-01 02-28", "03-01 03-31"),
        ("month:1", "02-08 03-07", "03-08 03-31"),
        ("month:21", "01-21 02-20", "02-21 03-20"),
        ("month:28", "02-01 02-28", "03-01 03-27"),
        ("weeks:4", "02-08 03-07", "03-08 04-04"),
        ("weeks:6", "02-07 03-06", "03-07 04-17"),
        # From months to weeks: the first is shorter, so that the rest begin on Mondays as the plan does.
        ("weeks:4", "03-01 03-31", "04-01 04-25"),
    ],
)
def test_the_next_period_is_the_one_proposed(owner, period, published, proposed):
    ward, (first, last) = create_ward(owner, name="Elm", period=period, plan_start=date(2027, 1, 4)), span(published)
    stored = {"is_master": False, "ward_file": {}, "rows": {}, "valid": True, "status": RosterStatus.PUBLISHED}
    ward.rosters.create(first_day=first, last_day=last, **stored)
    form = MonthForm(ward, {name: str(value) for name, value in MonthForm(ward).initial.items()})
    assert form.is_valid()
    assert (form.cleaned_data["first"], form.cleaned_data["last"]) == next_span(ward) == span(proposed)


def test_the_first_roster_without_a_master_plan_is_one_period(owner):
    ward = create_ward(owner, name="Elm", period="weeks:6", plan_kind=PlanKind.DATED, plan_start=date(2027, 2, 8))
    assert (next_span(ward), own_spec(ward).days) == (span("02-08 03-21"), 42)
