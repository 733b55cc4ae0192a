import pytest

from rosterapp.planning.solve import solve
from rosterapp.services.problems import build_dated, build_own_plan
from rosterapp.services.rules import add_starter_rules, add_working_time_rules
from tests.services.rules.made_up import THREE, TWO, made_up_ward

DAYS_ONLY = (("E", "Early", 7, 15), ("L", "Late", 12, 20))


@pytest.mark.parametrize(
    "options",
    [
        {"shifts": THREE, "cover": (2, 1, 1), "shares": [1] * 6 + [0.8, 0.5], "days": 7},
        {"shifts": TWO, "cover": (2, 1), "shares": [1] * 7 + [0.6], "days": 14},
        {"shifts": DAYS_ONLY, "cover": (2, 2), "shares": [1] * 8, "days": 10},
    ],
)
def test_the_starter_goals_can_all_be_met(owner, options):
    ward = made_up_ward(owner, **options)
    add_starter_rules(ward)
    result = solve(build_own_plan(ward), seconds=60)
    assert result.status == "optimal"
    assert not any(result.score)


@pytest.mark.parametrize(("shifts", "paid"), [(THREE, 7.5), (TWO, 11.5)])
def test_whole_shifts_can_meet_every_contract(owner, shifts, paid):
    ward = made_up_ward(owner, shifts, (1,) * len(shifts), shares=[1, 0.9, 0.75, 0.5, 0.3, 0.1])
    add_starter_rules(ward)
    for days in (7, 14, 28, 30, 31):
        targets = [rule for rule in build_dated(ward, ward.plan_start, days).rules if rule.name == "Contract hours"]
        assert targets
        assert all(rule.max // paid * paid >= rule.min for rule in targets)


def test_presets_make_no_duplicates(owner):
    ward = made_up_ward(owner)
    assert add_starter_rules(ward)
    assert [rule.kind for rule in add_working_time_rules(ward)] == ["weekly_rest", "average_hours"]
    assert add_starter_rules(ward) == add_working_time_rules(ward) == []


def test_the_working_time_preset_restores_its_own_rule_and_leaves_a_stricter_one(owner):
    ward = made_up_ward(owner)
    add_working_time_rules(ward)
    ward.rules.filter(kind="average_hours").update(enabled=False, is_goal=True)
    ward.rules.filter(kind="gap").update(values={"hours": 12})
    add_working_time_rules(ward)
    assert list(ward.rules.values_list("enabled", "is_goal")) == [(True, False)] * 3
    assert ward.rules.get(kind="gap").values == {"hours": 12}
