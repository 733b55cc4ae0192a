"""What needs attention in a published roster is raised on each page, and its action mends it."""

from datetime import time
from io import BytesIO

import pytest
from django.utils import timezone
from openpyxl import load_workbook

from rosterapp.models import CoverNeed, Roster
from rosterapp.services.duties.reader import Duties, schedule_of
from rosterapp.services.errors import Refusal
from rosterapp.services.portal import links
from rosterapp.services.portal.feed import feed_of
from rosterapp.services.rosters.attention import Cause, published_findings
from rosterapp.services.rosters.versions import draft_from, publish
from rosterapp.services.staff.nurses import remove_nurses
from tests.services.requests.sick.scene import scene
from tests.web.pages import WardPages

__all__ = ["scene"]
ALL_CLEAR = "Every must-rule is kept"


def get(scene, route, *rows):
    return scene.client.get(scene.url(route, *rows), follow=True)


def pages_that_tell(scene, roster):
    return [get(scene, "wards:overview").text, scene.client.get("/").text, get(scene, "rosters:detail", roster).text]


def in_force(scene):
    return scene.ward.rosters.get(status="published", first_day=scene.date(0))


def search_and_publish(scene, roster, **data):
    """As she does: the search, then Publish, which asks her to accept nothing."""
    scene.post("sick:repair", roster, **data)
    draft = scene.work().roster
    assert "needs attention" not in get(scene, "sick:roster", draft).text
    scene.post("versions:publish", draft)
    assert (in_force(scene), published_findings(scene.ward)) == (draft, [])
    assert ALL_CLEAR in get(scene, "rosters:detail", draft).text
    return draft


def change_shift(scene, code, **changes):
    return WardPages(scene.client, scene.ward).change("shifts:edit", scene.ward.shifts.get(code=code).pk, **changes)


def cells(sheet):
    return [cell for row in sheet.values for cell in row]


def workbook(reply):
    return load_workbook(BytesIO(reply.content), data_only=True)


def test_a_roster_that_still_fits_raises_nothing(scene):
    roster = scene.publish()
    assert all("needs attention" not in page for page in pages_that_tell(scene, roster))
    assert ALL_CLEAR in get(scene, "rosters:detail", roster).text


def test_a_leaver_does_not_keep_eight_published_shifts_under_an_all_clear(scene):
    rosters = [scene.publish(week, Ann="DD..DD.", Cat="......D") for week in range(3)]
    scene.ward.nurses.filter(name="Ann").update(leaves_on=scene.date(6))
    found = published_findings(scene.ward)
    assert [(one.cause, one.roster, len(one.dates)) for one in found] == [(Cause.OFF_STAFF, r, 4) for r in rosters[1:]]
    for page in pages_that_tell(scene, rosters[1]):
        assert "The last day of Ann is 10 January, but they have 4 shifts after it: Day on 11 January" in page
        assert "That leaves cover short on 11 January" in page
        assert scene.url("sick:roster", rosters[1]) in page
        assert ALL_CLEAR not in page
    printed = [get(scene, "printing:roster", rosters[1]).text]
    printed += [str([cells(sheet) for sheet in workbook(get(scene, "rosters:workbook", rosters[1]))])]
    assert all("needs attention" in text and ALL_CLEAR not in text for text in printed)


@pytest.mark.parametrize("how", ["leaves", "removed", "left before it began", "joins late"])
def test_the_shifts_of_someone_who_is_gone_are_given_to_others(scene, how):
    roster, ann = scene.publish(), scene.ward.nurses.filter(name="Ann")
    scene.at(2, 6)
    {
        "leaves": lambda: ann.update(leaves_on=scene.date(2)),
        "removed": lambda: remove_nurses(ann),
        "left before it began": lambda: ann.update(leaves_on=scene.date(-1)),
        "joins late": lambda: ann.update(joins_on=scene.date(9)),
    }[how]()
    assert "Ann was to work it" in get(scene, "sick:roster", roster).text
    mended = search_and_publish(scene, roster)
    assert mended.rows["Ann"][4] == "LEAVE"
    assert [row[4] for row in mended.rows.values()].count("D") == 1
    if how in ("leaves", "removed"):
        assert mended.rows["Ann"][:2] == ["D", "D"], "the shifts that were worked still count"


def test_a_removed_nurse_and_a_newcomer_of_the_same_name_are_kept_apart(scene):
    roster = scene.publish()
    scene.at(2, 6)
    remove_nurses([scene.nurse("Ann")])
    scene.ward.nurses.create(name="Ann", position=9)
    assert search_and_publish(scene, roster).rows["Ann (2)"][:2] == ["D", "D"]


def test_a_draft_that_counts_on_a_leaver_gets_no_all_clear_and_cannot_be_published(scene):
    draft = draft_from(scene.publish(), "owner")
    scene.ward.nurses.filter(name="Ann").update(leaves_on=scene.date(2))
    for route in ("rosters:detail", "editing:edit", "versions:publish"):
        page = get(scene, route, draft).text
        assert ("The last day of Ann" in page, ALL_CLEAR in page) == (True, False), route
    with pytest.raises(Refusal, match="The last day of Ann"):
        publish(draft, "owner", accept_broken=True)


@pytest.mark.parametrize("is_goal", [False, True])
def test_raised_cover_is_raised_and_mended(scene, is_goal):
    roster, day = scene.publish(), scene.ward.shifts.get(code="D")
    scene.ward.shifts.update(cover_is_goal=is_goal)
    CoverNeed.objects.filter(shift=day, day__in=["Mon", "Thu"]).update(least=2)
    for page in pages_that_tell(scene, roster):
        assert "1 open shift." in page, "Monday is past"
        assert "Thursday 7 January, Day: 1 nurse, not 2" in page
        assert ('name="mend" value="cover"' in page, ALL_CLEAR in page) == (True, False)
    ((_name, day, cell),) = scene.changes(search_and_publish(scene, roster, mend="cover"))
    assert (day, cell) == (3, "D")


def test_lowered_cover_and_a_new_skill_mix_are_raised_and_mended(scene):
    roster = scene.publish(Dee="...D...")
    CoverNeed.objects.filter(shift__code="D").update(most=1)
    senior = scene.rule("A senior", "cover", shifts=["D"], min=1, on=["Sat"])
    senior.everyone = False
    senior.save()
    senior.nurses.add(scene.nurse("Bea"))
    assert [one.sentence for one in published_findings(scene.ward)] == [
        "“Day cover” has too many on 7 January (2, and the most is 1).",
        "1 open shift. Saturday 9 January, Day (Bea): 0, not 1.",
    ]
    assert search_and_publish(scene, roster, mend="cover").rows["Bea"][5] == "D"


def test_cover_that_nobody_can_give_stays_in_sight(scene):
    roster = scene.publish()
    CoverNeed.objects.filter(shift__code="D", day="Thu").update(least=5)
    scene.post("sick:repair", roster, mend="cover")
    page = get(scene, "sick:roster", scene.work().roster).text
    assert "Thursday 7 January, Day: 4 nurses, not 5" in page
    assert "notice success" not in page


def test_only_what_was_found_can_be_mended(scene):
    assert "nothing of that kind to mend" in scene.post("sick:repair", scene.publish(), mend="keep").text
    assert not scene.ward.runs.exists()


def test_new_times_need_a_date_once_rosters_are_published(scene):
    change_shift(scene, "D", start="07:15")
    scene.publish()
    assert "From which date do the new times apply?" in change_shift(scene, "D", start="08:00").text
    assert scene.ward.shifts.get(code="D").start == time(7, 15)
    assert "Saved the shift Days." in change_shift(scene, "D", name="Days").text


def test_days_before_the_date_keep_the_old_times_and_later_ones_have_the_new(scene):
    old, _next_week = scene.publish(), scene.publish(1)
    change_shift(scene, "D", start="08:00", times_from=scene.date(3))
    ann, roster = scene.nurse("Ann"), in_force(scene)
    assert (roster.version, roster.rows, published_findings(scene.ward)) == (2, old.rows, [])
    worked = [duty for duty in schedule_of(ann, scene.date(0), scene.date(7)).values() if duty.shift]
    assert [(duty.label, duty.hours) for duty in worked] == [("Day 07:00–19:00", 12)] * 2 + [
        ("Day 08:00–19:00", 11)
    ] * 2
    for day, start in ((2, "Wed 07:00"), (3, "Thu 08:00")):
        assert start in scene.client.get(scene.url("printing:today"), {"date": scene.date(day)}).text
    feed = feed_of(links.issue(ann)).decode()
    assert ("DTSTART:20270105T070000Z" in feed, "DTSTART:20270108T080000Z" in feed) == (True, True)
    assert "07:00–19:00, then 08:00–19:00 from 7 January" in get(scene, "rosters:detail", roster).text
    book = workbook(get(scene, "printing:payroll", roster))
    rows = [row for name in ("Roster", "Hours") for row in book[name].values if "Ann" in row]
    assert [35 in row for row in rows] == [True, True]
    assert Roster.objects.get(pk=old.pk).ward_file == old.ward_file


def test_the_times_of_each_day_outlast_a_repair_and_a_second_change(scene):
    scene.publish()
    change_shift(scene, "D", start="08:00", times_from=scene.date(3))
    change_shift(scene, "D", start="09:00", times_from=scene.date(5))
    scene.sick("Ann", 4)
    search_and_publish(scene, in_force(scene))
    duties = Duties(scene.ward, scene.date(0), scene.date(6))
    starts = [team.time.start.hour for when in duties.dates for team in duties.teams_on(when) if team.shift.code == "D"]
    assert starts == [7, 7, 7, 8, 8, 9, 9]


def test_a_repair_under_way_follows_a_change_of_times(scene):
    roster = scene.publish()
    scene.sick("Ann", 4)
    draft = scene.repaired(roster)
    change_shift(scene, "D", start="08:00", times_from=scene.date(3))
    assert get(scene, "sick:roster", in_force(scene)).context["draft"] == draft
    scene.post("versions:publish", draft)
    assert (in_force(scene), published_findings(scene.ward)) == (draft, [])


def test_rest_that_new_times_cut_short_is_raised_and_mended(scene):
    """Two long days have 12 hours between them, and 10 once they end at nine. Monday's and Tuesday's keep their 12."""
    scene.rule("Rest", "gap", hours=11)
    scene.at(0, 6)
    scene.publish(Bea="..D....", Dee="...D...")
    page = change_shift(scene, "D", end="21:00", times_from=scene.date(4)).text
    (finding,) = published_findings(scene.ward)
    assert (finding.cause, finding.dates) == (Cause.RULE, [scene.date(5), scene.date(6)])
    assert ("“Rest” is broken. Cat" in page, 'name="mend" value="gap"' in page) == (True, True)
    assert len(scene.changes(search_and_publish(scene, in_force(scene), mend="gap"))) == 2


def test_times_that_were_changed_without_a_date_are_raised_and_mended(scene):
    """As release 1.0 left them."""
    roster = scene.publish()
    scene.ward.shifts.filter(code="D").update(start=time(8))
    assert all(scene.url("shifts:retime", roster) in page for page in pages_that_tell(scene, roster))
    scene.post("shifts:retime", roster)
    days = schedule_of(scene.nurse("Ann"), scene.date(0), scene.date(1)).values()
    assert ([duty.shift.start for duty in days], published_findings(scene.ward)) == (["07:00", "08:00"], [])


def test_a_viewer_is_told_but_has_no_button(scene):
    roster = scene.publish()
    scene.ward.nurses.filter(name="Ann").update(removed_at=timezone.now())
    scene.ward.memberships.update(access=1)
    for page in pages_that_tell(scene, roster):
        assert ("Ann has been removed" in page, scene.url("sick:roster", roster) in page) == (True, False)
