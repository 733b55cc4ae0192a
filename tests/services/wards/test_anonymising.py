import re
from copy import deepcopy
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from rosterapp.models import Roster
from rosterapp.planning.reading import parse_problem
from rosterapp.services.errors import Refusal
from rosterapp.services.history.actions.staff import NurseRenamed
from rosterapp.services.imports.staff import StaffPlan
from rosterapp.services.portal import links
from rosterapp.services.rosters.payroll import Payroll
from rosterapp.services.staff.nurses import save_nurse
from rosterapp.services.wards.anonymising import anonymise
from rosterapp.services.wards.anonymising.scrubbing import Scrubber
from rosterapp.services.wards.copying import copy_ward
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.staff import read_staff
from tests.filled_ward import REASONS, dump, filled_ward


@pytest.fixture
def filled(owner):
    return filled_ward(owner)


def remove(nurse):
    nurse.removed_at = timezone.now()
    nurse.save()


def standing():
    verdicts = [(roster, roster.verdict()) for roster in Roster.objects.all()]
    return [
        ([roster.rows[name] for name in roster.problem.names], found.score, found.broken, found.forbidden)
        for roster, found in verdicts
    ]


def test_nothing_of_her_is_left_and_the_rosters_score_the_same(filled, signed_in):
    ward, ann = filled.ward, filled.nurse
    for name in ("Ann Maiden", "Ann Quill"):
        ann.name = name
        save_nurse(ann)
    remove(ann)
    before, text, pay = standing(), str(dump()), Payroll(filled.published).employees()[0]
    traces = ("quill", "maiden", "annie", "sn-90417", "a.q@", "496 0777", *REASONS[1:], filled.link.token)
    assert all(trace.lower() in text.lower() for trace in traces)

    page = signed_in.post(reverse("privacy:anonymise", args=[ward.pk, ann.pk]), follow=True).text

    after = str(dump())
    assert "They now appear as Former nurse 1" in page
    assert not [trace for trace in traces if trace.lower() in after.lower()]
    assert not re.findall(r".{0,40}\bann\b(?! Lee).{0,40}", after, re.IGNORECASE)
    assert after.count("Joanna") == text.count("Joanna")
    assert after.count("Ann Lee") == text.count("Ann Lee")
    assert standing() == before
    assert ann.requests.get().leave_type.name == "Paid leave"
    paid = Payroll(Roster.objects.get(pk=filled.published.pk)).employees()[0]
    assert list(vars(paid).values()) == ["", *list(vars(pay).values())[1:]]
    assert links.page_link(filled.link.token) is None
    run = ward.runs.get()
    assert set(parse_problem(run.ward_file).names) == set(run.best_rows) == set(run.options["hint"])
    assert "Former nurse 1" in signed_in.get(filled.published.get_absolute_url()).text


def test_a_name_changed_by_import_is_not_missed(filled):
    ward, ann = filled.ward, filled.nurse
    for name in ("Wilma Interim", "Zelda Last"):
        StaffPlan(ward, read_staff(f"Name,Staff number\n{name},SN-90417".encode(), Choices())).carry_out()
        ward.holidays.create(date=ward.today() - timedelta(len(name)), name=f"{name}'s party")
    ann.refresh_from_db()
    assert ann.former_names == ["Ann", "Wilma Interim"]
    # The line about the change of name is not what anonymising goes by.
    ward.events.filter(action=NurseRenamed.key).first().delete()
    remove(ann)
    anonymise(ann)
    assert not re.findall("Wilma|Zelda", str(dump()))


def test_any_save_keeps_a_former_name_and_a_copy_of_the_ward_has_it(filled, owner):
    ann = filled.nurse
    for name in ("Bea", "Ann", "Cat"):
        ann.name = name
        ann.save(update_fields=["name"])
    assert copy_ward(filled.ward, owner, "Copy").nurses.get(name="Cat").former_names == ["Ann", "Bea"]


def test_the_name_goes_from_a_rule_about_working_together(filled):
    roster = filled.published
    roster.ward_file["rules"].append({"name": "Dee with Ann", "kind": "together", "who": ["Dee"], "with": ["Ann"]})
    roster.save()
    remove(filled.nurse)
    anonymise(filled.nurse)
    rule = Roster.objects.get(pk=roster.pk).problem.ward.rules[-1]
    assert (rule.name, list(rule.with_)) == ("Dee with Former nurse 1", ["Former nurse 1"])


def test_a_later_nurse_of_the_same_name_keeps_hers(filled):
    remove(filled.nurse)
    namesake, later = filled.ward.nurses.create(name="Ann"), filled.draft
    later.ward_file["nurses"][0]["ref"] = namesake.ref
    later.save()
    file, rows = deepcopy((later.ward_file, later.rows))
    anonymise(filled.nurse)
    later.refresh_from_db()
    assert (later.ward_file, later.rows) == (file, rows)
    assert "Ann" not in Roster.objects.get(pk=filled.published.pk).rows


def test_only_one_who_has_left_and_not_during_a_search(filled):
    with pytest.raises(Refusal, match="still on the ward"):
        anonymise(filled.nurse)
    remove(filled.nurse)
    filled.ward.runs.update(status="queued")
    with pytest.raises(Refusal, match="being worked on"):
        anonymise(filled.nurse)


@pytest.mark.parametrize(
    ("name", "text", "left"),
    [
        ("May", "May: leave, 3 May to 4 May 2027. May 2027.", "X: leave, 3 May to 4 May 2027. May 2027."),
        ("Will", "Will's shift will change", "X's shift will change"),
        ("J1", "J1, J10 and J1.", "X, J10 and X."),
        ("Siti (B)", "siti (b) and Siti", "X and Siti"),
        ("王芳", "请王芳上班", "请X上班"),
    ],
)
def test_only_her_name_goes_from_a_sentence(name, text, left):
    assert Scrubber({name}, [], "X").text(text) == left


def test_a_nurse_named_like_a_shift_leaves_the_cells_alone():
    options = {"hint": {"N": ["N", "OFF"]}, "begun": ["N"]}
    assert Scrubber({"N"}, [], "X").json(options) == {"hint": {"X": ["N", "OFF"]}, "begun": ["N"]}
