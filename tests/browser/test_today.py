import pytest
from playwright.sync_api import expect

from tests.browser.steps import follow, press, ward_address

pytestmark = pytest.mark.browser


def test_a_morning_on_a_phone(page, assert_accessible):
    page.set_viewport_size({"width": 360, "height": 740})
    press(page, "Open the example ward")
    today, waiting = page.url, page.locator("#waiting")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    press(page, "Approve and publish")
    waiting.get_by_text("Add a message").click()
    page.get_by_label("Message with your answer").fill("Enjoy it")
    press(page, "Approve")
    assert page.url == today
    expect(waiting.get_by_role("button")).to_have_count(0)

    page.locator(".team").last.get_by_role("link", name="Off sick").first.click()
    press(page, "Find cover")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    follow(page, "Today")
    expect(waiting).to_contain_text("has approved leave, but the roster still gives them")
    expect(page.locator(".team s")).to_have_count(1)
    assert_accessible(page)
    press(page, "Menu")
    follow(page, "History and access")
    expect(page.get_by_role("heading", name="History")).to_be_visible()


def test_the_weekend_follows_the_region_and_going_back_makes_no_second_ward(page):
    follow(page, "Set up a new ward")
    page.get_by_label("Ward name").fill("Wad Melur")
    page.get_by_label("Public holidays of").select_option(label="Malaysia")
    page.get_by_label("Region").select_option(label="Kelantan")
    ticked = "[...document.querySelectorAll('[name=weekend]:checked')].map((box) => box.value)"
    assert page.evaluate(ticked) == ["Fri", "Sat"]
    press(page, "Continue")
    first = ward_address(page)
    page.go_back()
    expect(page.get_by_label("Region")).to_have_value("03")
    assert page.evaluate(ticked) == ["Fri", "Sat"]
    page.get_by_label("Ward name").fill("Wad Mawar")
    press(page, "Continue")
    assert ward_address(page) == first
    expect(page.locator(".masthead-ward")).to_have_text("Wad Mawar")
