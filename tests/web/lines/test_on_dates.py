from django.urls import reverse


def address(name, roster, *more):
    return reverse(f"lines:{name}", args=[roster.ward_id, roster.pk, *more])


def test_each_nurse_moves_down_one_line_and_the_last_takes_the_first(signed_in, master_plan):
    lines = dict(signed_in.get(address("rotation", master_plan)).context["lines"])
    assert (lines["J1"][:3], lines["J18"][:3]) == ([1, 2, 3], [18, 1, 2])


def test_a_calendar_follows_the_rotation(signed_in, master_plan):
    months = signed_in.get(address("calendar", master_plan, 17)).context["months"]
    cells = [day[1].code for month in months for week in month.weeks for day in week if day]
    assert cells[:42] == master_plan.rows["J18"] + master_plan.rows["J1"]
    assert len(cells) >= 365
    assert signed_in.get(address("calendar", master_plan, 18)).status_code == 404
