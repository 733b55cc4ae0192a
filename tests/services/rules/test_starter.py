from datetime import time
from pathlib import Path

import pytest

from rosterapp.models import ShiftType
from rosterapp.planning.arithmetic import reckon
from rosterapp.planning.fields import OFF
from rosterapp.planning.reading import load_problem
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.solve import solve
from rosterapp.services.problems import build, build_for_sums, build_own_plan
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rules import add_starter_rules, add_working_time_rules
from rosterapp.services.rules.starter import shortfalls
from rosterapp.services.wards.from_file import ward_from_file
from rosterapp.services.wards.shift_times import save_shift
from rosterapp.services.wards.shifts import add_shift
from tests.services.rules.made_up import THREE, TWO, made_up_ward

EARLY_AND_LATE = (("E", "Early", 7, 15), ("L", "Late", 12, 20))
WARDS = Path(__file__).parents[2] / "data" / "wards"


def objections(ward, *weeks):
    """The rules that object to the first nurse's row, which starts on a Monday. A full stop is a day off."""
    cells = [OFF if cell == "." else cell for cell in "".join(weeks)]
    problem = build(ward, ProblemSpec(ward.plan_start, len(cells)))
    rows = {name: [OFF] * len(cells) for name in problem.names} | {"Nurse 1": cells}
    verdict = score_roster(problem, rows)
    return {problem.rules[miss.rule].name for miss in (*verdict.broken, *verdict.missed) if miss.nurses == (0,)}


@pytest.mark.parametrize(
    ("shifts", "weeks", "rule"),
    [
        (TWO + EARLY_AND_LATE, ["DDDDD.."], "Long shifts in a row"),
        (TWO + EARLY_AND_LATE, ["DDNNN.."], "Long shifts in a row"),
        (TWO + EARLY_AND_LATE, ["DDDDEL."], "Hours in any seven days"),
        (TWO, ["DDDD..."], "At most three long days running"),
        (TWO, ["DDD.DD."], "At most four long shifts in seven days"),
        (THREE, ["MMMEEE.", "MMMEEE."], "No lone day off"),
        (THREE, ["MMMMNN.", "MMM...."], "35 hours of weekly rest"),
        (THREE, ["NN..NN."], "A break between blocks of nights"),
        (THREE, ["..MMMM."], "Whole weekends"),
        (THREE, ["..NNN.."], "No night runs into a weekend off"),
        (THREE, ["..MMEEE"] * 3, "A weekend off in any 3"),
        (THREE, ["MMMMM.."] * 4, "A mix of shifts"),
    ],
)
def test_a_row_that_nurses_would_refuse_is_objected_to(owner, shifts, weeks, rule):
    ward = starter_ward(owner, shifts)
    assert rule in objections(ward, *weeks)


def starter_ward(owner, shifts, cover=None):
    ward = made_up_ward(owner, shifts, cover or (2, 1, 1, 0)[: len(shifts)], kind="dated")
    ward.full_time_hours = 37.5
    ward.save()
    add_starter_rules(ward)
    return ward


def test_a_usual_row_meets_every_starter_rule(owner):
    assert objections(starter_ward(owner, THREE), "MMEEE..", ".MMNNNN", "..EEEEE", "..MMM..") <= {"Share evenly"}


def test_a_night_that_is_added_later_joins_the_rules_on_nights(owner):
    ward = starter_ward(owner, THREE)
    add_shift(ShiftType(ward=ward, code="B", name="Booked night", start=time(22), end=time(6), fixed_only=True))
    assert ward.rules.get(name="Nights in a row").values["shifts"] == ["N", "B"]


def test_so_does_a_shift_that_becomes_a_night(owner):
    ward = starter_ward(owner, THREE)
    evening = ward.shifts.get(code="E")
    evening.start, evening.end = time(20), time(6)
    save_shift(evening, "owner")
    assert ward.rules.get(name="Nights in a row").values["shifts"] == ["N", "E"]


@pytest.mark.parametrize(
    ("cover", "one_off_in", "says"),
    [((2, 2, 1), 3, ""), ((3, 2, 1), 4, "expect one in 4"), ((4, 3, 2), None, "no regular weekend off")],
)
def test_weekends_off_are_the_best_that_the_staffing_can_give(owner, cover, one_off_in, says):
    ward = starter_ward(owner, THREE, cover)
    assert next((rule.values["of"] for rule in ward.rules.filter(kind="weekends_in_any")), None) == one_off_in
    assert [says in text for text in shortfalls(ward)] == ([True] if says else [])


def test_a_contract_that_leaves_no_room_for_two_days_off_is_pointed_out(owner):
    ward = starter_ward(owner, THREE, (2, 2, 1))
    ward.full_time_hours = 45
    assert ["unless you switch off “No lone day off”" in text for text in shortfalls(ward)] == [True]
    ward.rules.filter(name="No lone day off").update(enabled=False)
    assert shortfalls(ward) == []


def uploaded(owner, name):
    ward = ward_from_file(load_problem(WARDS / f"{name}.json"), owner)
    add_starter_rules(ward)
    return solve(build_own_plan(ward), seconds=60)


@pytest.mark.sqlite_only
def test_a_booked_only_night_is_still_a_night(owner):
    result = uploaded(owner, "second-night-code")
    assert (result.status, "Nights in a row" in result.conflict) == ("infeasible", True)


@pytest.mark.sqlite_only
def test_less_work_than_the_contracts_ask_for_is_shared_evenly(owner):
    assert [row.count("D") for row in uploaded(owner, "uneven-under-contract").rows.values()] == [8] * 7


@pytest.mark.parametrize(("shifts", "paid"), [(THREE, 7.5), (TWO, 11.5)])
def test_whole_shifts_can_meet_every_contract(owner, shifts, paid):
    ward = made_up_ward(owner, shifts, (1,) * len(shifts), shares=[1, 0.9, 0.75, 0.5, 0.3, 0.1])
    add_starter_rules(ward)
    for days in (7, 28, 31):
        targets = [
            rule for rule in build(ward, ProblemSpec(ward.plan_start, days)).rules if rule.name == "Contract hours"
        ]
        assert targets
        assert all(rule.max // paid * paid >= rule.min for rule in targets)


def test_presets_make_no_duplicates(owner):
    ward = made_up_ward(owner)
    assert add_starter_rules(ward)
    assert [rule.kind for rule in add_working_time_rules(ward)] == ["average_hours"]
    assert add_starter_rules(ward) == add_working_time_rules(ward) == []


def test_the_working_time_preset_restores_its_own_rule_and_leaves_a_stricter_one(owner):
    ward = made_up_ward(owner)
    add_working_time_rules(ward)
    ward.rules.filter(kind="average_hours").update(enabled=False, is_goal=True)
    ward.rules.filter(kind="gap").update(values={"hours": 12})
    add_working_time_rules(ward)
    assert list(ward.rules.values_list("enabled", "is_goal")) == [(True, False)] * 3
    assert ward.rules.get(kind="gap").values == {"hours": 12}


@pytest.mark.parametrize("has_master_plan", [True, False])
def test_the_sums_are_the_same_without_the_goals_that_even_things_out(owner, has_master_plan):
    ward = starter_ward(owner, THREE, (2, 2, 1))
    ward.plan_kind = "rotating" if has_master_plan else "dated"
    whole, quick = build_own_plan(ward), build_for_sums(ward)
    assert whole.cyclic == has_master_plan
    assert {rule.name for rule in whole.rules} - {rule.name for rule in quick.rules} == {
        "Share evenly",
        "Spread spare nurses",
    }
    assert reckon(quick) == reckon(whole)
