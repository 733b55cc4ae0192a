"""The two commands, with pip and the tools replaced by a record of the calls."""

import os
import signal
import subprocess
import sys
from importlib import import_module

import pytest

from tests.server import ROOT


@pytest.fixture
def environment(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    module = import_module("environment")
    monkeypatch.setattr(module, "ROOT", tmp_path)
    monkeypatch.setattr(module, "VENV", tmp_path / ".venv")
    monkeypatch.setattr(module, "_is_usable", lambda _: True)
    monkeypatch.setattr(os, "environ", dict(os.environ))
    module.VENV.mkdir()
    for name in ("requirements.txt", "requirements-dev.txt"):
        (tmp_path / name).write_text("one==1")
    return module


def linters():
    return [step[0] for step in import_module("check").LINTERS.values()]


def record_calls(monkeypatch, failing=None):
    """The name of each module that is run from now on."""
    calls = []
    monkeypatch.setattr(subprocess, "call", lambda command, **_: calls.append(command[2]) or failing in command)
    return calls


def test_it_installs_again_only_when_the_requirements_change(environment, monkeypatch):
    calls = record_calls(monkeypatch)
    environment.prepare("requirements.txt", "requirements-dev.txt")
    environment.prepare("requirements.txt")
    environment.prepare("requirements.txt", "requirements-dev.txt")
    assert calls == ["pip"]
    (environment.ROOT / "requirements.txt").write_text("one==2")
    environment.prepare("requirements.txt")
    assert calls == ["pip", "pip"]


def test_a_failed_install_is_tried_again(environment, monkeypatch):
    record_calls(monkeypatch, failing="pip")
    with pytest.raises(SystemExit, match="could not be installed"):
        environment.prepare("requirements.txt")
    calls = record_calls(monkeypatch)
    environment.prepare("requirements.txt")
    assert calls == ["pip"]


def test_a_broken_environment_is_made_again(environment, monkeypatch):
    monkeypatch.setattr(environment, "_is_usable", lambda _: False)
    calls = record_calls(monkeypatch)
    environment.prepare("requirements.txt")
    assert calls == ["venv", "pip"]


def test_it_goes_on_without_an_optional_library_and_says_what_is_lost(environment, monkeypatch, capsys):
    (environment.ROOT / "requirements.txt").write_text(
        "one==1\ntwo==2  # optional: it is slower\nsix==6 # optional: no"
    )
    calls = record_calls(monkeypatch, failing="two==2")
    environment.prepare("requirements.txt")
    environment.prepare("requirements.txt")
    assert calls == ["pip"] * 3
    assert capsys.readouterr().out.splitlines()[1:] == [
        "two could not be installed here. Ward Roster runs without it, but it is slower."
    ]


def test_only_numba_and_psycopg_are_optional(environment, monkeypatch):
    monkeypatch.setattr(environment, "ROOT", ROOT)
    pins = environment.read_pins(["requirements.txt"])
    assert [pin.partition("==")[0] for pin in pins if pins[pin]] == ["numba", "psycopg[binary]"]


@pytest.mark.parametrize(
    ("absent", "status", "verdict"),
    [("", False, "all there"), ("two==2", False, "runs without two"), ("one==1", True, "FAILED: No one==1")],
)
def test_only_a_needed_wheel_that_is_missing_fails_the_check(environment, monkeypatch, capsys, absent, status, verdict):
    def pip(command, **_):
        assert {"--dry-run", "--python-version=3.12", "--platform=win_amd64"} < set(command)
        return subprocess.CompletedProcess(command, absent in command, "", f"ERROR: No {absent}")

    (environment.ROOT / "requirements.txt").write_text("one==1\ntwo==2; os_name == 'nt'  # optional: it is slower")
    monkeypatch.setattr(subprocess, "run", pip)
    monkeypatch.setattr(sys, "argv", ["wheels.py", "--python", "3.12", "--platform", "windows-x64"])
    with pytest.raises(SystemExit) as ending:
        import_module("wheels").main()
    assert (ending.value.code, capsys.readouterr().out) == (status, f"windows-x64  Python 3.12  {verdict}\n")


@pytest.mark.parametrize(("failing", "step"), [("mypy", "mypy"), ("--postgres", "tests on PostgreSQL")])
def test_check_runs_every_step_and_fails_if_one_does(environment, monkeypatch, failing, step):
    calls = record_calls(monkeypatch, failing)
    monkeypatch.setattr(sys, "argv", ["check.py"])
    with pytest.raises(SystemExit, match=f"Failed: {step}$"):
        import_module("check").main()
    assert sorted(calls) == sorted(["pip", "pytest", "pytest", *linters()])


def test_a_quick_check_lints_and_runs_the_quick_tests_once(environment, monkeypatch):
    calls = record_calls(monkeypatch, failing="--quick")
    monkeypatch.setattr(sys, "argv", ["check.py", "--quick"])
    with pytest.raises(SystemExit, match="Failed: quick tests$"):
        import_module("check").main()
    assert sorted(calls) == sorted(["pip", "pytest", *linters()])


def test_start_finds_a_slip_before_installing(environment, monkeypatch, capsys):
    calls = record_calls(monkeypatch)
    monkeypatch.setattr(sys, "argv", ["start.py", "--port", "eighty"])
    with pytest.raises(SystemExit):
        import_module("start").main()
    assert "--port" in capsys.readouterr().err
    assert calls == []


def test_on_windows_start_waits_for_the_server_and_ties_it_to_a_pipe(environment, monkeypatch):
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    server = [sys.executable, "-c", "import sys; sys.exit(7 if sys.argv[1:] == ['--watch-stdin'] else 1)"]
    assert import_module("start").run_as_child(server) == 7
