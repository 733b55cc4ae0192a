import subprocess
import sys

from rosterapp.planning.reading import load_problem, parse_problem
from rosterapp.planning.solve import solve
from rosterapp.planning.solvers import cyclic
from rosterapp.planning.solvers.budget import OutOfTime
from rosterapp.planning.solvers.flow import branch
from rosterapp.planning.solvers.flow.searching import NetworkFlow
from tests.planning.wards import EXAMPLES, rule, ward

# Three day shifts between two nurses who each want at most one: one is over.
RULES = rule("cover", shifts=["D"], min=1), rule("total", shifts=["WORK"], max=1, goal={})
SMALL_RING = ward(*RULES, nurses=2, days=3, kind="rotating")


def test_the_general_model_takes_over_where_the_graph_is_too_large(monkeypatch):
    monkeypatch.setattr(branch, "MOST_ARCS", 1)
    result = solve(parse_problem(SMALL_RING))
    assert (result.status, result.score) == ("optimal", (1,))


def test_the_general_model_has_its_turn_when_the_flow_gets_nowhere(monkeypatch):
    def get_nowhere(self):
        raise OutOfTime

    monkeypatch.setattr(NetworkFlow, "solve", get_nowhere)
    result = solve(parse_problem(SMALL_RING))
    assert (result.status, result.score) == ("optimal", (1,))


def test_the_flow_goes_on_where_its_turn_ended(monkeypatch):
    monkeypatch.setattr(cyclic, "LONGEST_FIRST_TURN_SECONDS", 0.01)
    monkeypatch.setattr("rosterapp.planning.solvers.lexicographic.LexicographicSearch.solve", lambda self, hint: None)
    result = solve(load_problem(EXAMPLES / "ismail-2012.json"))
    assert (result.status, result.score) == ("optimal", (0, 0, 0, 12, 12))


def test_a_stop_is_not_called_impossible():
    result = solve(load_problem(EXAMPLES / "jenal-2011.json"), should_stop=lambda: True)
    assert (result.status, result.rows) == ("unknown", None)


def test_the_engines_load_without_pandas():
    code = "import sys, rosterapp.planning.solvers.flow.circulation; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
