from datetime import UTC, datetime, time

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from rosterapp.models import RequestKind, Roster, RosterStatus
from rosterapp.services.duties.duty import Source
from rosterapp.services.duties.reader import Duties
from rosterapp.services.rosters.versions import draft_from
from rosterapp.services.staff.availability import Away


def week(scene):
    return Duties(scene.ward, scene.date(0), scene.date(6))


def short(scene):
    return [((cover.when - scene.date(0)).days, cover.need.name, cover.short) for cover in week(scene).shortfalls()]


@pytest.mark.parametrize(
    ("why", "change"),
    [
        (Away.LEAVE, lambda scene, ann: scene.sick("Ann", 4)),
        (Away.NOT_EMPLOYED, lambda scene, ann: ann.update(leaves_on=scene.date(3))),
        (Away.REMOVED, lambda scene, ann: ann.update(removed_at=datetime(2027, 1, 7, tzinfo=UTC))),
    ],
)
def test_an_absence_says_why_keeps_what_the_roster_had_and_leaves_a_gap(scene, why, change):
    scene.publish()
    change(scene, scene.ward.nurses.filter(name="Ann"))
    days = week(scene).of(scene.nurse("Ann"))
    lost, worked = days[scene.date(4)], days[scene.date(1)]
    assert (lost.away, lost.shift, lost.hours, lost.rostered.code, lost.source) == (why, None, 0, "D", Source.PUBLISHED)
    assert (worked.away, worked.hours) == (None, 12)
    assert short(scene) == [(4, "Day cover", 1)]
    assert [person.name for person in week(scene).shortfalls()[0].away] == ["Ann"]


def test_a_date_overrides_a_holiday_which_overrides_the_weekday(scene):
    scene.publish()
    needs = scene.ward.shifts.get(code="D").needs
    needs.filter(day="Mon").update(least=2)
    needs.create(day="HOLIDAY", least=3)
    needs.create(day=scene.date(2).isoformat(), least=0)
    for day in (1, 2):
        scene.ward.holidays.create(date=scene.date(day), name="Feast")
    assert short(scene) == [(0, "Day cover", 1), (1, "Day cover", 2)]


def test_skill_mix_is_a_need_and_a_goal_beside_a_must_is_not(scene):
    scene.publish()
    senior = scene.ward.groups.create(name="Senior")
    scene.ward.nurses.filter(name="Ann").update(role=senior)
    mix = scene.rule("A senior by day", "cover", shifts=["D"], min=1, on=["Tue", "Wed"])
    mix.everyone = False
    mix.save()
    mix.groups.add(senior)
    scene.rule("Two would be nice", "cover", goal=True, shifts=["D"], min=2)
    assert short(scene) == [(2, "A senior by day", 1)]
    page = scene.client.get(scene.url("printing:today"), {"date": scene.date(2)})
    assert "1 short for “A senior by day”" in page.text


def test_a_student_is_on_the_team_but_does_not_count(scene):
    scene.publish()
    scene.ward.nurses.filter(name="Bea").update(
        role=scene.ward.groups.create(name="Student", counts_toward_cover=False)
    )
    day, _night = week(scene).teams_on(scene.date(2))
    assert (day.present, day.short) == (1, 1)


def test_a_shift_is_followed_through_a_new_letter_and_a_new_shift_shows_its_need(scene):
    scene.publish()
    scene.ward.shifts.filter(code="D").update(code="L")
    scene.ward.shifts.create(code="D", name="Twilight", start=time(17), end=time(23)).needs.create(day="Mon", least=1)
    teams = week(scene).teams_on(scene.date(0))
    assert [(team.shift.name, team.present, team.short) for team in teams] == [
        ("Day", 1, 0),
        ("Twilight", 0, 1),
        ("Night", 0, 0),
    ]


def test_each_duty_knows_its_source(scene):
    history = scene.publish(-1)
    Roster.objects.filter(pk=history.pk).update(status=RosterStatus.HISTORY)
    draft = draft_from(scene.publish(), "owner")
    ann, night = scene.nurse("Ann"), scene.ward.shifts.get(code="N")
    ann.requests.create(kind=RequestKind.DUTY, shift=night, first_day=scene.date(6), last_day=scene.date(7))
    days = Duties(scene.ward, scene.date(-1), scene.date(9)).of(ann)
    assert [(days[scene.date(day)].source, days[scene.date(day)].code) for day in (-1, 6, 7)] == [
        (Source.HISTORY, "OFF"),
        (Source.PUBLISHED, "OFF"),
        (Source.BOOKING, "N"),
    ]
    assert max(days) == scene.date(7)
    assert {duty.source for duty in Duties.of_roster(draft).of(ann).values()} == {Source.DRAFT}


def test_queries_do_not_grow_with_nurses_or_rosters_and_no_rules_are_parsed(scene, monkeypatch):
    def queries(weeks):
        with monkeypatch.context() as patch, CaptureQueriesContext(connection) as made:
            patch.delattr(Roster, "problem")
            duties = Duties(scene.ward, scene.date(0), scene.date(7 * weeks - 1))
            assert all(duties.teams_on(when) for when in duties.dates)
        return len(made)

    scene.publish()
    few = queries(1)
    for number in range(1, 4):
        scene.publish(number)
        scene.sick("Ann", 7 * number)
    scene.ward.nurses.create(name="Eve")
    assert queries(4) == few
