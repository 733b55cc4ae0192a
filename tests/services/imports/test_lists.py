from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from rosterapp.models import LeaveRequest, RequestStatus
from rosterapp.services.errors import Refusal
from rosterapp.services.imports.leave import LeavePlan
from rosterapp.services.imports.staff import StaffPlan
from rosterapp.services.staff.contracts import Contract
from rosterapp.services.staff.nurses import remove_nurses
from rosterapp.sheets.reading.leave import read_leave
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.staff import read_staff
from tests.sheets.reading.saving import SAMPLES

STAFF, LEAVE = ((SAMPLES / f"{name}.csv").read_text(encoding="utf-8") for name in ("staff", "leave"))


def staff(ward, text):
    return StaffPlan(ward, read_staff(text.encode(), Choices()))


def leave(ward, text):
    return LeavePlan(ward, read_leave(text.encode(), Choices()))


@pytest.fixture
def ward(ward):
    staff(ward, STAFF).carry_out()
    return ward


def test_importing_twice_adds_nobody_twice(ward):
    assert staff(ward, STAFF).counts == {"new": 0, "changed": 0, "unchanged": 5}
    jose = list(ward.nurses.all())[20]
    assert (jose.name, jose.staff_number, jose.role.name, jose.share) == ("José Ibáñez", "01305", "Staff nurse", 0.8)
    assert ward.nurses.count() == 23


def test_the_number_finds_her_first_and_what_the_file_lacks_is_kept(ward):
    plan = staff(ward, 'Name,Staff number,FTE,Skills\nMei Ling Wong,922,,Mentor\n"O’BRIEN, SIOBHÁN",,,')
    assert [line.state for line in plan.lines] == ["changed", "unchanged"]
    assert plan.lines[0].values[0] == ("Mei Ling Wong", "Mei Ling Tan")
    plan.carry_out()
    staff(ward, "Name,FTE\nMei Ling Wong,50%").carry_out()
    mei = ward.nurses.get(staff_number="00922")
    assert (mei.name, mei.share, mei.email) == ("Mei Ling Wong", 0.5, "meiling@example.org")
    assert [group.name for group in mei.groups] == ["Team leader", "Mentor"]


def test_a_staff_number_with_quite_another_name_is_pointed_out(ward):
    assert "Only the staff number" in staff(ward, "Name,ID\nAnn Lee,00922").lines[0].remark


@pytest.mark.parametrize("number", ["1305", "1,305", "1 305"])
def test_a_staff_number_that_excel_has_reformatted_is_the_same(ward, number):
    assert not staff(ward, f"Name;Staff number\nJosé Ibáñez;{number}").changes_something


def test_a_removed_nurse_comes_back_as_herself(ward):
    remove_nurses([priya := ward.nurses.get(name="Priya Nair")])
    plan = staff(ward, STAFF)
    assert "comes back" in plan.lines[4].remark
    plan.carry_out()
    assert ward.nurses.current().get(name="Priya Nair") == priya


def test_a_new_student_role_does_not_count_and_a_similar_name_is_pointed_out(ward):
    plan = staff(ward, 'Name,Role\n"Ibanez, Jose",Student nurse')
    assert "already has José Ibáñez" in plan.lines[0].remark
    plan.carry_out()
    assert not ward.nurses.get(name="Ibanez, Jose").counts_toward_cover


@pytest.mark.parametrize(
    ("rows", "error"),
    [
        ("Priya Nair,00922,,", "already has a nurse called “Priya Nair”"),
        ("Mei Wong,00922,,\nMei Ling Tan,,,", "both mean"),
        ("Team leader,,,", "already has a role or skill"),
        ("Bo,,Ann,", "is a nurse's name"),
        ("Bo,,,Team leader", "is a role on this ward"),
    ],
)
def test_one_bad_row_stops_them_all(ward, rows, error):
    plan = staff(ward, f"Name,Staff number,Role,Skills\nAnn,,Matron,\n{rows}")
    assert [error in text for _row, text in plan.errors] == [True]
    with pytest.raises(Refusal):
        plan.carry_out()
    assert (ward.nurses.count(), ward.groups.filter(name="Matron").exists()) == (23, False)


def test_the_ward_cannot_grow_past_its_limit(ward):
    plan = staff(ward, "Name\n" + "\n".join(f"Nurse {number}" for number in range(278)))
    assert [row for row, _text in plan.errors] == [279]


def test_queries_do_not_grow_with_the_list(ward):
    def queries(prefix, count):
        rows = "\n".join(f"{prefix} {n},Role {prefix}{n},Skill {prefix}{n},2027-03-01" for n in range(count))
        with CaptureQueriesContext(connection) as made:
            staff(ward, f"Name,Role,Skills,Start\n{rows}").carry_out()
            leave(ward, f"Name,Type,Note,From\n{rows}").carry_out()
        return len(made)

    assert queries("A", 2) == queries("B", 30)


def test_leave_is_booked_once_and_can_change_its_type(ward):
    leave(ward, LEAVE).carry_out()
    assert leave(ward, LEAVE).counts == {"new": 0, "changed": 0, "unchanged": 4}
    plan = leave(ward, "Staff no,From,To,Type\n2046,2027-03-29,2027-04-02,Leave without pay")
    assert plan.additions == ["New type of leave: Leave without pay (unpaid)"]
    plan.carry_out()
    booked = LeaveRequest.objects.of(ward).approved()
    priya = booked.get(nurse__name="Priya Nair")
    assert (booked.count(), priya.last_day, priya.leave_type.paid) == (4, date(2027, 4, 2), False)


def test_importing_again_does_not_overturn_her_answer(ward):
    leave(ward, LEAVE).carry_out()
    LeaveRequest.objects.update(status=RequestStatus.DECLINED)
    assert not leave(ward, LEAVE).changes_something


def test_a_name_written_another_way_is_found_and_shown(ward):
    line = leave(ward, "Name,From,To\nSiobhan O'Brien,2027-05-01,2027-05-02").lines[0]
    assert (line.values[0].text, line.remark) == ("O'Brien, Siobhán", "The file says “Siobhan O'Brien”.")


@pytest.mark.parametrize(
    ("row", "error"),
    [
        ("Priya Nair,,2027-04-02,2027-04-05", "already has: 29 March to 2 April 2027"),
        ("J1,,2027-05-02,2027-05-03", "overlaps the leave of J1 in row 2"),
        ("Priya Nayr,,2027-05-01,2027-05-01", "Did you mean Priya Nair?"),
        ("Priya Nair,00922,2027-05-01,2027-05-01", "belongs to Mei Ling Tan, not to Priya Nair"),
        ("Priya Nair,7,2027-05-01,2027-05-01", "has another staff number"),
        (",7,2027-05-01,2027-05-01", "No nurse on this ward has the staff number 7"),
    ],
)
def test_leave_that_cannot_be_booked(ward, row, error):
    leave(ward, LEAVE).carry_out()
    plan = leave(ward, f"Name,Staff number,From,To\nJ1,,2027-05-01,2027-05-02\n{row}")
    assert [(at, error in text) for at, text in plan.errors] == [(3, True)]


def test_a_usual_type_of_leave_is_found_whatever_the_ward_calls_it(ward):
    ward.leave_types.filter(name="Sick leave").update(name="Krankheit")
    leave(ward, "Name,Type,From\nJ1,Sick,2027-03-01\nJ2,Sick leave,2027-03-01").carry_out()
    assert [request.leave_type.name for request in LeaveRequest.objects.of(ward)] == ["Krankheit"] * 2


def test_a_band_is_the_role_and_hours_a_week_are_the_contract(ward):
    text = "Name,Band,Hours per week\nAnn,6,37.5\nBo,5,23"
    staff(ward, text).carry_out()
    bo = ward.nurses.get(name="Bo")
    assert (bo.role.name, bo.grade, Contract.latest(bo).words(ward)) == ("Band 5", "Band 5", "23 hours")
    assert staff(ward, text).counts["unchanged"] == 2
    assert "The hours are used" in staff(ward, "Name,WTE,Contracted hours\nBo,0.5,34.5").lines[0].remark


def test_the_grades_within_one_role_can_be_asked_for_and_follow_a_promotion(ward):
    staff(ward, "Name,Role,Pay band\nAnn,RN,6\nBo,RN,5\nCy,HCA,2").carry_out()
    staff(ward, "Name,Role,Pay band\nBo,RN,6").carry_out()
    groups = {name: [group.name for group in ward.nurses.get(name=name).groups] for name in ("Ann", "Bo", "Cy")}
    assert groups == {"Ann": ["RN", "Band 6"], "Bo": ["RN", "Band 6"], "Cy": ["HCA"]}
