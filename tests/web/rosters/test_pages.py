from io import BytesIO

import pytest
from django.contrib.auth.models import User
from django.urls import reverse
from openpyxl import load_workbook

from rosterapp.models import Origin, Roster
from rosterapp.services.rosters.storing import store_roster


def address(name, roster, *more):
    return reverse(f"rosters:{name}", args=[roster.ward_id, roster.pk, *more])


def test_a_master_plan_says_that_it_meets_its_goals_and_when_it_comes_round(signed_in, master_plan):
    text = signed_in.get(address("detail", master_plan)).text
    assert "every goal is met" in text
    assert "every line after <strong>about 12 months" in text


def test_min_max_shows_satisfaction_and_each_nurses_distance(signed_in, dated_roster):
    reply = signed_in.get(address("detail", dated_roster))
    assert "Satisfaction reached: 45%" in reply.text
    hours = dict(reply.context["distances"])["Head"][0]
    assert hours.amount - hours.beyond == 155


def test_a_broken_roster_is_never_shown_as_valid(signed_in, master_plan):
    rows = {**master_plan.rows, "J1": ["N"] * 21}
    with pytest.raises(ValueError, match="breaks a must-rule"):
        store_roster(master_plan.ward, master_plan.problem, rows, Origin.OPTIMAL, "owner")
    Roster.objects.update(rows=rows)
    text = signed_in.get(address("detail", master_plan)).text
    assert "Every must-rule is kept" not in text
    assert "more than 3 days in a row on Night" in text


def test_later_changes_to_the_ward_leave_a_roster_alone(signed_in, master_plan):
    master_plan.ward.nurses.all().delete()
    master_plan.ward.shifts.update(name="Renamed")
    text = signed_in.get(address("detail", master_plan)).text
    assert "J18" in text
    assert "Renamed" not in text


def test_names_stay_text(signed_in, ward, master_plan):
    name = '<img src="x">'
    master_plan.ward_file["nurses"][0]["name"] = name
    ward.nurses.filter(name="J1").update(name=name)
    master_plan.rows[name] = ["N"] * 21
    master_plan.save()
    text = signed_in.get(address("detail", master_plan)).text
    assert name not in text
    assert "&lt;img src=&quot;x&quot;&gt;" in text


def test_the_workbook_downloads(signed_in, master_plan):
    reply = signed_in.get(address("workbook", master_plan))
    assert ".xlsx" in reply["Content-Disposition"]
    assert "J18" in {cell.value for row in load_workbook(BytesIO(reply.content)).active for cell in row}


def test_deleting_a_draft_asks_first(signed_in, master_plan):
    assert "Delete this roster?" in signed_in.get(address("delete", master_plan)).text
    assert Roster.objects.exists()
    signed_in.post(address("delete", master_plan))
    assert not Roster.objects.exists()


def test_an_outsider_reaches_nothing(client, master_plan):
    assert client.get(address("detail", master_plan)).url.startswith(reverse("login"))
    client.force_login(User.objects.create_user("outsider"))
    assert client.get(address("detail", master_plan)).status_code == 404
    assert client.post(reverse("wards:generate", args=[master_plan.ward_id])).status_code == 404
    assert not client.get("/").context["wards"]
