from rosterapp.planning.explaining.closest import closest_roster
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.solvers.budget import Budget
from tests.planning.wards import fixing, roster, rule, ward


def broken_by_closest(data):
    problem = parse_problem(data)
    verdict = score_roster(problem, closest_roster(problem, Budget(30), 10, lambda: None))
    assert not verdict.forbidden
    return [(problem.rules[miss.rule].name, miss.size) for miss in verdict.broken]


def test_cover_gives_way_before_rest_and_leave():
    # She is away on day 1, and can work 4 of the other 6 days.
    rules = rule("cover", shifts=["D"], min=1), rule("run", shifts=["WORK"], max=2)
    assert broken_by_closest(ward(*rules, fixed=fixing(roster("L")))) == [("cover", 1)] * 3


def test_no_shift_is_left_empty_to_fill_another():
    rules = [rule("cover", shifts=[code], min=2) for code in "DN"]
    assert broken_by_closest(ward(*rules, nurses=2, days=2)) == [("cover", 1)] * 4


def test_rest_outranks_a_least_number_of_shifts():
    rules = rule("total", shifts=["WORK"], min=7), rule("run", shifts=["WORK"], max=3)
    assert broken_by_closest(ward(*rules)) == [("total", 1)]


def test_there_is_a_closest_roster_even_where_fixed_duties_overlap():
    data = ward(fixed=fixing(roster("ND")))
    data["shifts"][1]["end"] = "07:30"
    assert broken_by_closest(data) == [("Shifts overlap", 1)]


def test_no_time_gives_no_roster():
    problem = parse_problem(ward(rule("cover", shifts=["D"], min=2)))
    assert closest_roster(problem, Budget(0), 1, lambda: None) is None
