from io import BytesIO

import pytest
from django.template import Context, Template
from django.utils import timezone
from openpyxl import load_workbook

from rosterapp.models import LineChangeKind, Origin, RosterStatus, Run
from rosterapp.planning.rotation import Rotation
from rosterapp.services.duties.master_plan import planned_days, row_names
from rosterapp.services.errors import Refusal
from rosterapp.services.problems import build
from rosterapp.services.rosters.exports import document_of
from rosterapp.services.rosters.lines import copy_holders, open_shifts
from rosterapp.services.rosters.lines.changing import undo_change
from rosterapp.services.rosters.months import month_spec
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import draft_from
from rosterapp.services.runs.storing import store_draft
from rosterapp.sheets.workbook import build_workbook
from tests.lines import change, day, key, newcomer_takes_a_line, offers, small_plan, swap


def seat(plan, row, first, last):
    rotation = Rotation(plan.problem, plan.rows)
    return {day(number): rotation.cell_on(row, day(number)) for number in range(first, last + 1)}


def planned(plan, name):
    return planned_days(plan, day(0), day(59)).get(key(plan, name))


def test_a_swap_counts_from_its_date_in_a_fixed_number_of_queries(master_plan, django_assert_num_queries):
    swap(master_plan, "J1", "J5", day(30))
    assert planned(master_plan, "J1") == seat(master_plan, 0, 0, 29) | seat(master_plan, 4, 30, 59)
    assert planned(master_plan, "J5") == seat(master_plan, 4, 0, 29) | seat(master_plan, 0, 30, 59)
    with django_assert_num_queries(4):
        planned_days(master_plan, day(0), day(400))


def test_a_newcomer_takes_a_leavers_line_from_her_joining_date(master_plan):
    change(master_plan, "J3", leaves_on=day(9))
    newcomer_takes_a_line(master_plan, "Nia", joins_on=day(20))
    assert planned(master_plan, "J3") == seat(master_plan, 2, 0, 9)
    assert planned(master_plan, "Nia") == seat(master_plan, 2, 20, 59)
    assert not offers(master_plan)


def test_a_newcomer_waits_for_the_leaver_and_follows_her_earlier_swap(master_plan):
    change(master_plan, "J3", leaves_on=day(29))
    newcomer_takes_a_line(master_plan, "Nia", joins_on=day(20))
    swap(master_plan, "J3", "J1", day(5))
    assert planned(master_plan, "Nia") == seat(master_plan, 0, 30, 59)
    assert planned(master_plan, "J1") == seat(master_plan, 0, 0, 4) | seat(master_plan, 2, 5, 59)


def test_a_stand_in_gives_the_line_to_the_nurse_who_was_promised_it(master_plan):
    change(master_plan, "J3", leaves_on=day(9))
    newcomer_takes_a_line(master_plan, "Nia", joins_on=day(40))
    newcomer_takes_a_line(master_plan, "Tam")
    assert planned(master_plan, "Tam") == seat(master_plan, 2, 10, 39)
    assert planned(master_plan, "Nia") == seat(master_plan, 2, 40, 59)


def test_row_names_are_todays(master_plan):
    change(master_plan, "J1", name="Jo")
    change(master_plan, "J2", removed_at=timezone.now())
    change(master_plan, "J3", joins_on=day(7))
    swap(master_plan, "J4", "J5", day(0))
    assert row_names(master_plan)[:5] == ["Jo", "Open (was J2)", "Open (for J3)", "J5", "J4"]


def test_a_draft_keeps_and_follows_its_published_plans_holders(master_plan):
    master_plan.status = RosterStatus.PUBLISHED
    swap(master_plan, "J1", "J2", day(3))
    draft = draft_from(master_plan, "owner")
    swap(master_plan, "J1", "J7", day(30))
    assert planned(draft, "J1") == planned(master_plan, "J1") != seat(master_plan, 0, 0, 59)
    undo_change(master_plan.line_changes.last())
    assert [each.first_day for each in draft.line_changes.all()] == [day(3)]


def test_a_plan_generated_again_keeps_its_parents_holders(master_plan):
    swap(master_plan, "J1", "J2", day(3))
    run = Run(ward=master_plan.ward, options={"parent": master_plan.pk}, started_by="owner")
    draft = store_draft(run, master_plan.problem, master_plan.rows, Origin.FEASIBLE)
    assert planned(draft, "J1") == seat(draft, 0, 0, 2) | seat(draft, 1, 3, 59)


def test_a_plan_for_other_nurses_starts_afresh_and_a_replaced_one_is_closed(master_plan):
    swap(master_plan, "J1", "J2", day(3))
    other = small_plan(master_plan, 4)
    copy_holders(master_plan, other)
    assert not other.line_changes.filter(kind=LineChangeKind.SWAP)
    master_plan.status = RosterStatus.REPLACED
    with pytest.raises(Refusal, match="has been replaced"):
        swap(master_plan, "J1", "J2", day(9))


def test_a_month_follows_the_holders_and_keeps_its_own_open_shifts(master_plan):
    ward = master_plan.ward
    swap(master_plan, "J1", "J5", day(0))
    change(master_plan, "J3", leaves_on=day(9))
    spec = month_spec(ward, day(0), day(27), from_plan=True)
    problem = build(ward, spec)
    kept = next(rule.rows for rule in problem.rules if rule.kind == "keep")
    assert kept["J1"] == list(seat(master_plan, 4, 0, 27).values())
    rows = {name: [cell or "LEAVE" for cell in row] for name, row in kept.items()}
    month = store_roster(ward, problem, rows, Origin.EDITED, "owner", order=spec.as_json())
    expected = {when: [cell] for when, cell in seat(master_plan, 2, 10, 27).items() if cell != "OFF"}
    assert open_shifts(month) == expected
    newcomer_takes_a_line(master_plan, "Nia")
    assert open_shifts(month) == expected
    assert open_shifts(master_plan) == {}
    row = Template("{% open_shifts roster %}").render(Context({"roster": month}))
    assert row.count('class="chip') == len(expected)


def test_the_workbook_follows_the_holders(master_plan):
    plan = small_plan(master_plan, 4)
    plan.ward.holidays.create(date=day(1), name="Founders' Day")
    swap(plan, "J1", "J2", day(25))
    change(plan, "J3", leaves_on=day(20))
    change(plan, "J4", name="=Jo")
    book = load_workbook(BytesIO(build_workbook(document_of(plan))), data_only=True)
    rotation = {row[0]: row[1:4] for row in book["Rotation"].values}
    assert rotation["J1"] == (1, "2→3", 4)
    assert (rotation["J3"], rotation["Open shifts"], rotation["=Jo"]) == ((3, "–", "–"), ("–", 4, 1), (4, 1, 2))
    year = list(book["Year"].values)
    january = {name: next(row[1:29] for row in year if row[0] == name) for name in ("J1", "Open shifts")}
    assert list(january["J1"]) == [cell.replace("OFF", "–") for cell in planned(plan, "J1").values()][:28]
    assert [cell for cell in january["Open shifts"] if cell] == [
        cell.replace("OFF", "–") for cell in seat(plan, 2, 21, 27).values()
    ]
    assert any("Tue*" in row for row in year)
