from datetime import date

import pytest

from rosterapp.models import LeaveRequest
from rosterapp.services.requests.leave.outlook import outlook
from rosterapp.services.rosters.attention import published_findings

NIGHT_SHORT = ["Night cover would be 1 short"]


def clashes(ward, since=None):
    """Only what is about a request: one week cut from the master plan also breaks totals, scaled to seven days."""
    return [finding for finding in published_findings(ward, since) if finding.request]


def gaps(ward, asked):
    return {day.when.day: day.gaps for day in outlook(ward, asked).troubled}


def test_the_master_plan_shows_the_nights_that_she_would_leave(pages, ward, master_plan, entry):
    entry("J14", "2027-01-06")
    entry("J13", "2027-01-06", status="pending")
    asked = entry("J11", "2027-01-04", "2027-01-08", status="pending")
    assert gaps(ward, asked) == {4: NIGHT_SHORT, 5: NIGHT_SHORT, 6: NIGHT_SHORT}
    page = pages.get("leave:cover", asked.pk).text
    assert "Monday 4 January: Night cover would be 1 short" in page
    assert "Also on leave: J14." in page
    assert "not counted: J13." in page
    assert "Sick" not in page


def test_leave_on_days_off_holds_unless_a_night_runs_into_it(ward, master_plan, entry):
    asked = entry("J11", "2027-01-07", "2027-01-09")
    ward.no_night_before_leave = True
    assert gaps(ward, asked) == {6: NIGHT_SHORT}
    ward.no_night_before_leave = False
    assert gaps(ward, asked) == {}


def test_a_gap_that_is_there_anyway_is_neither_hers_nor_hidden(pages, ward, master_plan, entry):
    entry("J11", "2027-01-05")
    asked = entry("J14", "2027-01-05", status="pending")
    [day] = outlook(ward, asked).days
    assert (day.gaps, day.known_gaps) == ([], ["Night cover is 1 short anyway"])
    assert "Cover holds" not in pages.get("leave:cover", asked.pk).text


def test_a_published_roster_stands_above_the_master_plan(ward, published, entry):
    published.rows["J11"], published.rows["J14"] = published.rows["J14"], published.rows["J11"]
    published.save()
    days = outlook(ward, entry("J14", "2027-01-04", "2027-01-11", status="pending")).days
    assert (days[0].shift, days[0].gaps) == ("Night", NIGHT_SHORT)
    assert [day.basis for day in days] == ["published"] * 7 + ["plan"]


def test_with_no_plan_those_who_are_left_are_counted(ward, entry):
    for number in range(2, 9):
        entry(f"J{number}", "2028-01-01")
    days = outlook(ward, entry("J1", "2027-12-31", "2028-01-01", status="pending")).days
    assert [(day.count.left, day.count.needed, bool(day.gaps)) for day in days] == [(17, 11, False), (10, 11, True)]


def test_skill_mix_is_counted_and_scored(dated_ward, dated_roster, entry):
    *others, last = dated_ward.nurses.filter(role__name="leader")
    LeaveRequest.objects.all().delete()
    day = next(day for day, cell in enumerate(dated_roster.rows[last.name], 1) if cell == "M" and day % 7 != 1)
    for nurse in others:
        entry(nurse.name, f"2019-09-{day:02}", ward=dated_ward)
    asked = entry(last.name, f"2019-09-{day:02}", ward=dated_ward, status="pending")
    assert any("team leader" in gap and "0 left" in gap for gap in gaps(dated_ward, asked)[day])
    dated_ward.rosters.update(status="published")
    assert "A team leader each morning would be 1 short" in gaps(dated_ward, asked)[day]


def test_the_form_shows_cover_before_anything_is_saved(pages, ward, master_plan):
    given = {"nurse": ward.nurses.get(name="J11").pk, "what": "day_off:", "first_day": "2027-01-05"}
    assert NIGHT_SHORT[0] in pages.post("leave:cover", **given, status="approved").text
    assert NIGHT_SHORT[0] in pages.change("leave:add", **given, check="").text
    assert "cannot be before" in pages.post("leave:cover", **given, last_day="2027-01-01", status="approved").text
    assert not LeaveRequest.objects.exists()


def test_a_nurse_who_has_left_needs_no_cover(pages, ward, entry):
    ward.nurses.filter(name="J1").update(leaves_on=date(2027, 1, 31))
    assert "not on the ward on those dates" in pages.get("leave:edit", entry("J1", "2027-02-02").pk).text


def test_approving_leave_on_published_shifts_leads_to_the_repair(pages, ward, published, entry):
    asked = entry("J11", "2027-01-05", "2027-01-08", status="pending")
    assert clashes(ward) == []
    page = pages.post("leave:answer", asked.pk, decision="approve", terms=asked.terms).text
    assert "still gives them Night on 5 January and Night on 6 January." in page
    assert f'href="{pages.url("sick:roster", published.pk)}"' in page
    assert clashes(ward, since=date(2027, 1, 7)) == []


def test_only_what_contradicts_the_roster_is_a_clash(ward, published, entry):
    entry("J11", "2027-01-04", kind="duty", shift="N")
    entry("J11", "2027-01-05", kind="day_off")
    entry("J11", "2027-01-07", "2027-01-08")
    entry("J11", "2027-01-08", "2027-01-09", kind="duty", shift="M")
    assert [finding.sentence for finding in clashes(ward)] == [
        "J11 is booked for Morning, but the roster gives them a day off on 9 January."
    ]


@pytest.mark.parametrize("fields", [{"kind": "duty", "shift": "M"}, {"kind": "leave"}])
def test_a_duty_or_the_night_before_leave_leads_to_the_repair_with_no_sick_call(pages, ward, published, entry, fields):
    ward.no_night_before_leave = True
    ward.save()
    entry("J11", "2027-01-07", **fields)
    assert [clash.first.day for clash in clashes(ward)] == [7 if "shift" in fields else 6]
    assert f'href="{pages.url("sick:roster", published.pk)}"' in pages.get("leave:list").text
