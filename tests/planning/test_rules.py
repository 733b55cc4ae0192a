"""Each kind of rule on a roster small enough to count by hand, in the scorer and in the solver."""

from fractions import Fraction

import pytest

from rosterapp.planning.reading import parse_problem
from rosterapp.planning.scorecard import build_scorecard
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.solve import solve
from tests.planning.wards import cells, fixing, problem_for, roster, rule, ward

TWO_IN_A_ROW = rule("run", shifts=["WORK"], max=2)
NO_LONE_DAY = rule("run", shifts=["WORK"], min=2)
NIGHT_THEN_DAY = rule("sequence", pattern=[["N"], ["D"]])
REST = rule("rest_after", shifts=["N"], days=2)
TWO_IN_THREE = rule("window", days=3, shifts=["WORK"], max=2)

CASES = {
    # 2, 1 and 0 on Day against exactly 1: one over, right, one short.
    "cover": (rule("cover", shifts=["D"], min=1, max=1), "DD. D.N", {}, [1, 1]),
    # Only Bea counts, and Tuesday does not: she is missing on Wednesday.
    "cover by some": (rule("cover", shifts=["D"], min=1, who=["Bea"], **{"except": ["Tue"]}), "DDD D..", {}, [1]),
    # The holiday is day 2, with nobody of the 2 needed.
    "cover on holidays": (rule("cover", shifts=["D"], min=2, on=["HOLIDAY"]), "D.D", {"holidays": ["2027-01-05"]}, [2]),
    # Ann works 3 days against at most 2, and Bea 0 against at least 1.
    "total": (rule("total", shifts=["WORK"], min=1, max=2), "DDN ...", {}, [1, 1]),
    # 8 + 8 + 10 = 26 hours, 1.75 above 24.25.
    "total hours": (rule("total", shifts=["WORK"], unit="hours", max=24.25), "DDN", {}, [Fraction(7, 4)]),
    # 1 day against 2.5.
    "total with a fraction": (rule("total", shifts=["D"], min=2.5), "D..", {}, [Fraction(3, 2)]),
    # Days 1-3 and 2-4 hold three shifts each.
    "window": (TWO_IN_THREE, "DDDD.", {}, [1, 1]),
    # Only the window of two days of history and day 1 is full; those wholly in the past do not count.
    "window with history": (TWO_IN_THREE, "D..", {"history": {"Ann": cells("DDDD")}}, [1]),
    # Days 4, 1, 2.
    "window across the join": (TWO_IN_THREE, "DD.D", {"kind": "repeating"}, [1]),
    # Any 3 days of a one-day cycle are 3 shifts.
    "window wider than the cycle": (TWO_IN_THREE, "D", {"kind": "repeating"}, [1]),
    # The third and fourth days are each past the limit.
    "long run": (TWO_IN_A_ROW, "DDDN.", {}, [1, 1]),
    # A run of 1 against 3.
    "short run": (rule("run", shifts=["N"], min=3), ".N.", {}, [2]),
    # Either run may go on outside the plan.
    "runs with unknown ends": (NO_LONE_DAY, "D.D", {}, []),
    # Now both are known to be lone days.
    "runs with known ends": (NO_LONE_DAY, "D.D", {"history": {"Ann": ["OFF"]}, "future": {"Ann": ["OFF"]}}, [1, 1]),
    # Bea's last two days lead into Ann's first: three in a row.
    "run round a chain": (TWO_IN_A_ROW, "D.. .DD", {"kind": "rotating"}, [1]),
    # The same rows repeated never meet.
    "run in own rows": (TWO_IN_A_ROW, "D.. .DD", {"kind": "repeating"}, []),
    # Days 1-2 and 3-4.
    "sequence": (NIGHT_THEN_DAY, "NDND", {}, [1, 1]),
    # Ann's last night leads into Bea's first day.
    "sequence across the join": (NIGHT_THEN_DAY, ".N D.", {"kind": "rotating"}, [1]),
    # The last night meets the first day after the plan.
    "sequence into the future": (NIGHT_THEN_DAY, ".N", {"future": {"Ann": cells("DND")}}, [1]),
    # Back after one day off (1 short), then with none (2 short). Night after night is the same run.
    "rest": (REST, "NN.ND", {}, [2, 1]),
    # Night, off, then day 1: 1 short.
    "rest with history": (REST, "D..", {"history": {"Ann": cells("N.")}}, [1]),
    # Day 3 is a night and day 1 follows at once.
    "rest across the join": (REST, "D.N", {"kind": "repeating"}, [2]),
    # Night to Day leaves 0 hours, Night to Night 14, Day to Day 16.
    "gap": (rule("gap", hours=15), "NNDD", {}, [1, 1]),
    # Exactly 14 hours is enough.
    "gap just kept": (rule("gap", hours=14), "NN", {"kind": "repeating"}, []),
    # Both days of the first weekend count once; with the second Sunday that is 2 against 1.
    "weekends": (rule("weekends", max=1), ".....DD......D", {}, [1]),
    # Friday is a weekend day here.
    "other weekends": (rule("weekends", max=0), "....D..", {"weekend": ["Fri", "Sat"]}, [1]),
}


@pytest.mark.parametrize(("checked", "text", "fields", "sizes"), CASES.values(), ids=CASES)
class TestWorkedCase:
    def test_as_a_must(self, checked, text, fields, sizes):
        problem, rows = problem_for(text, checked, **fields)
        verdict = score_roster(problem, rows)
        assert [miss.size for miss in verdict.broken] == sizes
        assert verdict.valid == (not sizes)
        fixed, _ = problem_for(text, checked, fixed=fixing(rows), **fields)
        assert solve(fixed).status == ("infeasible" if sizes else "optimal")

    def test_as_a_goal(self, checked, text, fields, sizes):
        goal = checked | {"goal": {"weight": 3}}
        problem, rows = problem_for(text, goal, **fields)
        verdict = score_roster(problem, rows)
        assert (verdict.valid, verdict.score) == (True, (3 * sum(sizes),))
        assert len(build_scorecard(problem, rows, verdict).goals[0].findings) == len(sizes)
        # Pinned by a rule, the cells stay variables of the model.
        result = solve(problem_for(text, goal, rule("keep", rows=rows), **fields)[0])
        assert (result.status, result.score, result.rows) == ("optimal", verdict.score, rows)


def test_keep_counts_changed_cells_but_not_fixed_ones_or_those_with_no_wish():
    # Day 1 is changed, day 2 is fixed, day 3 has no wish and day 4 is kept.
    keep = rule("keep", rows={"Ann": ["D", "D", None, "OFF"]})
    leave = [{"nurse": "Ann", "on": [2], "code": "LEAVE"}]
    assert score_roster(*problem_for("NLN.", keep | {"goal": {}}, fixed=leave)).score == (1,)
    assert [miss.places for miss in score_roster(*problem_for("NLN.", keep, fixed=leave)).broken] == [((0, 0),)]


def test_each_ring_is_a_chain_of_its_own():
    # Ann's night leads into Cat's day, not into Bea's day off.
    nurses = [{"name": "Ann", "groups": ["a"]}, {"name": "Bea", "groups": ["b"]}, {"name": "Cat", "groups": ["a"]}]
    plan = {"kind": "rotating", "start": "2027-01-04", "days": 1, "rings": ["a", "b"]}
    problem = parse_problem(ward(NIGHT_THEN_DAY, plan=plan) | {"nurses": nurses})
    assert [miss.places for miss in score_roster(problem, roster("N . D")).broken] == [((0, 0), (2, 0))]
