"""A computer on which ortools does not load, as on Windows without the Visual C++ runtime."""

import json
import sys

import pytest

from rosterapp.models import Run
from rosterapp.services.runs import start_run
from rosterapp.services.runs.worker.attempt import carry_out
from rosterapp.services.runs.worker.solver import solver
from rosterapp.solver_check import SolverFault, find_solver_fault
from tests.runs import tiny
from tests.server import Server, manage, wait_until

NOT_LOADED = "The solver ortools could not be loaded"


@pytest.fixture
def broken(tmp_path, monkeypatch):
    """A file that new processes find in place of ortools."""
    (tmp_path / "libraries").mkdir()
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "libraries"))
    file = tmp_path / "libraries" / "ortools.py"
    file.write_text("raise ImportError('DLL load failed')")
    return file


def test_a_crash_while_loading_is_a_fault_too(broken):
    broken.write_text("import os; os._exit(4)")
    assert find_solver_fault() == SolverFault("ortools", "It ended with code 4.")


def test_windows_is_told_to_install_the_runtime(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert "Install the Microsoft Visual C++ Redistributable" in SolverFault("ortools", "").advice


@pytest.mark.sqlite_only
def test_a_run_fails_at_once_with_the_reason_and_works_after_the_repair(broken, ward, monkeypatch):
    monkeypatch.setattr(solver, "fault", "")
    solver.check()
    carry_out(start_run(ward, tiny(), "Mei").pk)
    run = Run.objects.get()
    assert (run.status, run.attempts) == ("failed", 1)
    assert NOT_LOADED in run.answer["message"]
    broken.unlink()
    carry_out((run := start_run(ward, tiny(), "Mei")).pk)
    assert Run.objects.get(pk=run.pk).status == "done"


def test_the_server_says_so_as_it_starts_and_is_unhealthy(broken, tmp_path):
    with Server(tmp_path) as server:
        wait_until(lambda: NOT_LOADED in server.output, "the fault is logged")
        assert "DLL load failed" in server.output
        wait_until(lambda: server.health()["worker"], "the worker is up")
        assert server.status("/healthz") == 503
        assert server.health()["advice"].startswith(NOT_LOADED)


def test_solve_says_so_with_no_traceback(broken, tmp_path):
    (tmp_path / "ward.json").write_text(json.dumps(tiny().ward.as_json()))
    result = manage("solve", tmp_path / "ward.json", "--out", tmp_path / "out.json")
    assert result.returncode == 1
    assert result.stderr.startswith(f"Error: {NOT_LOADED}")
