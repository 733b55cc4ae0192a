"""A run's JSON has its declared shape, and what release 1.0 stored still works.

tests/data/runs-1.0.json holds a run of each purpose, queued and finished, as that release wrote them.
"""

import json
from dataclasses import fields
from datetime import date
from pathlib import Path

import pytest

from rosterapp.models import CoverNeed, Run, Ward
from rosterapp.models.fix_json import Change, ProposedFix
from rosterapp.models.refs import Ref, read_ref
from rosterapp.models.rosters import SpecJson
from rosterapp.models.run_json import (
    FixesAnswer,
    FixesOptions,
    GenerateAnswer,
    GenerateOptions,
    LengthsAnswer,
    RunProgress,
)
from rosterapp.models.wards import FromFile
from rosterapp.planning.job_types import LengthsOptions
from rosterapp.planning.reading import parse_problem
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.runs.fixes.changes import make_changes
from rosterapp.services.runs.worker.attempt import carry_out
from rosterapp.services.wards.from_file import ward_from_file
from tests.planning.wards import rule
from tests.planning.wards import ward as ward_file
from tests.shapes import fits

OLD_RUNS = json.loads((Path(__file__).parents[2] / "data" / "runs-1.0.json").read_text(encoding="utf-8"))
SHAPES = {
    "generate": (GenerateOptions, GenerateAnswer),
    "lengths": (LengthsOptions, LengthsAnswer),
    "fixes": (FixesOptions, FixesAnswer),
}


def assert_declared(run):
    options, answer = SHAPES[run.purpose]
    assert fits(run.options, options, ProposedFix)
    assert fits(run.answer, answer)
    assert fits(run.progress, RunProgress)


@pytest.fixture
def old_run(owner):
    def store(name):
        row = OLD_RUNS[name]
        if row["purpose"] == "fixes":
            proof = store("generate, infeasible")
            ward, row = proof.ward, {**row, "options": {**row["options"], "proof": proof.pk}}
        else:
            ward = ward_from_file(parse_problem(row["ward_file"]), owner)
        return Run.objects.create(**{**row, "id": None}, ward=ward, started_by="Mei")

    return store


def test_the_check_sees_a_wrong_key_or_value():
    assert fits({"first": None, "locked": [[1, 2, "D"]]}, GenerateOptions)
    for wrong in ({"proof": 1}, {"days": "7"}, {"locked": [[1, 2]]}, {"hint": {"Ann": [1]}}):
        assert not fits(wrong, GenerateOptions)
    assert not fits({"do": "goals", "rules": []}, Change)


@pytest.mark.parametrize("name", OLD_RUNS)
def test_an_old_run_has_the_declared_shape(name):
    assert_declared(Run(**OLD_RUNS[name]))


# The stored runs name their settings by id, and only SQLite starts each test's ids from 1.
@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("generate, infeasible", "Ann is on leave on Tuesday 5 January"),
        ("fixes, done", "Add 1 nurse (senior)"),
        ("lengths, done", "Every must-rule is kept"),
    ],
)
def test_an_old_run_shows_its_outcome(old_run, signed_in, name, words):
    assert words in signed_in.get(old_run(name).get_absolute_url()).text


@pytest.mark.parametrize(
    ("queued", "finished", "gist"),
    [
        ("generate, queued", "generate, infeasible", lambda answer: answer["conflict"]),
        ("fixes, queued", "fixes, done", lambda answer: [fix["changes"] for fix in answer["fixes"]]),
        ("lengths, queued", "lengths, done", lambda answer: [(one["days"], one["status"]) for one in answer["tried"]]),
    ],
)
def test_a_run_that_was_queued_at_the_upgrade_ends_as_it_would_have(old_run, queued, finished, gist):
    run = old_run(queued)
    carry_out(run.pk)
    assert run.ward.runs.get(pk=run.pk).status == "done"
    assert gist(run.ward.runs.get(pk=run.pk).answer) == gist(OLD_RUNS[finished]["answer"])
    for stored in run.ward.runs.all():
        assert_declared(stored)


def test_each_kind_of_change_is_made_as_it_was_stored(owner):
    rules = rule("total", name="Few", shifts=["D"], max=2), rule("run", name="Short", shifts=["D"], max=3)
    ward = ward_from_file(parse_problem(ward_file(*rules, nurses=2)), owner)
    Ward.objects.update(no_night_before_leave=True)
    few, short, day = ward.rules.get(name="Few"), ward.rules.get(name="Short"), ward.shifts.get(code="D")
    changes = [
        {"do": "number", "rule": few.pk, "key": "max", "value": 4, "dates": []},
        {"do": "goals", "rules": [short.pk], "shifts": [day.pk]},
        {"do": "need", "shift": day.pk, "days": ["2027-01-05"], "least": 1, "most": None},
        {"do": "nurses", "names": ["New nurse 1"], "role": None, "skills": []},
        {"do": "nights before leave"},
    ]
    assert fits(changes, list[Change])
    make_changes(ward, changes)
    ward = Ward.objects.get()
    assert ward.rules.get(pk=few.pk).values["max"] == 4
    assert ward.rules.get(pk=short.pk).is_goal
    assert not ward.shifts.get(code="D").cover_is_goal, "no fix turns a need into a goal"
    assert CoverNeed.objects.get(shift=day, day="2027-01-05").least == 1
    assert ward.nurses.filter(name="New nurse 1").exists()
    assert not ward.no_night_before_leave


def test_a_spec_and_its_json_have_the_same_keys():
    spec = ProblemSpec(date(2027, 1, 4), 7, follows=3, begun=["N"])
    stored = json.loads(json.dumps(spec.as_json()))
    assert {field.name for field in fields(spec)} == set(SpecJson.__annotations__)
    assert fits(stored, SpecJson)
    assert ProblemSpec.from_json(stored | {"parent": 1}) == spec
    assert ProblemSpec.from_json({}) == ProblemSpec()


@pytest.mark.parametrize(
    ("more", "keys"),
    [
        ({"history": {"Ann": ["D"]}, "future": {"Ann": ["OFF"]}}, {"history", "future", "span"}),
        ({"kind": "repeating", "fixed": [{"nurse": "Ann", "on": [2], "code": "D"}]}, {"fixed"}),
    ],
)
def test_what_is_kept_of_an_uploaded_file_has_the_declared_shape(owner, more, keys):
    ward_from_file(parse_problem(ward_file(nurses=2, **more)), owner)
    assert set(Ward.objects.get().from_file) == keys
    assert fits(Ward.objects.get().from_file, FromFile)


@pytest.mark.parametrize(
    ("text", "ref"), [("nurse:7", Ref("nurse", 7)), ("cover:3:Mon,2027-01-05", Ref("cover", 3, ("Mon", "2027-01-05")))]
)
def test_a_ref_is_written_and_read_alike(text, ref):
    assert (read_ref(text), str(ref)) == (ref, text)


@pytest.mark.parametrize("text", [None, "", "lock", "nurse:", "nurse:x", "ward:7"])
def test_other_text_names_no_setting(text):
    assert read_ref(text) == Ref(None)
