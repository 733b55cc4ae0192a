import json
from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.steps import SEARCH_MS, follow, press, wait_for_roster, ward_address
from tests.planning.wards import rule, ward

pytestmark = pytest.mark.browser

FIRST = date.today() + timedelta(3)


def publish(page):
    press(page, "Publish")
    expect(page.get_by_text("Published version")).to_be_visible()


def published_week(page):
    """Ann works every day, and the other four are spare."""
    data = ward(
        rule("cover", name="Day cover", shifts=["D"], min=1, max=1),
        rule("total", name="Ann's days", who=["Ann"], shifts=["D"], min=4),
        rule("total", name="No days for Eve", who=["Eve"], shifts=["D"], max=0),
        rule("total", name="No nights", shifts=["N"], max=0),
        nurses=5,
        plan={"kind": "dated", "start": FIRST.isoformat(), "days": 4},
    )
    page.goto("/new/upload/")
    file = {"name": "ward.json", "mimeType": "application/json", "buffer": json.dumps(data).encode()}
    page.locator("input[type=file]").set_input_files(file)
    page.locator("main form button").first.click()
    press(page, "Generate roster")
    wait_for_roster(page)
    page.goto(f"{ward_address(page)}versions/{page.url.split('/')[-2]}/publish/")
    publish(page)


def test_she_gives_one_shift_away_repairs_the_rest_and_publishes(page, assert_accessible):
    published_week(page)
    follow(page, "Today", "Sick call")
    page.get_by_label("Nurse", exact=True).select_option(label="Ann")
    page.get_by_label("First day").fill(FIRST.isoformat())
    page.get_by_label("Last day").fill((FIRST + timedelta(1)).isoformat())
    press(page, "Find cover")
    expect(page.get_by_text("2 shifts are short of cover.")).to_be_visible()
    page.get_by_text("Why 1 nurse cannot").first.click()
    expect(page.get_by_text("“No days for Eve”").first).to_be_visible()
    assert_accessible(page)

    press(page, "Give it to Cat")
    expect(page.get_by_text("Cat takes it from Ann.")).to_be_visible()
    press(page, "Repair with the fewest changes")
    expect(page.get_by_text("Cover holds on every shift")).to_be_visible(timeout=SEARCH_MS)
    expect(page.get_by_text("instead of Off")).to_have_count(2)
    assert_accessible(page)
    follow(page, "Publish")
    publish(page)
    expect(page.get_by_text("Published, version 2")).to_be_visible()
