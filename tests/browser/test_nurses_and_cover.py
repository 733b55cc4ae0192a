import pytest
from playwright.sync_api import expect

from tests.browser.steps import enter

pytestmark = pytest.mark.browser


def open_set_up(page, example):
    page.locator(f"form[action*='{example}'], form:has([value='{example}'])").get_by_role("button").click()
    page.get_by_role("link", name="Set-up", exact=True).click()


def test_a_head_nurse_changes_her_nurses(page, assert_accessible):
    open_set_up(page, "jenal-2011")
    page.get_by_role("link", name="Roles and skills").click()
    page.get_by_role("button", name="Add Student").click()
    expect(page.get_by_role("row", name="Student")).to_contain_text("Not counted toward cover")

    page.get_by_role("link", name="Back to the nurses").click()
    page.get_by_label("Names").fill("Ann Lee\n\nفاطمة\nann lee")
    page.get_by_role("button", name="Add nurses").click()
    expect(page.get_by_text("Added 2 nurses")).to_be_visible()

    # The button keeps the focus as its row moves, so each press moves the same nurse.
    page.get_by_label("Tick Ann Lee").check()
    page.get_by_label("Move Ann Lee up").focus()
    for place in (17, 16):
        page.keyboard.press("Enter")
        expect(page.locator("#nurse-table tbody th").nth(place)).to_have_text("Ann Lee")
    page.get_by_label("With the ticked nurses").select_option(label="Give the role Student")
    page.get_by_role("button", name="Apply").click()
    expect(page.get_by_role("row", name="Ann Lee")).to_contain_text("Student")
    assert_accessible(page)

    page.get_by_role("link", name="Ann Lee", exact=True).click()
    page.get_by_label("Contract", exact=True).fill("0,8")
    page.get_by_label("Works the same week every week").check()
    page.get_by_role("combobox", name="Monday").select_option(label="Morning")
    assert_accessible(page)
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_role("row", name="Ann Lee")).to_contain_text("80% Fixed week: Morning Mon")

    page.get_by_label("Tick all nurses").check()
    page.get_by_label("With the ticked nurses").select_option(label="Remove from the ward")
    page.get_by_role("button", name="Apply").click()
    page.get_by_role("button", name="Yes, remove").click()
    page.get_by_text("Removed nurses (20)").click()
    page.get_by_role("button", name="Restore Ann Lee").click()
    expect(page.locator("#nurse-table tbody th")).to_have_text(["Ann Lee"])


def test_a_head_nurse_changes_her_cover(page, assert_accessible):
    open_set_up(page, "fitriani-2020")
    page.get_by_role("link", name="Cover", exact=True).click()
    page.get_by_label("Night, Monday, at least").fill("2")
    page.get_by_role("button", name="Copy Monday across : Night").click()
    expect(page.get_by_label("Night, Sunday, at least")).to_have_value("2")
    expect(page.get_by_label("Night, Public holiday, at least")).to_have_value("")
    expect(page.get_by_text("Not saved yet")).to_be_visible()

    page.get_by_label("Night, Sunday, at most").fill("1")
    enter(page)
    page.get_by_role("link", name="The most cannot be below the least").click()
    assert_accessible(page)
    expect(page.get_by_label("Night, Sunday, at most")).to_be_focused()
    page.get_by_label("Night, Sunday, at most").fill("3")
    enter(page)
    expect(page.get_by_text("Saved the cover.")).to_be_visible()
    # Enter saved, and did not copy Monday's 5 over Sunday's 3.
    expect(page.get_by_label("Morning, Sunday, at least")).to_have_value("3")

    page.get_by_text("Add a date").click()
    page.get_by_label("Date", exact=True).fill("2019-09-12")
    page.get_by_label("Evening, at least", exact=True).fill("4")
    page.get_by_role("button", name="Save this date").click()
    expect(page.get_by_role("row", name="Thu 12 Sep 2019")).to_contain_text("at least 4 nurses")

    page.get_by_text("Add to the skill mix").click()
    for name in ("leader", "Evening", "Sunday"):
        page.get_by_role("checkbox", name=name).click()
    assert_accessible(page)
    page.get_by_role("button", name="Save skill mix").click()
    expect(page.get_by_role("rowheader", name="1 nurse on Evening every day except Sunday")).to_be_visible()
