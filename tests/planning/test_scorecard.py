from fractions import Fraction
from random import Random

import pytest

from rosterapp.planning.reading import parse_problem
from rosterapp.planning.scorecard import Distance, build_scorecard, distances
from rosterapp.planning.scoring import score_roster
from rosterapp.planning.words import Words
from tests.planning.wards import PLANS, fixing, problem_for, random_roster, random_ward, roster, rule, ward


def card_for(text, *rules, **fields):
    problem, rows = problem_for(text, *rules, **fields)
    return build_scorecard(problem, rows, score_roster(problem, rows))


def test_a_broken_must_says_where_and_by_how_much():
    card = card_for("N. N.", rule("cover", shifts=["N"], min=2))
    assert (card.headline, card.broken[0].outcome) == ("1 must-rule is broken.", "Broken once")
    (finding,) = card.broken[0].findings
    assert (finding.text, finding.places) == ("2 nurses short on Night, Tuesday 5 January", ((0, 1), (1, 1)))


def test_goals_are_ranked_and_those_of_one_name_are_read_as_one():
    days = [rule("total", name="Days", shifts=["D"], max=1, who=[who], goal={"priority": 2}) for who in ("Ann", "Bea")]
    card = card_for("DDD DD.", *days, rule("total", name="Nights", shifts=["N"], max=0, goal={}))
    outcomes = [(goal.name, goal.outcome) for goal in card.goals]
    assert outcomes == [("Nights", "Met"), ("Days", "Ann has 2 shifts too many, and Bea 1")]
    assert card.headline == "Every must-rule is kept. Goals fully met: 1 of 2."


def test_work_during_leave_is_a_broken_must():
    (entry,) = card_for("D", fixed=fixing(roster("L"))).broken
    assert entry.findings[0].text == "Ann is on Day on Monday 4 January, but should be on leave"


def test_minmax_gives_satisfaction_and_each_nurses_distance():
    # Ann is 8 hours over with a tolerance of 16, and Bea 8 short with one of 10.
    hours = {"name": "Hours", "shifts": ["WORK"], "unit": "hours"}
    rules = (
        rule("total", max=16, goal={"tolerance": 16}, **hours),
        rule("total", min=16, goal={"tolerance": 10}, **hours),
    )
    assert card_for("DDD D..", *rules, method="minmax").satisfaction == Fraction(1, 5)
    assert distances(*problem_for("DDD D..", *rules, method="minmax")) == {
        "Hours": {0: Distance(24, 8, Fraction(1, 2), "hours"), 1: Distance(8, -8, Fraction(1, 5), "hours")}
    }


@pytest.mark.parametrize("plan", PLANS)
def test_every_miss_is_put_into_words(plan):
    random = Random(plan)
    for _ in range(100):
        problem = parse_problem(random_ward(random, plan, "priority"))
        rows = random_roster(random, problem)
        verdict = score_roster(problem, rows)
        card = build_scorecard(problem, rows, verdict)
        texts = [finding.text for entry in card.musts + card.goals for finding in entry.findings]
        assert len(texts) == len(verdict.broken) + len(verdict.missed)
        assert all(text and "%" not in text for text in texts)


def test_changes_are_not_counted_as_a_goal_that_is_missed():
    keep, rest = rule("keep", rows=roster("DD"), goal={}), rule("total", shifts=["N"], max=0, goal={})
    assert card_for("D.", keep, rest).headline == "Every must-rule is kept. Goals fully met: 1 of 1."


def test_a_rule_for_nearly_everyone_names_those_it_leaves_out():
    data = ward(rule("total", who=list("ABCDEFG"), shifts=["N"], max=0))
    problem = parse_problem(data | {"nurses": [{"name": name} for name in "ABCDEFGH"]})
    assert problem.rules[0].sentence(Words(problem)) == "Everyone but H: not on Night"
