import pytest

from rosterapp.planning.reading import parse_problem
from rosterapp.services.runs.headroom import headroom
from tests.planning.wards import rule, ward


@pytest.mark.parametrize(
    ("method", "score", "bounds", "words"),
    [
        ("priority", [8, 12], [8, 10], "at most 2 fewer changes."),
        ("priority", [9, 12], [8, 10], "at most 12% of what is missed of “Rest”."),
        ("priority", [8, 12], [8, 0], "no roster does better on the goals above “Plan”."),
        ("priority", [8, 12], [0, 11], ""),
        ("priority", [8, 12], [], ""),
        ("weighted", [20], [15], "at most 25% of what is missed."),
        ("minmax", [0.6, 3], [0.5, 0], "rise by at most 10 points."),
    ],
)
def test_only_the_first_item_that_is_not_proven_is_spoken_of(method, score, bounds, words):
    rest = rule("total", shifts=["WORK"], max=0, goal={"priority": 1}) | {"name": "Rest"}
    plan = rule("keep", rows={}, goal={"priority": 2}) | {"name": "Plan"}
    sentence = headroom(parse_problem(ward(rest, plan) | {"method": method}), {"score": score, "bounds": bounds})
    assert sentence.endswith(words) if words else not sentence
