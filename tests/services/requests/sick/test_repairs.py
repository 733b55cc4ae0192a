import pytest

from rosterapp.models import LeaveRequest, Origin, RequestKind
from rosterapp.services.requests.sick.gaps import Gaps
from rosterapp.services.requests.sick.live_roster import LiveRoster
from rosterapp.services.requests.sick.repairs import give_shift
from rosterapp.services.rosters.freshness import changed_since, rules_broken


def days_and_cells(scene, draft):
    return [change[1:] for change in scene.changes(draft)]


def test_one_open_shift_takes_one_change_in_a_new_draft(scene):
    published = scene.publish()
    scene.sick("Ann", 1)
    draft = scene.repaired(published)
    assert days_and_cells(scene, draft) == [(1, "D")]
    assert (draft.parent, draft.status, draft.origin, draft.valid) == (published, "draft", Origin.REPAIRED, True)
    assert (draft.rows["Ann"][1], changed_since(draft)) == ("LEAVE", [])


@pytest.mark.parametrize(
    ("rows", "still_broken"),
    [
        ({"Ann": ".D..D.."}, None),
        ({"Dee": "....ND."}, "No day after a night"),
        ({"Cat": ".....D."}, "Day cover"),
        ({"Dee": "...NNNN"}, "Three in a row"),
    ],
    ids=["a gap in the past", "a sequence to come", "a gap to come", "a long run to come"],
)
def test_what_was_published_broken_neither_blocks_nor_is_changed_nor_is_hidden(scene, rows, still_broken):
    published = scene.publish(**rows)
    scene.sick("Ann", 1)
    draft = scene.repaired(published)
    assert days_and_cells(scene, draft) == [(1, "D")]
    assert [text.partition(":")[0] for text in rules_broken(draft)] == [still_broken] * bool(still_broken)


def test_a_rule_broken_across_the_edge_with_history_does_not_block(scene):
    scene.publish(-1, Ann="DD..DNN")
    published = scene.publish()
    scene.at(0, 6)
    scene.sick("Ann", 1)
    assert days_and_cells(scene, scene.repaired(published)) == [(1, "D")]


def test_a_tightened_rule_forces_no_change_elsewhere_but_holds_for_the_repair(scene):
    published = scene.publish()
    scene.rule("Single days", "run", shifts=["WORK"], max=1)
    scene.rule("Two at most", "window", shifts=["WORK"], days=7, max=2)
    scene.sick("Ann", 1)
    assert scene.changes(scene.repaired(published)) == [("Dee", 1, "D")]


def test_a_run_that_her_sickness_cuts_short_does_not_block(scene):
    scene.rule("Pairs", "run", shifts=["D"], min=2)
    published = scene.publish(Ann="DD.....", Bea="..DDD..", Dee=".......")
    scene.sick("Bea", 3, 4)
    assert days_and_cells(scene, scene.repaired(published)) == [(3, "D"), (4, "D")]


def test_missed_goals_and_newcomers_are_no_reason_for_a_change(scene):
    scene.ward.shifts.update(cover_is_goal=True)
    published = scene.publish(Cat=".....D.")
    wish = {"kind": RequestKind.DAY_OFF, "first_day": scene.date(3), "last_day": scene.date(3)}
    LeaveRequest.objects.create(nurse=scene.nurse("Bea"), **wish)
    scene.ward.nurses.create(name="Eve")
    scene.rule("Two each", "total", shifts=["WORK"], min=2)
    scene.sick("Ann", 1)
    assert days_and_cells(scene, scene.repaired(published)) == [(1, "D")]


def test_a_shift_that_has_begun_is_left_alone_and_its_gap_is_shown(scene):
    published = scene.publish()
    scene.at(1, 8)
    scene.sick("Ann", 1, 4)
    draft = scene.repaired(published)
    assert days_and_cells(scene, draft) == [(4, "D")]
    assert rules_broken(draft) == ["Day cover: 1 nurse short on Day, Tuesday 5 January."]


@pytest.mark.parametrize(("hour", "possible"), [(6, True), (8, False)])
def test_nobody_is_moved_off_a_shift_that_has_begun(scene, hour, possible):
    scene.rule("Night cover", "cover", shifts=["N"], min=1, on=["Tue"])
    published = scene.publish(Cat=".N...DD", Dee=".D.....")
    scene.at(1, hour)
    scene.sick("Bea", 1)
    scene.sick("Cat", 1)
    draft = scene.repaired(published)
    assert (draft.origin, draft.rows["Dee"][1]) == ("repaired" if possible else "closest", "D")


def test_days_before_the_absence_are_held_for_the_search_only(scene):
    published = scene.publish()
    scene.sick("Cat", 5)
    assert LiveRoster(published).search_spec().held == 5
    draft = scene.repaired(published)
    assert {day for _nurse, day in draft.problem.fixed} == {0, 5}


def test_the_night_before_her_leave_is_covered_where_the_ward_asks_for_that(scene):
    scene.ward.no_night_before_leave = True
    scene.ward.save()
    scene.rule("Night cover", "cover", shifts=["N"], min=1, on=["Wed"])
    published = scene.publish(Dee="..N....")
    scene.sick("Dee", 3)
    assert scene.changes(scene.repaired(published)) in (
        [("Ann", 2, "N"), ("Dee", 2, "OFF")],
        [("Cat", 2, "N"), ("Dee", 2, "OFF")],
    )


def test_a_repair_keeps_the_shifts_that_she_has_given_out_even_one_that_has_begun(scene):
    published = scene.publish()
    scene.at(1, 8)
    scene.sick("Ann", 1, 4)
    live = LiveRoster(published)
    draft, _gap = give_shift(live, Gaps(live).open_shifts[0].key, scene.nurse("Cat").pk, "owner")
    repaired = scene.repaired(published, draft)
    assert (repaired.rows["Cat"][1], len(scene.changes(repaired)), repaired.valid) == ("D", 2, True)
