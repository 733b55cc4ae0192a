import json
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.solvers import gap
from tests.planning.wards import rule, ward


@pytest.mark.parametrize(
    ("score", "best", "shown"), [([1, 22], [1, 20], "10.0%"), ([2, 0], [0, 5], "+2"), ([3], [3], "0")]
)
def test_the_gap_is_on_the_first_item_that_differs(score, best, shown):
    assert gap(score, best) == shown


@pytest.mark.skipif(sys.platform == "win32", reason="peak memory is read from the resource module")
@pytest.mark.parametrize("engine", ["ours", "cpsat", "highs", "cbc"])
def test_each_engine_proves_the_same_optimum(engine, tmp_path):
    # Three days need covering by two nurses who would each like to work one: one day too many.
    data = ward(rule("cover", shifts=["D"], min=1), rule("total", shifts=["WORK"], max=1, goal={}), nurses=2, days=3)
    (tmp_path / "ward.json").write_text(json.dumps(data))
    command = [sys.executable, "-m", "benchmarks.engines", tmp_path / "ward.json", engine, "60"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=Path(__file__).parents[1], check=False)
    assert done.returncode == 0, done.stderr
    run = json.loads(done.stdout.splitlines()[-1])
    assert (run["status"], run["score"]) == ("optimal", [1])
