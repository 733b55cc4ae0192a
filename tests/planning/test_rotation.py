from datetime import date

from rosterapp.planning.reading import load_problem, parse_problem
from rosterapp.planning.rotation import Period, Rotation
from tests.planning.wards import EXAMPLES, NAMES, cells, problem_for, ward


def test_a_nurse_takes_the_next_row_and_the_last_takes_the_first():
    rotation = Rotation(*problem_for("DD NN ..", kind="rotating"))
    assert rotation.cells(1, date(2027, 1, 4), 7) == cells("NN..DDN")
    assert rotation.cell_on(0, date(2027, 1, 3)) == "OFF"
    assert rotation.period(2) == Period(2, date(2027, 1, 8), date(2027, 1, 9))


def test_a_repeating_row_starts_again():
    rotation = Rotation(*problem_for("D. NN", kind="repeating"))
    assert rotation.cells(0, date(2027, 1, 5), 4) == cells(".D.D")
    assert rotation.days_to_work_every_line == 2


def test_rings_of_two_and_three_have_worked_every_line_after_three_periods():
    nurses = [{"name": name, "groups": [group]} for name, group in zip(NAMES, "babab", strict=True)]
    plan = {"kind": "rotating", "start": "2027-01-04", "days": 7, "rings": ["a", "b"]}
    rotation = Rotation(parse_problem(ward(plan=plan) | {"nurses": nurses}), {})
    assert rotation.days_to_work_every_line == 21
    assert [rotation.line_in(0, period) for period in range(4)] == [0, 2, 4, 0]


def test_eighteen_lines_of_three_weeks_take_378_days():
    rotation = Rotation(load_problem(EXAMPLES / "jenal-2011.json"), {})
    assert (rotation.days_to_work_every_line, len(rotation.periods())) == (378, 18)


def test_the_year_runs_to_the_end_of_its_last_month():
    months = Rotation(*problem_for("D", kind="repeating")).months()
    assert (len(months), months[0][0], months[-1][-1]) == (13, date(2027, 1, 4), date(2028, 1, 31))


def test_the_table_of_a_very_long_ring_shows_a_year():
    nurses = [{"name": f"Nurse {number}"} for number in range(200)]
    rotation = Rotation(parse_problem(ward(days=28, kind="rotating") | {"nurses": nurses}), {})
    assert (rotation.days_to_work_every_line, len(rotation.periods())) == (5600, 14)
