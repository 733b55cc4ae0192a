"""A master plan that takes over from a date, in a ward of four."""

from datetime import date

import pytest

from rosterapp.models import LineChangeKind, Origin, RosterStatus
from rosterapp.services.duties.master_plan import master_plan_in_use, row_names
from rosterapp.services.duties.reader import schedule_of
from rosterapp.services.errors import Refusal
from rosterapp.services.portal import links
from rosterapp.services.portal.feed import feed_of
from rosterapp.services.problems import build, own_spec
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.freshness import changed_since
from rosterapp.services.rosters.lines import open_shifts
from rosterapp.services.rosters.lines.changing import make_change, swap_of, undo_change
from rosterapp.services.rosters.lines.following_on import rough_starts
from rosterapp.services.rosters.months import month_spec
from rosterapp.services.rosters.new_plan import seat_nurses
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import draft_from, publish, withdraw
from tests.lines import newcomer_takes_a_line
from tests.services.requests.sick.scene import scene

__all__ = ["scene"]
pytestmark = pytest.mark.sqlite_only
OLD = "DD..D..", "..DD...", ".....DD", ".....NN"
NEW = ".D.D.D.", "......D", "..D.D..", "D......"


def draft_plan(scene, lines, day=0):
    spec = ProblemSpec(starts=scene.date(day) if day else None)
    problem = build(scene.ward, spec)
    rows = {name: [c.replace(".", "OFF") for c in line] for name, line in zip(problem.names, lines, strict=True)}
    draft = store_roster(scene.ward, problem, rows, Origin.EDITED, "owner", order=spec.as_json())
    seat_nurses(draft, "owner")
    return draft


@pytest.fixture
def old(scene):
    """Each nurse keeps their line. Dee ends each week on nights."""
    scene.ward.plan_kind = "repeating"
    scene.ward.save()
    return publish(draft_plan(scene, OLD), "owner")


def shown(scene, name, first, last):
    days = schedule_of(scene.nurse(name), scene.date(first), scene.date(last))
    cells = (days[when].cell if (when := scene.date(day)) in days else "?" for day in range(first, last + 1))
    return "".join(cells).replace("OFF", ".")


def hand_over(scene, plan, last_day):
    scene.ward.nurses.filter(name="Ann").update(leaves_on=scene.date(last_day))
    newcomer_takes_a_line(plan, "Eve", joins_on=scene.date(last_day + 1))


def page(scene, route, *rows):
    return scene.client.get(scene.url(route, *rows)).text


def test_days_before_the_date_follow_the_old_plan_and_later_ones_the_new(scene, old):
    new = publish(draft_plan(scene, (".D.D.D.", "D.....D", "..D.D..", "......."), 14), "owner")
    assert shown(scene, "Ann", 7, 20) == "DD..D.." + ".D.D.D."
    feed = feed_of(links.issue(scene.nurse("Ann"))).decode()
    assert [f"DTSTART:202701{day}T07" in feed for day in (11, 18, 21)] == [True, False, True]
    assert [master_plan_in_use(scene.ward, scene.date(day)) for day in (-5, 13, 14)] == [old, old, new]
    specs = [month_spec(scene.ward, scene.date(day), scene.date(day + 6), from_plan=True) for day in (7, 10, 14)]
    assert [spec.follows for spec in specs] == [old.pk, old.pk, new.pk]
    (keep,) = (rule for rule in build(scene.ward, specs[1]).rules if rule.kind == "keep")
    assert keep.rows["Ann"] == ["OFF", "D", "OFF", "OFF", "OFF", "D", "OFF"], "a roster across the date follows both"
    assert build(scene.ward, specs[2]).ward.history["Dee"][-1] == "N", "the old plan's last night"
    assert (changed_since(new), own_spec(scene.ward).starts) == ([], new.first_day)
    year = scene.client.get(scene.url("lines:calendar", old))
    assert (year.context["last"], "the next plan" in year.text) == (scene.date(13), True)


def test_nobody_starts_on_a_line_that_would_break_a_must(scene, old):
    new = draft_plan(scene, NEW, 14)
    assert row_names(new)[3] != "Dee", "a day shift straight after a night"
    assert rough_starts(new) == []
    assert "Everyone can start their new line" in page(scene, "rosters:detail", new)


def test_what_is_published_counts_rather_than_the_old_plan(scene, old):
    scene.publish(1, Ann="DD..D.N", Dee=".......")
    assert row_names(draft_plan(scene, NEW, 14)) == ["Ann", "Bea", "Cat", "Dee"]
    assert row_names(draft_plan(scene, NEW[::-1], 14))[0] != "Ann"


def test_where_no_line_suits_the_first_roster_keeps_the_musts(scene, old):
    new = draft_plan(scene, ("DD..D..", "D.DD...", "D....D.", "D.....D"), 14)
    assert [(start.name, start.rules) for start in rough_starts(new)] == [("Dee", ["No day after a night"])]
    assert "changes the first days of 1 nurse" in page(scene, "versions:publish", new)
    publish(new, "owner")
    scene.post("months:new", month="other", first=scene.date(14), last=scene.date(20), source="plan")
    month = scene.work().roster
    assert (month.valid, month.rows["Dee"][0] != "D", open_shifts(month)) == (True, True, {})


def test_a_plan_after_a_hand_over_has_the_joiner_and_not_the_leaver(scene, old):
    hand_over(scene, old, 8)
    scene.publish(1, Ann="DD.....", Eve="....D..")
    assert 'value="2027-01-18"' in page(scene, "rosters:new_plan")
    scene.post("rosters:new_plan", first=scene.date(14))
    new = publish(scene.work().roster, "owner")
    assert (new.first_day, sorted(row_names(new))) == (scene.date(14), ["Bea", "Cat", "Dee", "Eve"])
    old.refresh_from_db()
    assert (old.status, old.line_changes.count()) == (RosterStatus.PUBLISHED, 1)


@pytest.mark.parametrize("last_day", [16, 30])
@pytest.mark.parametrize("agreed", ["before the draft", "before publishing", "after publishing"])
def test_a_hand_over_that_is_still_to_come_is_kept(scene, old, agreed, last_day):
    lines = (".D.D.D.", "D.....D", "..D.D..", ".......")
    if agreed == "before the draft":
        hand_over(scene, old, last_day)
    new = draft_plan(scene, lines, 14)
    if agreed == "before publishing":
        hand_over(scene, old, last_day)
    if agreed == "after publishing":
        publish(new, "owner")
        hand_over(scene, new, last_day)
    else:
        publish(new, "owner")
    assert (shown(scene, "Eve", 35, 41), shown(scene, "Ann", 35, 41)) == (".D.D.D.", "???????")
    assert shown(scene, "Ann", 7, 15) == OLD[0] + ".D"


def test_a_hand_over_in_the_old_plan_reaches_a_later_one_and_so_does_undoing_it(scene, old):
    new = publish(draft_plan(scene, (".D.D.D.", "D.....D", "..D.D..", "......."), 14), "owner")
    hand_over(scene, old, 8)
    assert shown(scene, "Eve", 9, 20) == "..D.." + ".D.D.D."
    undo_change(old.line_changes.get())
    assert not new.line_changes.exists()


def test_swaps_do_not_pass_to_other_lines_and_she_is_told(scene, old):
    swap = swap_of(scene.nurse("Ann").pk, scene.nurse("Bea").pk, scene.date(21))
    make_change(old, LineChangeKind.SWAP, swap, "owner")
    new = draft_plan(scene, NEW, 14)
    assert "Make them again" in page(scene, "versions:publish", new)
    assert not publish(new, "owner").line_changes.filter(kind=LineChangeKind.SWAP).exists()
    with pytest.raises(Refusal, match="ends on 17 January 2027"):
        make_change(old, LineChangeKind.SWAP, swap, "owner")


def test_a_new_version_replaces_only_its_own_plan_and_withdrawing_brings_the_old_one_back(scene, old):
    new = publish(draft_plan(scene, NEW, 14), "owner")
    mended = publish(draft_from(old, "owner"), "owner")
    assert set(scene.ward.rosters.filter(status=RosterStatus.PUBLISHED)) == {mended, new}
    withdraw(new)
    assert shown(scene, "Ann", 14, 20) == OLD[0]


def test_a_plan_from_an_earlier_date_replaces_a_later_one(scene, old):
    publish(draft_plan(scene, NEW, 21), "owner")
    sooner = publish(draft_plan(scene, NEW, 14), "owner")
    assert set(scene.ward.rosters.filter(status=RosterStatus.PUBLISHED)) == {old, sooner}


def test_rosters_that_are_published_for_its_dates_are_named(scene, old):
    scene.publish(2)
    assert "stays as it is until you generate it again" in page(scene, "rosters:detail", draft_plan(scene, NEW, 14))


def test_day_numbers_keep_their_dates(scene, old):
    scene.rule("Meeting", "total", shifts=["N"], on=[1], max=0)
    (rule,) = (r for r in build(scene.ward, ProblemSpec(starts=scene.date(16))).rules if r.name == "Meeting")
    assert list(rule.on) == [6], "a Monday, in a plan that begins on a Wednesday"


def test_a_plan_cannot_begin_in_the_past(scene, old):
    assert "Choose 5 January 2027 or a later day." in scene.post("rosters:new_plan", first=date(2027, 1, 4)).text
    assert not scene.ward.runs.exists()
