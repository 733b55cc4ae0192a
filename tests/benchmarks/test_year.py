"""December to February of the year's benchmark: a year's end and 29 February."""

import json
from datetime import date

import pytest

from benchmarks import example_year
from rosterapp.models import RosterStatus
from rosterapp.planning.jobs import generate

pytestmark = [pytest.mark.sqlite_only, pytest.mark.slow]


def generate_from_stored(problem, _options, *rest):
    """December and January start from rosters that meet the goal. After some others, February cannot meet it."""
    stored = example_year.MASTER_PLAN.with_name(f"year-{problem.dates[0]:%Y-%m}.json")
    return generate(problem, {"hint": json.loads(stored.read_text())["rows"]} if stored.exists() else {}, *rest)


def test_three_months_from_the_rules_keep_the_musts_and_stay_even(owner, monkeypatch):
    monkeypatch.setattr(example_year, "generate", generate_from_stored)
    ward = example_year.set_up(owner, seed=1, from_plan=False)
    # With this as the only goal, each search ends as soon as it is met.
    ward.rules.filter(is_goal=True).exclude(kind="share").delete()
    ward.rules.filter(kind="share").update(values={"shared": ["nights", "weekends"]})
    months = list(example_year.roll(ward, 3, seconds=90))
    nights, weekends = example_year.gaps(ward)
    assert months[-1].roster.last_day == date(2028, 2, 29)
    assert example_year.broken_when_joined(ward) == []
    assert nights <= example_year.NIGHTS_APART
    assert weekends <= example_year.WEEKENDS_APART


def test_three_months_from_the_master_plan_keep_the_musts_and_a_break_is_seen(owner):
    ward = example_year.set_up(owner, seed=1, from_plan=True)
    january = list(example_year.roll(ward, 3, seconds=3, patience=6))[1].roster
    assert ward.rosters.dated().filter(status=RosterStatus.PUBLISHED).count() == 3
    assert example_year.broken_when_joined(ward) == []

    on_nights = next(row for row in january.rows.values() if row[-1] == "N")
    on_nights[-1] = "M"
    january.save()
    assert example_year.broken_when_joined(ward)
