"""Names and wording are only how a roster is shown."""

from datetime import date
from io import BytesIO

import pytest
from django.utils import timezone, translation
from openpyxl import load_workbook

from rosterapp.models import Origin
from rosterapp.planning.fields import OFF
from rosterapp.services.problems import build
from rosterapp.services.problems.spec import ProblemSpec
from rosterapp.services.rosters.freshness import changed_since
from rosterapp.services.rosters.names import under_present_names
from rosterapp.services.rosters.storing import store_roster
from rosterapp.services.rosters.versions import draft_from, publish

FIRST = date(2027, 1, 4)


@pytest.fixture
def draft(ward, master_plan):
    """Zubaidah has a rule that is named after her, leave and a wish, and works the nights that she never works."""
    ward.nurses.filter(name="J1").update(name="Zubaidah")
    nurse = ward.nurses.get(name="Zubaidah")
    nurse.never_shifts.add(ward.shifts.get(code="N"))
    nurse.requests.create(first_day=date(2027, 1, 10), last_day=date(2027, 1, 10))
    nurse.requests.create(kind="day_off", first_day=FIRST, last_day=FIRST)
    spec = ProblemSpec(FIRST, 7, master_plan.pk)
    problem = build(ward, spec)
    rows = {name: [OFF] * 7 for name in problem.names} | {"Zubaidah": ["N", "N", "N", OFF, OFF, OFF, "LEAVE"]}
    return store_roster(ward, problem, rows, Origin.EDITED, "owner", order=spec.as_json())


def rename(ward, old="Zubaidah", new="Aminah"):
    ward.nurses.filter(name=old).update(name=new)


def text_of(reply):
    if "spreadsheet" not in reply["Content-Type"]:
        return reply.content.decode()
    return " ".join(
        str(cell) for sheet in load_workbook(BytesIO(reply.content)) for row in sheet.values for cell in row
    )


def test_a_renamed_nurse_has_the_new_name_in_old_versions_printouts_and_workbooks(pages, ward, draft):
    old = publish(draft, "owner", accept_broken=True)
    new = draft_from(old, "owner")
    new.rows["Zubaidah"][0] = OFF
    publish(new, "owner", accept_broken=True)
    rename(ward)
    for roster in (old, new):
        for route in ("rosters:detail", "rosters:workbook", "printing:roster", "printing:csv", "printing:payroll"):
            text = text_of(pages.get(route, roster.pk))
            assert ("Aminah" in text, "Zubaidah" in text) == (True, False), route
    for reply in (pages.get("versions:differences", new.pk), pages.get("compare:choose")):
        assert ("Aminah" in reply.text, "Zubaidah" in reply.text) == (True, False)


def test_a_draft_can_be_edited_and_published_under_the_new_name(pages, ward, draft):
    rename(ward)
    assert "Zubaidah" not in pages.get("editing:edit", draft.pk).text
    assert "Zubaidah" not in pages.get("versions:publish", draft.pk).text
    pages.change("versions:publish", draft.pk, accept="on")
    draft.refresh_from_db()
    assert (draft.status, draft.rows["Aminah"][0], "Aminah" in draft.problem.names) == ("published", "N", True)


def test_taking_the_name_of_a_removed_colleague_keeps_the_two_rows_apart(ward, draft):
    ward.nurses.filter(name="J2").update(removed_at=timezone.now())
    rename(ward, new="J2")
    shown = under_present_names(draft)
    assert (shown.rows["J2 (2)"][0], shown.rows["J2"][0], len(shown.problem.names)) == ("N", OFF, 18)


def test_new_names_make_no_draft_out_of_date(ward, draft):
    rename(ward)
    ward.shifts.filter(code="N").update(name="Malam")
    ward.rules.update(name="Peraturan")
    assert changed_since(draft) == []


def test_another_language_makes_no_draft_out_of_date(ward, draft, monkeypatch):
    monkeypatch.setattr(translation._trans, "gettext", lambda text: f"«{text}»")
    assert "«Wishes»" in [rule.name for rule in build(ward, ProblemSpec(FIRST, 7)).rules]
    assert changed_since(draft) == []
    ward.shifts.get(code="N").needs.update(least=1)
    assert changed_since(draft) == ["«rules, cover or contracts»"]
