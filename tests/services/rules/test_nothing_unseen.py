from datetime import date, timedelta

import pytest

from rosterapp.models import AppliesTo, Origin, Per
from rosterapp.services.problems import build
from rosterapp.services.problems.cautions import cautions, left_out_of
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rules.kinds.cover import CoverKind
from rosterapp.services.rules.kinds.gap import GapKind
from rosterapp.services.rules.kinds.run import RunKind
from rosterapp.services.rules.kinds.together import TogetherKind
from rosterapp.services.rules.kinds.total import TotalKind
from rosterapp.services.rules.kinds.weekends import WeekendsKind
from rosterapp.services.rules.kinds.window import WindowKind
from tests.services.rules.rota import MARCH

pytestmark = pytest.mark.sqlite_only

GOAL = {"is_goal": True, "per": Per.FOUR_WEEKS}


def flagged(rota):
    return list(cautions(rota.ward, list(rota.ward.rules.in_full())).values())


def test_the_scorecard_shows_her_numbers_beside_what_they_came_to(rota):
    rota.add(TotalKind(shifts=["N"], min=2, max=5), **GOAL)
    assert rota.entry(days=31).sentences == [
        "2 to 5 days on Night, per four weeks",
        "In this roster: 2 to 6 days on Night",
    ]


@pytest.mark.parametrize("per", [Per.FOUR_WEEKS, Per.CYCLE])
def test_the_master_plans_own_count_does_not_widen_a_goal(rota, per):
    rota.change(plan_kind="repeating")
    rota.add(TotalKind(shifts=["N"], min=2, max=5), is_goal=True, per=per)
    hours = TotalKind(shifts=["WORK"], unit="hours", min=42, max=42)
    rota.add(hours, name="Hours", is_goal=True, per=Per.WEEK, whole_shifts=True)
    counts = {"Ann": 9, "Bea": 13, "Cat": 16}  # 13 and 16 nights are 149.5 and 184 hours
    rows = {name: ["N"] * count + ["OFF"] * (28 - count) for name, count in counts.items()}
    plan = store_roster(rota.ward, build(rota.ward, ProblemSpec()), rows, Origin.EDITED, "owner")
    month = build(rota.ward, ProblemSpec(MARCH, 28, follows=plan.pk))
    limits = [(rule.min, rule.max) for rule in month.rules if rule.name in ("Tried", "Hours")]
    assert limits == [(2, 5), (162, 174)]


@pytest.mark.parametrize(("days", "most"), [(21, 2), (31, 3), (35, 4)])
def test_three_sundays_in_four_never_become_all_of_them(rota, days, most):
    rota.add(TotalKind(shifts=["WORK"], max=3, on=["Sun"]), per=Per.FOUR_WEEKS)
    assert [rule.max for rule in rota.entry(days=days).rules] == [most]


def test_a_sunday_off_in_four_weeks_never_becomes_none(rota):
    rota.add(TotalKind(shifts=["OFF"], min=1, on=["Sun"]), per=Per.FOUR_WEEKS)
    assert rota.misses(days=21, Ann="......D" * 3) == 1


@pytest.mark.parametrize(
    ("kind", "cannot_be_missed"),
    [
        (WeekendsKind(max=4), True),
        (WeekendsKind(max=3), False),
        (RunKind(shifts=["N"], max=5), True),
        (RunKind(shifts=["N"], max=3), False),
        (RunKind(shifts=["N"], min=1), True),
        (WindowKind(shifts=["WORK"], days=7, max=7), True),
        (CoverKind(shifts=["D"], max=3), True),
        (CoverKind(shifts=["D"], max=2), False),
    ],
)
def test_a_goal_that_cannot_be_missed_is_flagged_in_both_places(rota, kind, cannot_be_missed):
    rota.add(RunKind(shifts=["WORK"], max=4), name="Four in a row")
    rota.add(kind, **GOAL)
    assert rota.entry().outcome == ("Cannot be missed" if cannot_be_missed else "Met")
    assert ["cannot be missed" in text for text in flagged(rota)] == [True] * cannot_be_missed


def test_a_must_set_by_day_numbers_does_not_vanish_without_a_word(rota, client, owner):
    rota.change(plan_start=rota.ward.today())
    start = rota.ward.plan_start
    setting = rota.add(TotalKind(shifts=["WORK"], max=0, on=[6, 7, 20, 21]), rota.ann)
    assert "do not come round again" in flagged(rota)[0]
    assert left_out_of(rota.publish(start)) == []
    next_month = rota.publish(start + timedelta(28))
    assert left_out_of(next_month) == [setting]
    client.force_login(owner)
    assert "1 rule applies to no day of this roster" in client.get(next_month.get_absolute_url()).text
    rota.change(plan_start=start - timedelta(28))
    assert flagged(rota) == ["It applies to no day in the coming year."]


@pytest.mark.parametrize(
    ("kind", "fields", "why"),
    [
        (GapKind(hours=11), {"last_day": date(2020, 1, 1)}, "It ended on 1 January 2020"),
        (GapKind(hours=11), {"applies_to": AppliesTo.MASTER}, "this ward has none"),
        (TotalKind(shifts=["WORK"], max=0, on=["HOLIDAY"]), {}, "no day in the coming year"),
        (TogetherKind(), {}, "Nobody to work with"),
    ],
)
def test_a_rule_that_applies_to_no_day_says_why(rota, kind, fields, why):
    rota.add(kind, **fields)
    assert why in flagged(rota)[0]
