import json
import re

import pytest
from playwright.sync_api import expect

from tests.runs import slow

pytestmark = pytest.mark.browser


def test_she_watches_leaves_comes_back_and_stops_by_keyboard(page, assert_accessible, tmp_path):
    (tmp_path / "slow.json").write_text(json.dumps(slow().ward.as_json()))
    page.goto("/new/upload/")
    page.locator("input[type=file]").set_input_files(tmp_path / "slow.json")
    page.locator("main form button").first.click()
    page.get_by_role("button", name="Generate roster").click()
    expect(page.get_by_text("Goals fully met")).to_be_visible(timeout=60_000)
    expect(page.locator("#run-grid .cell").first).to_be_visible()
    assert_accessible(page)

    page.get_by_role("link", name="Today", exact=True).click()
    page.get_by_role("link", name="Watch it").click()
    stop = page.get_by_role("button", name="Stop and keep the best")
    stop.focus()
    spoken = page.locator("#run-phase p").element_handle()
    for _ in range(2):
        with page.expect_response(re.compile("/progress/")):
            pass
    expect(stop).to_be_focused()
    assert spoken.evaluate("node => node.isConnected")

    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile(r"/rosters/\d+/"))
    page.get_by_role("button", name="Try for longer").click()
    expect(page.get_by_text("of at most 5 minutes")).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_text("Cancelled the search")).to_be_visible()
