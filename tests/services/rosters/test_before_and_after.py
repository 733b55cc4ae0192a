from fractions import Fraction

import pytest
from django.utils import translation

from rosterapp.models import Origin
from rosterapp.services.problems import build_own_plan
from rosterapp.services.rosters.before_and_after import before_and_after
from rosterapp.services.rosters.storing import store_roster
from tests.services.rules.made_up import made_up_ward


@pytest.fixture
def ward(owner):
    """One nurse and one week, in which she should work 5 days and have 4 off."""
    ward = made_up_ward(owner, [("M", "Morning", 7, 15)], [0], [1], "dated", 7)
    ward.method = "minmax"
    for name, cell, days in (("Work", "WORK", 5), ("Rest", "OFF", 4)):
        values = {"shifts": [cell], "min": days, "max": days}
        ward.rules.create(name=name, kind="total", values=values, is_goal=True, tolerance=2)
    return ward


def generated(ward, worked, origin=Origin.OPTIMAL):
    rows = {"Nurse 1": ["M"] * worked + ["OFF"] * (7 - worked)}
    return store_roster(ward, build_own_plan(ward), rows, origin, "owner")


def test_a_wider_tolerance_shows_its_gain_and_its_cost(ward, signed_in):
    first = generated(ward, 4)
    generated(ward, 1, Origin.EDITED)
    ward.rules.filter(name="Work").update(tolerance=8, tolerance_above=2, name="Duty")
    second = generated(ward, 3)
    compared = before_and_after(second)
    assert compared.previous == first
    assert compared.changes == ["Tolerance of “Duty”: from 2 to 8 when short and 2 when over."]
    assert [(goal.name, goal.trend) for goal in compared.goals] == [("Duty", "worse"), ("Rest", "better")]
    # A day off short of 2 allowed, then two working days short of 8.
    assert (compared.satisfaction_before, compared.satisfaction_after) == (Fraction(1, 2), Fraction(3, 4))
    text = signed_in.get(second.get_absolute_url()).text
    assert "1 better, 1 worse" in text
    assert "75%" in text


def test_satisfaction_that_only_the_tolerance_raised_is_shown_as_that(ward):
    generated(ward, 4)
    ward.rules.update(tolerance=4)
    compared = before_and_after(generated(ward, 4))
    assert compared.satisfaction_rescored == compared.satisfaction_after == Fraction(3, 4)


def test_a_moved_target_is_not_called_a_gain(ward):
    generated(ward, 4)
    ward.rules.filter(name="Work").update(values={"shifts": ["WORK"], "min": 4})
    ward.rules.filter(name="Rest").update(enabled=False)
    compared = before_and_after(generated(ward, 4))
    assert [goal.trend for goal in compared.goals] == ["", ""]
    assert compared.changes == [
        "“Work”: from “Exactly 5 days on duty” to “At least 4 days on duty”.",
        "“Rest” was removed or switched off.",
    ]


def test_weights_and_ranks_are_named(ward):
    ward.method = "priority"
    generated(ward, 4)
    ward.rules.filter(name="Rest").update(weight=3, priority=2)
    assert before_and_after(generated(ward, 5)).changes == [
        "Weight of “Rest”: from 1 to 3.",
        "Rank of “Rest”: from 1 to 2.",
    ]


def test_nothing_is_said_without_a_different_roster_of_the_same_dates(ward):
    assert before_and_after(generated(ward, 4)) is None
    assert before_and_after(generated(ward, 4)) is None
    ward.plan_start = ward.plan_start.replace(day=8)
    assert before_and_after(generated(ward, 3)) is None


def test_another_language_is_no_change(ward, monkeypatch):
    ward.shifts.get().needs.update(least=0, most=1)
    ward.shifts.update(cover_is_goal=True)
    first = generated(ward, 4)
    monkeypatch.setattr(translation._trans, "gettext", lambda text: f"«{text}»")
    second = generated(ward, 4)
    assert first.problem.rules[0].name != second.problem.rules[0].name
    assert before_and_after(second) is None
