from rosterapp.services.requests.sick.gaps import Gaps
from rosterapp.services.requests.sick.legality import effect_of
from rosterapp.services.requests.sick.live_roster import LiveRoster


def newly_broken(published, changes):
    live = LiveRoster(published)
    return effect_of(live, {live.place(*at): cell for at, cell in changes.items()}).broken


def first_gap(published):
    gaps = Gaps(LiveRoster(published))
    choice = gaps.choice(gaps.open_shifts[0])
    return gaps.open_shifts[0], choice.able, {nurse.name: reasons for nurse, reasons in choice.unable}


def test_those_who_can_are_ranked_by_hours_and_the_others_have_a_reason(scene):
    published = scene.publish(Cat="N....DD")
    scene.sick("Ann", 1)
    gap, able, unable = first_gap(published)
    assert gap.short == ["1 nurse short on Day, Tuesday 5 January (“Day cover”)."]
    assert [(one.nurse.name, one.hours) for one in able] == [("Dee", -25.5), ("Bea", -1.5)]
    assert list(unable) == ["Cat"]
    assert any("No day after a night" in reason for reason in unable["Cat"])


def test_a_gap_in_two_needs_is_said_once(scene):
    published = scene.publish()
    scene.rule("Someone by day", "cover", shifts=["D"], min=1, on=["Tue"])
    scene.sick("Ann", 1)
    assert first_gap(published)[0].short == [
        "1 nurse short on Day, Tuesday 5 January (“Day cover” and “Someone by day”)."
    ]


def test_harm_to_a_goal_counts_before_hours(scene):
    published = scene.publish()
    scene.rule("No lone days", "run", goal=True, shifts=["WORK"], min=2)
    scene.sick("Ann", 1)
    ranked = [(one.nurse.name, one.harmed) for one in first_gap(published)[1]]
    assert ranked == [("Bea", []), ("Dee", ["No lone days"]), ("Cat", ["No lone days"])]


def test_a_nurse_moves_only_from_a_shift_that_can_spare_her(scene):
    published = scene.publish(Dee=".N.....")
    scene.sick("Ann", 1)
    assert {one.nurse.name: one.moves_from for one in first_gap(published)[1]}["Dee"].name == "Night"
    scene.rule("Night cover", "cover", shifts=["N"], min=1, on=["Tue"])
    assert first_gap(published)[2]["Dee"] == ["1 nurse short on Night, Tuesday 5 January (“Night cover”)."]


def test_cover_may_hold_without_her(scene):
    published = scene.publish(Dee=".D.....")
    scene.sick("Ann", 1)
    scene.sick("Cat", 1)
    gap, _able, unable = first_gap(published)
    assert gap.short == []
    assert unable == {"Cat": ["Cat is away on Tuesday 5 January."], "Dee": ["Dee is already on Day."]}


def test_the_check_sees_into_the_next_roster_and_ignores_what_was_broken_before(scene):
    published = scene.publish(Dee=".NNNN..")
    scene.publish(1)
    ann, dee = scene.nurse("Ann").pk, scene.nurse("Dee").pk
    assert any("No day after a night" in text for text in newly_broken(published, {(ann, scene.date(6)): "N"}))
    assert newly_broken(published, {(dee, scene.date(6)): "N"}) == []
    assert "Three in a row" in newly_broken(published, {(dee, scene.date(5)): "N"})[0]


def test_the_check_takes_several_cells_together(scene):
    published = scene.publish()
    off, on = {(scene.nurse("Ann").pk, scene.date(4)): "OFF"}, {(scene.nurse("Dee").pk, scene.date(4)): "D"}
    assert newly_broken(published, off) == ["1 nurse short on Day, Friday 8 January (“Day cover”)."]
    assert newly_broken(published, off | on) == []
    assert newly_broken(published, {(scene.nurse("Ann").pk, scene.date(0)): "OFF"}) == [
        "Monday 4 January is in the past."
    ]
