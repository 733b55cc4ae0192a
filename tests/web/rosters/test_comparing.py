from rosterapp.models import Origin
from rosterapp.services.rosters.comparing import compare
from rosterapp.services.rosters.storing import store_roster


def by_hand(plan):
    """The same plan, but J1 works nights and nothing else."""
    return store_roster(plan.ward, plan.problem, plan.rows | {"J1": ["N"] * 21}, Origin.IMPORTED, "Ann")


def test_two_rosters_differ_in_rules_goals_and_spread(master_plan):
    comparison = compare(by_hand(master_plan), master_plan)
    hers, ours = comparison.sides
    assert comparison.same_rules
    assert (hers.breaches > 0, ours.breaches, ours.goals_met) == (True, 0, 4)
    outcomes = [entry.outcome for entry in dict(comparison.goals)["Equal workload"]]
    assert outcomes == ["Line 1 has 8 shifts too many", "Met"]
    assert hers.spreads[0].most == 21
    assert ours.spreads[0].gap <= 3
    assert [totals.hours for totals in dict(comparison.nurses)["J1"]][0] == 210


def test_the_spread_allows_for_contract_share(master_plan):
    master_plan.ward.nurses.filter(name="J1").update(share=0.5)
    assert compare(by_hand(master_plan), master_plan).sides[0].spreads[0].most == 42


def test_a_nurse_whom_a_rule_bars_from_nights_is_left_out_of_their_spread(master_plan):
    ward = master_plan.ward
    no_nights = [cell.replace("N", "OFF") for cell in master_plan.rows["J1"]]
    plan = store_roster(ward, master_plan.problem, master_plan.rows | {"J1": no_nights}, Origin.IMPORTED, "Ann")
    assert compare(plan, master_plan).sides[0].spreads[0].least == 0
    rule = ward.rules.create(name="No nights", kind="total", values={"shifts": ["N"], "max": 0}, everyone=False)
    rule.nurses.add(ward.nurses.get(name="J1"))
    assert compare(plan, master_plan).sides[0].spreads[0].least > 0


def test_rosters_of_other_nurses_keep_their_own_rules(master_plan):
    master_plan.ward.nurses.create(name="New")
    assert not compare(by_hand(master_plan), master_plan).same_rules


def test_the_page_pairs_a_roster_with_another_of_its_dates_and_never_with_another_wards(
    pages, master_plan, dated_roster
):
    address = pages.url("compare:choose")
    alone = pages.client.get(address, {"left": master_plan.pk, "right": dated_roster.pk})
    assert "Generate a roster for the same dates" in alone.text
    other = by_hand(master_plan)
    reply = pages.client.get(address, {"left": master_plan.pk})
    assert reply.context["right"] == other
    assert "Nights come in threes" in reply.text
