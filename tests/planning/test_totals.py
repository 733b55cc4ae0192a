from rosterapp.planning.arithmetic import reckon
from rosterapp.planning.totals import OnDuty, RowTotals, counted_nurses, day_totals, row_totals
from tests.planning.wards import problem_for, rule


def test_a_rows_totals():
    # 2 × 8 + 2 × 10 hours. The first weekend is worked and the second is not.
    problem, rows = problem_for("DD..LNN.......")
    assert row_totals(problem, rows["Ann"]) == RowTotals({"D": 2, "N": 2, "LEAVE": 1, "OFF": 9}, 36, 2, 1, 1)


def test_a_day_is_counted_against_its_widest_cover():
    skill_mix = rule("cover", shifts=["D"], min=1, who=["Ann"])
    least = rule("cover", shifts=["D"], min=1.5, who=["Ann", "Bea"])
    most = rule("cover", shifts=["D"], max=2, who=["Ann", "Bea"], on=[1])
    problem, rows = problem_for("DD DN DD", skill_mix, least, most)
    assert day_totals(problem, rows) == {"D": [OnDuty(2, 2, 2), OnDuty(1, 2)], "N": [OnDuty(0), OnDuty(1)]}
    assert counted_nurses(problem) == {("D", 0): (0, 1), ("D", 1): (0, 1)}


def test_a_goal_beside_a_must_or_a_higher_goal_is_no_need():
    wish = rule("cover", shifts=["D"], min=2, max=2, goal={"priority": 2})
    for need in ({}, {"goal": {"priority": 1}}):
        problem, rows = problem_for("D D D", wish, rule("cover", shifts=["D"], min=1, **need))
        assert day_totals(problem, rows)["D"] == [OnDuty(3, 1)]


def test_a_goal_alone_is_the_need_but_leaves_room_for_more():
    problem, rows = problem_for("D D D", rule("cover", shifts=["D"], min=2, max=2, goal={}))
    assert day_totals(problem, rows)["D"] == [OnDuty(3, 2, 2)]
    assert reckon(problem).by_shift["D"].room is None


def test_short_and_over():
    assert [(duty.short, duty.over) for duty in (OnDuty(1, 3), OnDuty(2, 0, 0), OnDuty(5))] == [(2, 0), (0, 2), (0, 0)]
