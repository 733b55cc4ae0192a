import pytest
from playwright.sync_api import expect

from tests.browser.steps import SEARCH_MS, keep_the_first_roster, press
from tests.planning.wards import WARDS


@pytest.mark.parametrize(
    ("name", "reason", "fix"),
    [
        ("seniors-away", "Nurse 1 and Nurse 2 are on leave", "Decline 1 leave request"),
        ("too-few", "the ward has only 3", "Add 2 nurses"),
        ("rules-clash", "cannot be made from runs of exactly 3 days", "Lower “Nights come in threes”"),
    ],
)
def test_the_page_says_why_and_offers_a_fix_that_generates(page, assert_accessible, name, reason, fix):
    page.goto("/new/upload/")
    page.locator("input[type=file]").set_input_files(WARDS / f"impossible-{name}.json")
    page.locator("main form button").first.click()
    press(page, "Generate roster")
    keep_the_first_roster(page, saying="open shift")
    expect(page.locator(".verdict.short")).to_contain_text("Not every shift can be covered")
    press(page, "Find ways to cover them")
    expect(page.get_by_role("heading", name="Ways to fix it")).to_be_visible(timeout=SEARCH_MS)
    expect(page.get_by_text(reason)).to_be_visible()
    assert_accessible(page)

    page.get_by_role("button", name=fix).press("Enter")
    keep_the_first_roster(page)
    expect(page.locator(".verdict.success")).to_be_visible()
