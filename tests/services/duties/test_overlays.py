from collections import Counter
from datetime import time

import pytest

from rosterapp.services.duties.reader import Duties
from rosterapp.services.requests.sick.booking import sick_leave
from rosterapp.services.rosters.versions import draft_from

pytestmark = pytest.mark.sqlite_only


def week(scene):
    return Duties(scene.ward, scene.date(0), scene.date(6))


def short(scene):
    found = week(scene).shortfalls()
    return [((one.when - scene.date(0)).days, one.short, one.short_during and str(one.short_during)) for one in found]


def detail(scene, name, day, code="D", **values):
    if "away_from" in values:
        values["leave_type"] = sick_leave(scene.ward)
    scene.nurse(name).cell_details.create(date=scene.date(day), shift_ref=shift(scene, code).ref, **values)
    return week(scene).of(scene.nurse(name))[scene.date(day)]


def shift(scene, code="D"):
    return scene.ward.shifts.get(code=code)


def test_going_home_sick_leaves_a_gap_that_half_a_shift_from_the_bank_fills(scene):
    scene.publish()
    duty = detail(scene, "Ann", 4, away_from=time(13), away_until=time(19))
    assert (duty.hours, duty.part_day.hours, duty.time.end.hour) == (6, 6, 13)
    assert short(scene) == [(4, 1, "13:00–19:00")]
    worker = scene.ward.outside_workers.create(name="Olu")
    worker.booked.create(date=scene.date(4), shift=shift(scene), start=time(13), end=time(19))
    assert short(scene) == []
    day = week(scene).teams_on(scene.date(4))[0]
    assert ([person.name for person in day.people], day.cover[0].count) == (["Ann", "Olu"], 1)


def test_the_morning_of_a_night_is_on_the_next_date(scene):
    scene.publish(Dee="..N....")
    duty = detail(scene, "Dee", 2, "N", away_from=time(3), away_until=time(7))
    assert (duty.hours, duty.time.end.date(), duty.time.end.hour) == (8, scene.date(3), 3)


@pytest.mark.parametrize(("start", "hours", "gaps"), [(time(7, 30), 11.5, []), (time(9), 10, [(4, 1, "07:00–09:00")])])
def test_a_late_start_is_a_gap_once_it_is_longer_than_a_handover(scene, start, hours, gaps):
    scene.publish()
    assert detail(scene, "Ann", 4, start=start, end=time(19)).hours == hours
    assert short(scene) == gaps


def test_a_lent_nurse_has_the_hours_and_does_not_count_here(scene):
    scene.publish()
    assert detail(scene, "Ann", 4, lent_to="Ward 9").hours == 12
    assert short(scene) == [(4, 1, None)]


def test_only_the_note_stays_when_the_cell_holds_another_shift(scene):
    scene.publish()
    duty = detail(scene, "Ann", 4, "N", start=time(20), end=time(6), lent_to="Ward 9", note="Keys")
    assert (duty.hours, duty.has_overlay, duty.note) == (12, False, "Keys")


@pytest.mark.parametrize(("on_call", "hours", "gaps"), [(False, (12, 0), []), (True, (0, 12), [(4, 1, None)])])
def test_a_second_shift_is_work_and_cover_and_on_call_is_neither(scene, on_call, hours, gaps):
    scene.publish(Ann="DD.....")
    times = {"date": scene.date(4), "shift": shift(scene), "start": time(7), "end": time(19)}
    scene.nurse("Dee").second_duties.create(on_call=on_call, **times)
    duty = week(scene).of(scene.nurse("Dee"))[scene.date(4)]
    assert ((duty.hours, duty.on_call_hours), short(scene)) == (hours, gaps)


def test_outside_staff_count_toward_the_skills_that_they_have(scene):
    scene.publish()
    skill = scene.ward.groups.create(name="IV", is_role=False)
    mix = scene.rule("IV by day", "cover", shifts=["D"], min=1, on=["Fri"])
    mix.everyone = False
    mix.save()
    mix.groups.add(skill)
    worker = scene.ward.outside_workers.create(name="Olu")
    worker.booked.create(date=scene.date(4), shift=shift(scene), start=time(7), end=time(19))
    assert short(scene) == [(4, 1, None)]
    worker.skills.add(skill)
    assert short(scene) == []


def test_being_in_charge_is_shared_evenly_among_those_who_may(scene):
    senior = scene.ward.groups.create(name="Senior", takes_charge=True)
    scene.ward.nurses.exclude(name="Dee").update(role=senior)
    # Taking the shifts in order would give Ann three and Cat one.
    roster = scene.publish(Ann="DDDD...", Bea="DD..DD.", Cat="..DDDD.", Dee="DDDDDDD")
    duties = Duties.of_roster(draft_from(roster, "owner"))
    chosen = [duties.in_charge(when, "D") for when in duties.dates]
    assert Counter(map(str, chosen)) == {"Ann": 2, "Bea": 2, "Cat": 2, "None": 1}
