from datetime import date

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser import steps
from tests.browser.fixtures import PASSWORD, USERNAME, watched_page
from tests.browser.steps import enter, follow, press
from tests.server import Server

pytestmark = pytest.mark.browser

# A Monday early in February.
START = date.fromisocalendar(date.today().year + 1, 6, 1)


def test_from_an_empty_installation_to_a_workbook(browser, tmp_path, assert_accessible):
    with Server(tmp_path) as server, watched_page(browser, server) as page:
        page.goto(server.first_account_link)
        for field, value in (("username", USERNAME), ("password1", PASSWORD), ("password2", PASSWORD)):
            page.locator(f"[name={field}]").fill(value)
        enter(page)
        expect(page.get_by_role("heading", name="My wards")).to_be_visible()

        steps.use_example(page, "jenal-2011", start=START.isoformat())
        follow(page, "Set-up")
        steps.add_nurses(page, ["Siobhán O'Brien"])
        follow(page, "Cover")
        page.get_by_label("Morning, Monday, at least").fill("5")
        expect(page.get_by_text("Your cover needs 234 shifts a cycle; 19 nurses can give 228 to 266.")).to_be_visible()
        press(page, "Save cover")
        follow(page, "Today")

        press(page, "Generate roster")
        expect(page.get_by_role("button", name="Cancel")).to_be_visible()
        steps.wait_for_roster(page)
        expect(page.get_by_text("Every must-rule is kept")).to_be_visible()
        expect(page.get_by_text("Everyone has worked every line after about 13 months")).to_be_visible()
        expect(page.locator("#grid tfoot td small").first).to_have_text("5+")
        assert_accessible(page)

        with page.expect_download() as download:
            follow(page, "Download Excel")
        download.value.save_as(tmp_path / "plan.xlsx")
        rows = [[cell.value for cell in row] for row in load_workbook(tmp_path / "plan.xlsx").active]
        line = next(row for row in rows if "Siobhán O'Brien" in row)[2:23]
        shown = page.get_by_role("row", name="Siobhán").locator(".cell").all_inner_texts()
        assert line == shown

        follow(page, "Rotation table", "Each nurse's year")
        expect(page.get_by_role("table", name=f"January {START.year + 1}")).to_be_visible()


def test_the_guided_start_ends_in_a_roster(page, assert_accessible):
    steps.start_ward(page, "Ward 7")
    assert_accessible(page)
    press(page, "Continue")
    steps.add_nurses(page, [f"Nurse {letter}" for letter in "ABCDEFGHIJKL"])
    assert_accessible(page)
    press(page, "Continue")
    steps.fill_cover(page, Morning=[3], Evening=[2], Night=[2, 2])
    expect(page.get_by_text("Your cover needs 196 shifts a cycle")).to_be_visible()
    assert_accessible(page)
    press(page, "Continue")
    expect(page.get_by_text("11 hours between shifts")).to_be_visible()
    assert_accessible(page)
    press(page, "Generate roster")
    steps.keep_the_first_roster(page)
    expect(page.locator("#grid tr[data-row]")).to_have_count(12)
