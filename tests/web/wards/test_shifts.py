from datetime import date

import pytest

from rosterapp.models import LeaveRequest, RequestKind
from rosterapp.services.problems import build_master

STUDY = {"name": "Study day", "code": "SD", "start": "09:00", "end": "17:00", "break_minutes": 30}


def test_a_new_shift_is_paid_for_its_length_less_its_break(pages, ward):
    pages.change("shifts:add", **STUDY)
    assert build_master(ward).minutes("SD") == 450


@pytest.mark.parametrize(
    ("change", "problem"),
    [
        ({"code": "n"}, "Night already has this letter"),
        ({"code": "off"}, "meaning of its own"),
        ({"code": "=1"}, "Start with a letter"),
        ({"break_minutes": 480}, "shorter than the shift"),
        ({"colour": "red;"}, "valid value"),
    ],
)
def test_a_bad_shift_is_refused_with_the_cause(pages, ward, change, problem):
    assert problem in pages.change("shifts:add", **STUDY | change).text
    assert ward.shifts.count() == 3


def test_a_new_letter_reaches_rules_and_patterns_but_no_stored_roster(pages, ward, master_plan):
    ward.nurses.filter(name="J1").update(weekly_pattern=["E"] + ["OFF"] * 6)
    pages.change("shifts:edit", ward.shifts.get(code="E").pk, code="L")
    assert ward.rules.get(name="Evenings each").values["shifts"] == ["L"]
    assert ward.rules.get(name="No evening or night after a morning").values["pattern"] == [["M"], ["L", "N"]]
    assert ward.nurses.get(name="J1").weekly_pattern[0] == "L"
    master_plan.refresh_from_db()
    assert "E" in master_plan.rows["J1"]


def test_deleting_a_shift_says_first_what_goes_with_it(pages, ward):
    night, day = ward.shifts.get(code="N"), date(2027, 2, 1)
    LeaveRequest.objects.create(
        nurse=ward.nurses.first(), kind=RequestKind.DUTY, shift=night, first_day=day, last_day=day
    )
    question = pages.get("shifts:delete", night.pk).text
    assert "Nights come in threes" in question
    assert "1 duty or wish" in question
    pages.post("shifts:delete", night.pk)
    assert ward.rules.get(name="No evening or night after a morning").values["pattern"] == [["M"], ["E"]]
    assert not ward.rules.filter(name="Nights each").exists()
    assert list(build_master(ward).shifts) == ["M", "E"]


def test_a_second_editor_is_told_before_she_overwrites(pages, ward):
    night = ward.shifts.get(code="N")
    opened = pages.filled("shifts:edit", night.pk)
    pages.change("shifts:edit", night.pk, name="Nights")
    reply = pages.post("shifts:edit", night.pk, **opened | {"name": "Night duty"})
    assert "Someone else changed this" in reply.text
    assert 'value="Night duty"' in reply.text
    assert ward.shifts.get(code="N").name == "Nights"
