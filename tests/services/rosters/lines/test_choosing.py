from itertools import permutations
from random import Random

import pytest

from rosterapp.models import PlanKind, RequestKind, RequestStatus
from rosterapp.planning.holders import Exchange
from rosterapp.planning.joins import Joins
from rosterapp.planning.reading import parse_problem
from rosterapp.planning.rotation import Rotation
from rosterapp.planning.scoring import score_roster
from rosterapp.services.duties.master_plan import Staffing
from rosterapp.services.rosters.lines.cautions import cautions, new_breaks
from rosterapp.services.rosters.lines.changing import swap_of
from rosterapp.services.rosters.lines.choosing import choose_lines
from rosterapp.services.rosters.lines.clashes import Clashes, clashes_by_nurse, in_all, wanted_in_year
from tests.lines import book, change, day, key, newcomer_takes_a_line, small_plan, swap


def chosen(plan, first):
    staffing = Staffing(plan)
    return choose_lines(staffing, first, wanted_in_year(staffing, first))


def clashes(plan, exchange=None, **options):
    staffing = Staffing(plan)
    holders = staffing.holders.after(exchange) if exchange else staffing.holders
    return in_all(clashes_by_nurse(holders, wanted_in_year(staffing, day(0), **options)))


def days_on(plan, name, cell):
    return [day(number) for number, found in enumerate(plan.rows[name]) if found == cell]


@pytest.mark.parametrize(
    ("seed", "first", "kind"),
    [(1, day(0), "rotating"), (2, day(0), "repeating"), (3, day(10), "rotating"), (4, day(21), "rotating")],
)
def test_no_other_assignment_does_better(master_plan, seed, first, kind):
    plan, random = small_plan(master_plan, 5, plan_kind=kind), Random(seed)
    for _ in range(10):
        start, what = random.randrange(21, 300), random.choice(RequestKind.values)
        book(plan, random.choice(plan.problem.names), day(start), day(start + random.randrange(5)), kind=what)
    staffing = Staffing(plan)
    needs, keys = wanted_in_year(staffing, first), staffing.holders.starters

    def cost(exchange):
        after = staffing.holders.after(exchange)
        total = in_all(clashes_by_nurse(after, needs))
        broken = any("must-rule" in text for text in new_breaks(staffing, after))
        return broken, total.booked, total.wishes, len(exchange.takes)

    every = [{a: b for a, b in zip(keys, order, strict=True) if a != b} for order in permutations(keys)]
    assert cost(choose_lines(staffing, first, needs)) == min(cost(Exchange(first, takes)) for takes in every)


def test_nobody_moves_without_a_reason_and_two_move_for_one_clash(master_plan):
    assert chosen(master_plan, day(0)).takes == {}
    book(master_plan, "J1", days_on(master_plan, "J1", "N")[0])
    exchange = chosen(master_plan, day(0))
    assert len(exchange.takes) == 2
    assert clashes(master_plan, exchange) == Clashes()


def test_what_counts_as_a_clash(master_plan):
    master_plan.ward.no_night_before_leave = True
    night, nights = master_plan.ward.shifts.get(code="N"), days_on(master_plan, "J1", "N")
    rest = next(when for when in days_on(master_plan, "J1", "OFF") if when > nights[-1] or when > nights[0])
    book(master_plan, "J1", rest)  # a day off, but the night before runs into it
    book(master_plan, "J1", rest, kind=RequestKind.SHIFT, shift=night)  # leave comes first
    book(master_plan, "J1", nights[0], kind=RequestKind.NOT_SHIFT, shift=night)
    book(master_plan, "J2", days_on(master_plan, "J2", "N")[0], kind=RequestKind.DUTY, shift=night)
    book(master_plan, "J3", days_on(master_plan, "J3", "N")[0], kind=RequestKind.DAY_OFF, status=RequestStatus.PENDING)
    assert (clashes(master_plan), clashes(master_plan, waiting=True)) == (Clashes(1, 1), Clashes(1, 2))


def test_a_newcomers_leave_moves_the_line_that_she_will_take(master_plan):
    change(master_plan, "J1", leaves_on=day(0))
    newcomer_takes_a_line(master_plan, "Nia", joins_on=day(1))
    book(master_plan, "Nia", days_on(master_plan, "J1", "N")[-1])
    assert clashes(master_plan).booked
    assert clashes(master_plan, chosen(master_plan, day(0))) == Clashes()


def test_a_nurse_with_a_later_swap_stays(master_plan):
    book(master_plan, "J1", days_on(master_plan, "J1", "N")[0])
    swap(master_plan, "J1", "J2", day(100))
    assert chosen(master_plan, day(0)).takes == {}


@pytest.mark.parametrize("kind", [PlanKind.ROTATING, PlanKind.REPEATING])
def test_rings_are_never_crossed_unasked_and_a_swap_across_them_is_warned_about(master_plan, kind):
    nurse = master_plan.ward.nurses.get(name="J1")
    nurse.never_shifts.add(master_plan.ward.shifts.get(code="N"))
    change(master_plan, "J1", never_weekdays=["Sun"])
    plan = small_plan(master_plan, 5, plan_kind=kind)
    book(plan, "J1", day(0), day(9))
    assert chosen(plan, day(0)).takes == {}
    found = " ".join(cautions(Staffing(plan), swap_of(nurse.pk, key(plan, "J2"), day(0))))
    assert "J2 moves to a line that was made for nurses with another role or other rules" in found
    assert "J1 never works Night and Sunday, but this line does" in found


def test_a_join_breaks_the_rules_that_the_scorer_finds(master_plan):
    plan, random = master_plan, Random(7)
    rules = [rule for rule in plan.ward_file["rules"] if rule["kind"] not in ("cover", "total", "weekends")]
    rules.append({"name": "Eight in ten", "kind": "window", "days": 10, "shifts": ["WORK"], "max": 8})
    joins = Joins(parse_problem(plan.ward_file | {"rules": rules}), goals=True)
    dated = {"kind": "dated", "start": "2027-01-04", "days": 2 * joins.reach}
    problem = parse_problem(plan.ward_file | {"rules": rules, "plan": dated, "nurses": [{"name": "A"}]})
    rotation, seen = Rotation(plan.problem, plan.rows), set()
    for _ in range(200):
        before, after = (rotation.cells(random.randrange(18), day(random.randrange(21)), joins.reach) for _ in "ab")
        verdict = score_roster(problem, {"A": before + after})
        found = {rule.name for rule in joins.broken(joins.before(0, before[::-1]), joins.after(1, after))}
        assert found == {problem.rules[miss.rule].name for miss in verdict.broken + verdict.missed}
        seen |= found
    assert len(seen) > 3
