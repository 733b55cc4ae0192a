import io
import json
import os
import signal
import subprocess
import sys

import pytest
from django.core.management import call_command
from openpyxl import load_workbook

from rosterapp.cli import main
from tests.planning.wards import EXAMPLES, roster, rule, ward

COVER = rule("cover", shifts=["D"], min=1)
REST = rule("total", name="Rest", shifts=["WORK"], max=1, goal={})


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(tmp_path / "ward.json", ward(COVER, REST, days=2))
    return tmp_path


@pytest.fixture
def run(monkeypatch, capsys):
    def command(line):
        monkeypatch.setattr(sys, "argv", ["manage.py", *line.split()])
        try:
            main()
            code = 0
        except SystemExit as ending:
            code = ending.code
        return code, *capsys.readouterr()

    return command


def save(path, data):
    path.write_text(json.dumps(data))


def answer(folder):
    return json.loads((folder / "out.json").read_bytes())


def test_solve_writes_a_roster_that_score_accepts(run, folder):
    code, _, errors = run("solve ward.json --out out.json --seed -5")
    assert (code, errors) == (0, "")
    assert answer(folder) | {"message": ""} == {
        "status": "optimal",
        "score": [1],
        "rows": roster("DD"),
        "conflict": [],
        "message": "",
    }
    code, printed, _ = run("score ward.json out.json")
    miss = {
        "rule": "Rest",
        "size": 1,
        "text": "Ann has 2 days on duty: 1 day too many",
        "nurses": ["Ann"],
        "days": [1, 2],
    }
    assert (code, json.loads(printed)) == (0, {"valid": True, "score": [1], "broken": [], "missed": [miss]})


def test_solve_needs_no_settings_or_database(folder):
    environment = os.environ | {"DJANGO_SETTINGS_MODULE": "missing", "PYTHONPATH": str(EXAMPLES.parent.parent)}
    command = [sys.executable, "-m", "rosterapp", "solve", "ward.json", "--out", "out.json"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert (done.returncode, done.stderr, answer(folder)["status"]) == (0, "", "optimal")


def test_solve_writes_a_workbook(run, folder):
    assert run("solve ward.json --out out.json --xlsx out.xlsx")[0] == 0
    assert any("Ann" in row for row in load_workbook(folder / "out.xlsx").active.values)


def test_an_impossible_ward_exits_3_and_writes_no_workbook(run, folder):
    save(folder / "ward.json", ward(COVER | {"min": 2}))
    assert run("solve ward.json --out out.json --xlsx out.xlsx")[0] == 3
    assert (answer(folder)["status"], (folder / "out.xlsx").exists()) == ("infeasible", False)


def test_running_out_of_time_exits_4(run, folder):
    assert run("solve ward.json --out out.json --seconds 1e-9")[0] == 4
    assert answer(folder)["status"] == "unknown"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve missing.json --out out.json", "missing.json: cannot read"),
        ("solve bad.json --out out.json", "bad.json: rules[0].shifts"),
        ("solve ward.json --out nowhere/out.json", "--out: cannot write"),
        ("solve ward.json --out .", "--out: cannot write"),
        ("solve ward.json --out ./ward.json", "--out: ward.json is already"),
        ("solve ward.json --out out.json --xlsx out.json", "--xlsx: out.json is already"),
        ("solve ward.json --out out.json --xlsx nowhere/out.xlsx", "--xlsx: cannot write"),
        *[(f"solve ward.json --out out.json --seconds {bad}", "--seconds") for bad in ("0", "-1", "nan", "inf", "ten")],
        ("score bad.json ward.json", "bad.json: rules[0].shifts"),
        ("score ward.json bad.json", "bad.json: rows"),
    ],
)
def test_bad_input_exits_2_before_solving_and_touches_no_file(run, folder, monkeypatch, line, words):
    monkeypatch.setattr("rosterapp.management.commands.solve.solve", None)
    save(folder / "bad.json", ward(COVER | {"shifts": ["X"]}))
    before = {path: path.read_bytes() for path in folder.iterdir()}
    code, _, errors = run(line)
    assert code == 2
    assert words in errors
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best(folder):
    class Impatient(io.StringIO):
        def isatty(self):
            return True

        def write(self, text):
            if "best [" in text:
                signal.raise_signal(signal.SIGINT)
            return super().write(text)

    terminal, handler = Impatient(), signal.getsignal(signal.SIGINT)
    call_command("solve", EXAMPLES / "fitriani-2020.json", "--out=out.json", stderr=terminal)
    assert "Looking for a roster" in terminal.getvalue()
    assert (answer(folder)["status"], len(answer(folder)["rows"])) == ("feasible", 18)
    assert answer(folder)["message"].startswith("Stopped")
    assert signal.getsignal(signal.SIGINT) is handler


def test_score_exits_1_and_names_the_broken_rule(run, folder):
    save(folder / "out.json", {"rows": roster("D.")})
    code, printed, _ = run("score ward.json out.json")
    report = json.loads(printed)
    assert (code, report["valid"]) == (1, False)
    assert [(miss["rule"], miss["days"]) for miss in report["broken"]] == [("cover", [2])]
