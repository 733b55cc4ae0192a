"""The marker of compiled kernels must mean that a search will not have to compile."""

import os
import shutil
import subprocess
import sys
import tempfile
import time

import pytest

from rosterapp.planning.reading import parse_problem
from rosterapp.planning.solve import solve
from rosterapp.planning.solvers import dated, warming
from tests.planning.wards import rule, ward
from tests.server import ROOT

# Permissions do not bind root, so writing is refused in another way.
SEARCH_WITHOUT_WRITING = """
import os, sys
def refuse(event, arguments):
    if event == "open" and "kernels" in str(arguments[0]) and arguments[2] & (os.O_WRONLY | os.O_RDWR):
        raise PermissionError(arguments[0])
sys.addaudithook(refuse)
from rosterapp.planning.solvers.annealing import moves
from rosterapp.planning.solvers import precompile, warming
from rosterapp.planning.solvers.column_generation import frank_wolfe, pricing
assert warming.is_ready()
precompile._call_every_kernel()
kernels = [each for module in (frank_wolfe, moves, pricing) for each in vars(module).values() if hasattr(each, "stats")]
print(sum(len(each.stats.cache_hits) for each in kernels), warming.cache_folder())
assert not any(each.stats.cache_misses for each in kernels if each.stats.cache_path)
"""


def start_afresh():
    warming.fingerprint.cache_clear()
    warming.cache_folder.cache_clear()


@pytest.fixture
def copied(tmp_path, monkeypatch):
    """A finished cache of this test's own."""
    folder = shutil.copytree(warming.cache_folder(), tmp_path / "kernels" / warming.fingerprint())
    monkeypatch.setenv("ROSTERAPP_CACHE_DIR", str(tmp_path))
    start_afresh()
    assert warming.is_ready()
    yield folder
    start_afresh()


def test_a_read_only_cache_is_used_as_it_is(copied):
    done = subprocess.run([sys.executable, "-c", SEARCH_WITHOUT_WRITING], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.strip() == f"{len(list(copied.glob('*.nbc')))} {copied}"


def test_kernels_for_another_processor_are_not_ready(copied, monkeypatch):
    monkeypatch.setattr("llvmlite.binding.get_host_cpu_name", lambda: "another")
    start_afresh()
    assert not warming.is_ready()


def test_a_cache_that_has_lost_a_file_is_not_ready(copied):
    next(copied.glob("*.nbc")).unlink()
    assert not warming.is_ready()


def test_a_compiler_that_was_killed_is_not_waited_for(copied):
    (copied / warming.COMPILING).touch()
    assert warming.is_compiling()
    os.utime(copied / warming.COMPILING, (0, time.time() - warming.SILENCE_SECONDS - 1))
    assert not warming.is_compiling()


def test_a_temporary_folder_stands_in_for_one_that_cannot_be_made(copied, monkeypatch, tmp_path):
    monkeypatch.setenv("ROSTERAPP_CACHE_DIR", str(copied / warming.READY))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    start_afresh()
    assert warming.cache_folder().parents[2] == tmp_path
    assert os.environ["ROSTERAPP_CACHE_DIR"] == str(warming.cache_folder().parents[1])


def test_without_numba_the_general_model_solves_a_dated_ward(copied, monkeypatch):
    for name in ("llvmlite", "numba", "rosterapp.planning.solvers.column_generation.searching"):
        monkeypatch.setitem(sys.modules, name, None)
    monkeypatch.setattr(dated, "SMALL_WARD", -1)
    start_afresh()
    data = ward(rule("cover", shifts=["D"], min=1), rule("total", shifts=["WORK"], max=1, goal={}), nurses=2, days=3)
    result = solve(parse_problem(data))
    assert (result.status, result.score) == ("optimal", (1,))
