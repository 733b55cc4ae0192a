from io import BytesIO

import pytest
from openpyxl import load_workbook

from rosterapp.services.imports.meanings import Meanings
from rosterapp.services.imports.roster import preview_roster
from rosterapp.sheets.reading.lists import Choices
from rosterapp.sheets.reading.roster import read_roster
from tests.long_day_ward import long_day_ward, week_of
from tests.sheets.documents import lines, text_of
from tests.web.pages import WardPages

pytestmark = pytest.mark.sqlite_only
HERS = {
    "wall_title": "=Jadual <Tugas> Januari 2020",
    "wall_columns": ["number", "grade", "staff_number"],
    "lines_to_sign": "Disediakan oleh:\r\n\r\nDisahkan oleh:",
}


@pytest.fixture
def roster(owner):
    ward = long_day_ward(owner, {"Ann": "Nurse", "Bo": "Assistant", "Cat": "Senior"})
    ward.nurses.filter(name="Cat").update(grade="Senior charge nurse", staff_number="007")
    return week_of(ward, {"Ann": "DD..NN.", "Bo": ".......", "Cat": "N..DD.."})


def test_the_workbook_and_the_printout_follow_her_settings_and_the_workbook_comes_back(signed_in, roster):
    pages = WardPages(signed_in, roster.ward)
    printout = pages.post("printing:wall", roster.pk, **HERS).text
    for text in ("=Jadual &lt;Tugas&gt;", "Senior charge nurse", "007", "Disahkan oleh:"):
        assert text in printout
    content = pages.get("rosters:workbook", roster.pk).content
    book = load_workbook(BytesIO(content), data_only=True)
    assert [sheet.title for sheet in book if sheet.sheet_view.tabSelected] == ["Roster"] == [book.active.title]
    rows = lines(book.active)
    assert (rows[0], rows[5][:4]) == ([HERS["wall_title"]], ["No.", "Nurse", "Grade", "Staff no."])
    assert rows[6][:7] == [1, "Cat", "Senior charge nurse", "007", "N", "–", "–"]
    assert "Disahkan oleh:" in text_of(book.active)
    meanings = Meanings(roster.ward, read_roster(content, Choices()))
    assert (meanings.all_sure, meanings.reading.warnings, preview_roster(meanings).edits) == (True, [], [])


def test_a_master_plan_with_her_columns_comes_back(pages, master_plan):
    pages.post("printing:wall", master_plan.pk, **HERS)
    meanings = Meanings(pages.ward, read_roster(pages.get("rosters:workbook", master_plan.pk).content, Choices()))
    assert (meanings.all_sure, meanings.reading.warnings, preview_roster(meanings).edits) == (True, [], [])


def test_too_many_lines_to_sign_are_refused(signed_in, roster):
    page = WardPages(signed_in, roster.ward).post("printing:wall", roster.pk, lines_to_sign="a\nb\nc\nd\ne")
    assert "There is room for 4 lines" in page.text
