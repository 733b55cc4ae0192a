from datetime import date

import pytest

OFFICE_WEEK = {"has_pattern": "on", **{f"pattern_{day}": "M" for day in ("Mon", "Tue", "Wed", "Thu", "Fri")}}


@pytest.fixture
def nurse(ward):
    return ward.nurses.get(name="J1")


def test_every_detail_is_saved_shown_and_can_be_cleared(pages, ward, nurse):
    role, skill = ward.groups.create(name="Senior"), ward.groups.create(name="Triage", is_role=False)
    night = ward.shifts.get(code="N")
    details = {"name": " Siti  Aminah ", "staff_number": "00417", "email": "siti@example.org", "share": "0,8"}
    details |= {"role": role.pk, "skills": [skill.pk], "joins_on": "2027-02-01", "leaves_on": "2027-11-30"}
    pages.change("nurses:edit", nurse.pk, **details, **OFFICE_WEEK, never_shifts=[night.pk], never_weekdays=["Sun"])
    reply = pages.change("nurses:edit", nurse.pk)
    nurse.refresh_from_db()
    assert (nurse.name, nurse.staff_number, nurse.share, nurse.groups) == ("Siti Aminah", "00417", 0.8, [role, skill])
    assert (nurse.joins_on, nurse.leaves_on) == (date(2027, 2, 1), date(2027, 11, 30))
    assert nurse.weekly_pattern == ["M"] * 5 + ["OFF"] * 2
    for shown in ("80%", "Never: Night, Sunday", "Fixed week: Morning Mon, Tue", "Until 30 November 2027"):
        assert shown in reply.text

    pages.change("nurses:edit", nurse.pk, never_shifts=[], never_weekdays=[], has_pattern="", skills=[], share="")
    nurse.refresh_from_db()
    assert (nurse.never_weekdays, nurse.weekly_pattern, nurse.share, nurse.groups) == ([], [], 1, [role])
    assert not nurse.never_shifts.exists()


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"name": " j2"}, "already has a nurse called “J2”"),
        ({"name": "\u200b"}, "Type a name."),
        ({"staff_number": "a7"}, "J2 already has this staff number."),
        ({"share": "80"}, "write the percent sign"),
        ({"share": "50"}, "Write “50 hours” or “50%”"),
        ({"share": "90 h"}, "between 0.38 and 56.25 hours"),
        ({"share": "3 shifts"}, "as 0.8 or 80%"),
        ({"joins_on": "2027-03-02", "leaves_on": "2027-03-01"}, "cannot be before the first"),
        ({"never_weekdays": ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]}, "at least one day"),
        ({"has_pattern": "on"}, "Choose a shift for at least one day"),
        ({**OFFICE_WEEK, "never_weekdays": ["Fri"]}, "a day they never work"),
    ],
)
def test_a_mistake_is_named_and_nothing_saved(pages, ward, nurse, change, reason):
    ward.nurses.filter(name="J2").update(staff_number="A7")
    reply = pages.change("nurses:edit", nurse.pk, email="kept@example.org", **change)
    assert reason in reply.text
    assert "kept@example.org" in reply.text
    assert ward.nurses.get(name="J1").email == ""


def test_a_fixed_week_may_not_overlap_itself_from_sunday_to_monday(pages, ward, nurse):
    ward.shifts.filter(code="N").update(end="09:30")
    reply = pages.change("nurses:edit", nurse.pk, **OFFICE_WEEK, pattern_Sun="N")
    assert list(reply.context["form"].errors) == ["pattern_Mon"]


def test_she_may_change_the_case_of_her_own_name_and_go_on_to_the_next(pages, ward, nurse):
    reply = pages.change("nurses:edit", nurse.pk, name="j1", next="")
    assert reply.context["name"] == "J2"
    assert ward.nurses.first().name == "j1"


def test_a_colleagues_change_is_not_overwritten_unseen(pages, nurse):
    opened = pages.filled("nurses:edit", nurse.pk)
    pages.change("nurses:edit", nurse.pk, share="50%")
    assert "Someone else changed this" in pages.post("nurses:edit", nurse.pk, **opened).text
