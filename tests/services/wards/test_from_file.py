import random
from datetime import date
from pathlib import Path

import pytest

from rosterapp.planning.reading import load_problem
from rosterapp.planning.scoring import score_roster
from rosterapp.services.problems import build_own_plan
from rosterapp.services.wards.examples import start_example
from rosterapp.services.wards.from_file import ward_from_file

ROOT = Path(__file__).parents[3]
FILES = sorted([*ROOT.glob("rosterapp/examples/*.json"), *ROOT.glob("tests/data/wards/*.json")])


def assert_same_meaning(one, other):
    chance = random.Random(1)
    assert (one.names, one.dates, one.fixed, one.lines) == (other.names, other.dates, other.fixed, other.lines)
    for _ in range(5):
        rows = {
            name: [chance.choice(sorted(one.allowed((nurse, day)))) for day in range(one.days)]
            for nurse, name in enumerate(one.names)
        }
        first, second = score_roster(one, rows), score_roster(other, rows)
        assert first.score == second.score
        assert sorted((m.places, m.size) for m in first.broken) == sorted((m.places, m.size) for m in second.broken)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_ward_file_means_the_same_after_going_through_the_settings(path, owner):
    problem = load_problem(path)
    assert_same_meaning(problem, build_own_plan(ward_from_file(problem, owner)))


def test_plain_cover_fills_the_grid_and_skill_mix_stays_a_rule(dated_ward):
    morning = {need.day: (need.least, need.most) for need in dated_ward.shifts.get(code="M").needs.all()}
    assert (morning["Sat"], morning["Sun"]) == ((5, None), (3, 4))
    assert [rule.name for rule in dated_ward.rules.filter(kind="cover")] == ["A team leader each morning"]
    assert [group.name for group in dated_ward.groups.filter(counts_toward_cover=False)] == ["head"]


def test_a_weekly_pattern_survives_download_and_upload(ward, owner):
    ward.nurses.filter(name="J18").update(weekly_pattern=["M"] * 5 + ["OFF"] * 2)
    ward.plan_start = date(2027, 1, 6)
    problem = build_own_plan(ward)
    again = ward_from_file(problem, owner)
    assert again.nurses.get(name="J18").weekly_pattern == ["M"] * 5 + ["OFF"] * 2
    assert_same_meaning(problem, build_own_plan(again))


def test_only_a_master_plan_moves_to_another_start(owner):
    assert start_example("nasir-2021", owner, date(2028, 3, 1)).plan_start == date(2028, 3, 1)
    assert start_example("fitriani-2020", owner, date(2028, 3, 1)).plan_start == date(2019, 9, 1)
