import pytest
from playwright.sync_api import expect

from tests.browser.steps import choose_file, follow, use_example
from tests.sheets.reading.saving import as_csv, as_xlsx, sample

pytestmark = pytest.mark.browser


def choose(page, content):
    choose_file(page, content)
    page.get_by_role("button", name="Show the preview").press("Enter")


def test_a_head_nurse_imports_her_nurses_and_their_leave(page, assert_accessible):
    use_example(page, "jenal-2011")
    follow(page, "Set-up")
    page.get_by_role("link", name="Import from Excel").click()
    choose(page, as_xlsx([*sample("staff"), ["J1", "", "", "lots"]]))
    expect(page.get_by_role("listitem").filter(has_text="Row 7")).to_contain_text("“lots” cannot be used")
    assert_accessible(page)

    choose(page, as_csv([*sample("staff"), ["J1", "", "", "0,6"]], ";", "cp1252"))
    expect(page.get_by_role("row", name="J1")).to_contain_text("was 100%")
    assert_accessible(page)
    page.get_by_label("Are the names spelt").select_option("cp1250")
    expect(page.get_by_role("button", name="Import nurses")).to_be_disabled()
    page.get_by_label("Are the names spelt").select_option("cp1252")
    page.get_by_role("button", name="Update the preview").click()
    page.wait_for_url("**encoding=cp1252")
    page.get_by_role("button", name="Import nurses").click()
    expect(page.get_by_role("row", name="José Ibáñez")).to_contain_text("80%")

    page.get_by_role("link", name="Requests").click()
    page.get_by_role("link", name="Import from Excel").click()
    choose(page, as_csv([["Name", "From", "To"], ["Priya Nair", "03/04/2027", "05/04/2027"]]))
    page.get_by_label("3 April 2027 (day first)").check()
    assert_accessible(page)
    page.get_by_role("button", name="Show the preview").click()
    expect(page.get_by_role("row", name="Priya Nair")).to_contain_text("5 April 2027")
    page.get_by_role("button", name="Import leave").click()
    expect(page.get_by_text("Imported leave from ward 5.xlsx: 1 new")).to_be_visible()


def test_a_head_nurse_starts_a_ward_from_her_roster(page, assert_accessible):
    page.get_by_role("link", name="Start from your Excel roster").click()
    page.get_by_label("Ward name").fill("Ward 5")
    choose(page, as_xlsx(sample("roster")))
    expect(page.get_by_label("Name of shift N")).to_have_value("Night")
    expect(page.get_by_label("Name of shift AL")).to_be_hidden()
    assert_accessible(page)
    page.get_by_label("N starts").fill("22:00")
    page.get_by_role("button", name="Update the preview").click()
    expect(page.get_by_text("New shift: Night (N), 22:00 to 07:00.")).to_be_visible()
    page.get_by_role("button", name="Set up the ward from this roster").click()
    expect(page.get_by_text("Imported ward 5.xlsx as history")).to_be_visible()


def test_a_head_nurse_corrects_the_reading_by_pointing(page, assert_accessible):
    page.get_by_role("link", name="Start from your Excel roster").click()
    page.get_by_label("Ward name").fill("Ward 5")
    people = [["First floor", "Ann"], ["Second floor", "Bo"], ["Visiting", "Cy"]]
    rows = [["Duty roster for March 2027"], ["", "", *range(1, 29)], *([*one, *"DDNN---" * 4] for one in people)]
    choose(page, as_xlsx([*rows, [], ["D = Day 0700-1900, N = Night 1900-0700"]]))
    page.get_by_role("link", name="See it all, or correct it").click()
    page.get_by_label("A nurse's name").check()
    page.get_by_role("button", name="B3 Ann").click()
    expect(page.locator(".sheet .part-name")).to_have_text(["Ann", "Bo", "Cy"])
    page.get_by_label("Someone to leave out").check()
    page.get_by_role("button", name="B4 Bo").press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.get_by_text("2 people were found")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Continue to the preview").click()
    expect(page.get_by_text("New nurses: Ann and Bo.")).to_be_visible()
