import pytest
from playwright.sync_api import expect

from tests.browser.steps import SEARCH_MS, follow, keep_the_first_roster, press
from tests.planning.wards import WARDS


@pytest.mark.parametrize(
    ("name", "reason", "fix"),
    [
        ("seniors-away", "Nurse 1 and Nurse 2 are on leave", "on Friday 12 February only"),
        ("too-few", "the ward has only 3", "Add 2 nurses"),
        ("rules-clash", "cannot be made from runs of exactly 3 days", "Lower “Nights come in threes”"),
    ],
)
def test_the_page_says_why_and_offers_a_fix_that_generates(page, assert_accessible, name, reason, fix):
    page.goto("/new/upload/")
    page.locator("input[type=file]").set_input_files(WARDS / f"impossible-{name}.json")
    page.locator("main form button").first.click()
    press(page, "Generate roster")
    expect(page.get_by_text(reason)).to_be_visible(timeout=SEARCH_MS)
    expect(page.get_by_role("heading", name="Ways to fix it")).to_be_visible(timeout=SEARCH_MS)
    assert_accessible(page)

    follow(page, "Open the closest roster")
    expect(page.locator(".verdict.error")).to_contain_text("the closest that was found")
    follow(page, "See why, and how to fix it")

    page.get_by_role("button", name=fix).press("Enter")
    keep_the_first_roster(page)
    expect(page.locator(".verdict.success")).to_be_visible()
