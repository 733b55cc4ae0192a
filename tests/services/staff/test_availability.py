from datetime import time

from rosterapp.models import LeaveRequest, RequestKind
from rosterapp.services.staff.availability import Availability, Bookings, barred_before_leave
from tests.services.requests.sick.scene import scene

__all__ = ["scene"]


def bar(scene, name, **values):
    rule = scene.rule("Never", "total", max=0, **values)
    rule.everyone = False
    rule.save()
    rule.nurses.add(scene.nurse(name))
    return rule


def test_a_nurses_own_details_and_the_wards_musts_bar_alike(scene):
    scene.nurse("Ann").never_shifts.add(scene.ward.shifts.get(code="N"))
    scene.ward.nurses.filter(name="Ann").update(never_weekdays=["Sat"])
    bar(scene, "Bea", shifts=["N"])
    bar(scene, "Bea", shifts=["WORK"], on=["Sat"])
    goal = bar(scene, "Cat", shifts=["N"])
    goal.is_goal = True
    goal.save()
    availability, nurses = Availability(scene.ward), scene.ward.nurses.in_full()
    assert [availability.can_work_nights(nurse) for nurse in nurses] == [False, False, True, True]
    assert [availability.can_work_on(nurse, scene.date(5)) for nurse in nurses] == [False, False, True, True]
    assert all(availability.can_work_on(nurse, scene.date(6)) for nurse in nurses)


def test_a_booked_only_night_counts_as_a_night_but_makes_nobody_a_night_worker(scene):
    scene.ward.shifts.create(code="S", name="Sleep-in", start=time(22), end=time(6), fixed_only=True, position=9)
    bar(scene, "Ann", shifts=["N"])
    availability = Availability(scene.ward)
    assert availability.nights == ["N", "S"]
    assert not availability.can_work_nights(scene.nurse("Ann"))


def test_leave_overrides_a_duty_whichever_was_booked_first(scene):
    ann, day = scene.nurse("Ann"), scene.ward.shifts.get(code="D")
    scene.sick("Ann", 2)
    ann.requests.create(kind=RequestKind.DUTY, shift=day, first_day=scene.date(2), last_day=scene.date(3))
    ann.requests.create(kind=RequestKind.DAY_OFF, first_day=scene.date(4), last_day=scene.date(4))
    booked = Bookings.approved(scene.ward, scene.date(0), scene.date(6)).of(ann.pk)
    assert {when: request.cell for when, request in booked.items()} == {scene.date(2): "LEAVE", scene.date(3): "D"}


def test_only_leave_bars_the_night_before_and_only_where_the_ward_says_so(scene):
    ward, shifts = scene.ward, [shift.as_shift() for shift in scene.ward.shifts.all()]
    leave, duty = (LeaveRequest(kind=kind, first_day=scene.date(3)) for kind in (RequestKind.LEAVE, RequestKind.DUTY))
    ward.no_night_before_leave = True
    assert barred_before_leave(ward, leave, shifts) == (scene.date(2), ["N"])
    assert barred_before_leave(ward, duty, shifts)[1] == []
    ward.no_night_before_leave = False
    assert barred_before_leave(ward, leave, shifts)[1] == []
