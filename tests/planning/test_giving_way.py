"""Which shifts stay open when a ward is short. Each case is small enough to be solved to the best."""

from collections import Counter

import pytest

from rosterapp.planning import jobs
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.result import Result
from tests.planning.wards import fixing, roster, rule, ward


def generated(*rules, prepare=lambda data: None, **fields):
    data = ward(*rules, **fields)
    prepare(data)
    needs = [index for index, each in enumerate(rules) if each["kind"] == "cover" and "min" in each]
    return jobs.generate(parse_problem(data), {"needs": needs}, 20, lambda _progress: None, lambda: False)


def on_duty(answer, code):
    return [day.count(code) for day in zip(*answer["rows"].values(), strict=True)]


def test_a_ward_that_can_be_covered_has_no_shortage():
    answer = generated(rule("cover", shifts=["D"], min=2), nurses=2, days=2)
    assert (answer["status"], "shortage" in answer) == ("optimal", False)


@pytest.mark.parametrize("kind", ["dated", "rotating"])
@pytest.mark.parametrize("method", ["priority", "weighted", "minmax"])
def test_gaps_are_spread_and_keep_off_the_weekend(kind, method):
    # 16 shifts for 21, and a goal that would rather have all five gaps at the weekend.
    rules = rule("cover", shifts=["D"], min=3), rule("total", shifts=["WORK"], max=4)
    weekends_off = rule("weekends", max=0, goal={"weight": 1000})
    answer = generated(*rules, weekends_off, nurses=4, kind=kind, method=method)
    assert on_duty(answer, "D") == [2, 2, 2, 2, 2, 3, 3]
    assert answer["shortage"]["cause"] == "rules"


def test_nobody_is_left_alone_while_a_larger_shift_can_give_way():
    answer = generated(rule("cover", shifts=["D"], min=4), rule("cover", shifts=["N"], min=2), nurses=4, days=1)
    assert (on_duty(answer, "D"), on_duty(answer, "N")) == ([2], [2])


def test_each_shift_keeps_a_senior_while_there_is_one_to_be_had():
    def two_seniors(data):
        data["nurses"][0]["groups"] = data["nurses"][1]["groups"] = ["senior"]

    needs = [rule("cover", shifts=[code], min=3) for code in "DN"]
    needs += [rule("cover", shifts=[code], min=1, who=["senior"]) for code in "DN"]
    no_nights = rule("total", shifts=["N"], max=0, who=["senior"], goal={"weight": 1000})
    rows = generated(*needs, no_nights, nurses=5, days=1, prepare=two_seniors)["rows"]
    assert sorted(rows["Ann"] + rows["Bea"]) == ["D", "N"]


def test_gaps_do_not_gather_on_one_date():
    needs = [rule("cover", shifts=["D"], min=3), rule("cover", shifts=["N"], min=3)]
    rules = rule("total", shifts=["WORK"], max=2), rule("total", shifts=["WORK"], max=0, on=[1], goal={})

    def six_nurses(data):
        data["nurses"].append({"name": "Fay"})
        data["rules"].append(rule("total", shifts=["WORK"], max=1, who=["Ann", "Bea"]))

    answer = generated(*needs, *rules, nurses=5, days=2, prepare=six_nurses)
    assert [sum(day) for day in zip(on_duty(answer, "D"), on_duty(answer, "N"), strict=True)] == [5, 5]


def test_contracts_are_filled_but_overtime_is_bounded():
    # Covering 3 a day would take 21 shifts each. The contract is 16, and one more is allowed in four weeks.
    contract = rule("total", shifts=["WORK"], unit="hours", min=128, max=128, goal={})
    answer = generated(rule("cover", shifts=["D"], min=3), contract, nurses=4, days=28)
    assert answer["shortage"]["cause"] == "contracts"
    assert [row.count("D") for row in answer["rows"].values()] == [17] * 4
    assert Counter(on_duty(answer, "D")) == {3: 12, 2: 16}


def test_a_repair_leaves_an_earlier_gap_alone():
    # Day 1 was published one short, and Bea could fill it. Day 2 is the new gap, which nobody can.
    published = roster("DD .D")
    keep = rule("keep", rows=published, goal={})
    fixed = fixing(roster("DL"))[1:]
    answer = generated(rule("cover", shifts=["D"], min=2), keep, nurses=2, days=2, accepted=published, fixed=fixed)
    assert answer["rows"] == roster("DL .D")


def test_a_search_that_only_ran_out_of_time_claims_no_proof(monkeypatch):
    monkeypatch.setattr(jobs, "search", lambda *given, **more: Result("unknown", ""))
    rules = rule("cover", shifts=["D"], min=1), rule("sequence", pattern=[["D"], ["WORK"]], on=[1])
    answer = generated(*rules, days=2)
    assert (answer["status"], answer["shortage"]["cause"]) == ("unknown", "time")
