from datetime import UTC, date, time, timedelta

from rosterapp.models import RosterStatus
from rosterapp.planning.wardfile import Shift
from rosterapp.services.duties.duty import Duty, Source, one_of_each_shift
from rosterapp.services.duties.reader import schedule_of
from rosterapp.services.rosters.versions import draft_from, publish, withdraw


def codes(scene, name):
    return [day.code for day in schedule_of(scene.nurse(name), scene.date(0), scene.date(9)).values()]


def test_she_sees_the_published_roster_with_its_own_shifts_and_her_leave(scene):
    roster = scene.publish()
    draft = draft_from(roster, "owner")
    draft.rows["Ann"] = ["N"] * 7
    draft.save()
    scene.ward.shifts.filter(code="D").update(code="L", name="Long day", start=time(8))
    scene.sick("Ann", 4)
    assert codes(scene, "Ann") == ["D", "D", "OFF", "OFF", "LEAVE", "OFF", "OFF"]
    day = schedule_of(scene.nurse("Ann"), scene.date(0), scene.date(0))[scene.date(0)]
    assert (day.name, day.shift.start, day.provisional, day.roster) == ("Day", "07:00", False, roster)
    withdraw(roster)
    assert codes(scene, "Ann") == ["LEAVE"]


def test_days_before_she_joined_are_left_out(scene):
    scene.ward.nurses.filter(name="Dee").update(joins_on=scene.date(5))
    scene.publish()
    assert codes(scene, "Dee") == ["OFF", "OFF"]


def test_only_a_published_master_plan_counts_and_only_where_no_roster_is_published(ward, master_plan):
    nurse, first = ward.nurses.get(name="J1"), date(2027, 1, 4)
    assert schedule_of(nurse, first, first + timedelta(20)) == {}
    publish(master_plan, "owner")
    days = schedule_of(nurse, first - timedelta(3), first + timedelta(20))
    assert [day.code for day in days.values()] == master_plan.rows["J1"]
    assert all(day.provisional for day in days.values())

    month = draft_from(master_plan, "owner")
    month.is_master, month.status, month.rows["J1"] = False, RosterStatus.PUBLISHED, ["OFF"] * 21
    month.save()
    days = list(schedule_of(nurse, first, first + timedelta(22)).values())
    assert {(day.code, day.provisional) for day in days[:21]} == {("OFF", False)}
    assert [day.provisional for day in days[21:]] == [True, True]


def test_a_legend_lists_each_shift_once_in_the_order_of_the_day():
    night = Shift(code="N", name="Night", start="21:00", end="07:00")
    morning = Shift(code="M", name="Morning", start="07:00", end="14:00")
    days = [Duty(date(2027, 1, 4), Source.PUBLISHED, UTC, shift) for shift in (night, None, night, morning)]
    assert [day.label for day in one_of_each_shift(days)] == ["Morning 07:00–14:00", "Night 21:00–07:00"]
