def booked(scene):
    return [(one.first_day.day, one.last_day.day, one.status) for one in scene.nurse("Ann").requests.all()]


def test_sick_leave_is_reused_and_extended(scene):
    assert [scene.sick("Ann", 1, 2), scene.sick("Ann", 2), scene.sick("Ann", 2, 4)] == [True, False, True]
    assert booked(scene) == [(5, 8, "approved")]


def test_other_leave_keeps_its_days_and_its_type(scene):
    annual = scene.ward.leave_types.get(name="Annual leave")
    scene.nurse("Ann").requests.create(first_day=scene.date(2), last_day=scene.date(3), leave_type=annual)
    scene.sick("Ann", 1, 4)
    types = [one.leave_type.name for one in scene.nurse("Ann").requests.all()]
    assert types == ["Sick leave", "Annual leave", "Sick leave"]
    assert booked(scene) == [(5, 5, "approved"), (6, 7, "approved"), (8, 8, "approved")]


def test_a_waiting_request_keeps_waiting_for_its_other_days(scene):
    scene.nurse("Ann").requests.create(first_day=scene.date(0), last_day=scene.date(4), status="pending")
    scene.sick("Ann", 2)
    assert booked(scene) == [(4, 5, "pending"), (6, 6, "approved"), (7, 8, "pending")]
