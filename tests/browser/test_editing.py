import re

import pytest
from playwright.sync_api import expect

from tests.browser.fixtures import assert_accessible
from tests.browser.steps import SEARCH_MS, press
from tests.browser.stored_ward import example_roster

pytestmark = pytest.mark.browser


def open_editor(page, app, key="jenal-2011", more_codes=()):
    page.goto(f"{example_roster(app, key, more_codes=more_codes)}edit/")


def cell(page, row, day):
    return page.locator("#grid tr[data-row]").nth(row).locator(".cell").nth(day)


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def saved_row(page, row, days):
    expect(page.locator("#saved")).to_have_text("All changes saved")
    cells = page.locator("#grid tr[data-row]").nth(row).locator(".cell")
    return cells.evaluate_all("cells => cells.map(cell => cell.dataset.code)")[:days]


@pytest.fixture
def second(page):
    return page.context.new_page()


def test_editing_by_keyboard_alone(page, app):
    open_editor(page, app, more_codes=["EL", "Д"])
    page.keyboard.type("mNel-em")
    cell(page, 0, 6).dispatch_event("keydown", {"key": "д"})
    typed = ["M", "N", "EL", "OFF", "E", "M", "Д"]
    assert saved_row(page, 0, 7) == typed
    expect(cell(page, 0, 7)).to_be_focused()
    expect(page.locator("#verdict")).to_contain_text("broken")

    keys(page, "Home", "/", "ArrowRight", "ArrowRight", "/")
    assert saved_row(page, 0, 3) == ["EL", "N", "M"]
    keys(page, "Shift+ArrowLeft", "Shift+ArrowLeft", "Shift+ArrowDown", "Delete")
    assert saved_row(page, 0, 3) == saved_row(page, 1, 3) == ["OFF"] * 3
    keys(page, "Control+Home", "Shift+Space", "*", "q")
    expect(page.locator("#refusals")).to_contain_text("no shift “q”")
    saved_row(page, 0, 1)
    assert_accessible(page)

    page.reload()
    expect(page.locator("#grid .locked")).to_have_count(21)
    keys(page, *["Control+z"] * 3)
    assert saved_row(page, 0, 7) == typed
    keys(page, "Control+y")
    assert saved_row(page, 0, 3) == ["EL", "N", "M"]
    keys(page, "Shift+ArrowRight", "Control+c", "ArrowDown", "Home", "Control+v")
    assert saved_row(page, 1, 2) == ["EL", "N"]


def test_two_pages_merge_and_a_failed_request_loses_nothing(page, second, app):
    open_editor(page, app, more_codes=["X", "Y"])
    second.goto(page.url)
    second.route("**/steps/**", lambda route: route.abort())
    second.keyboard.type("yy")
    expect(second.locator("#trouble")).to_contain_text("not saved yet")
    page.keyboard.type("x")
    assert saved_row(page, 0, 1) == ["X"]

    second.unroute_all(behavior="wait")
    expect(second.locator("#refusals")).to_contain_text("someone else changed it first: Line 1 is on X")
    assert saved_row(second, 0, 2) == ["X", "Y"]
    expect(second.locator("#trouble")).to_be_empty()
    expect(cell(page, 0, 1)).to_have_text("Y")
    expect(cell(page, 0, 1)).to_have_class(re.compile("theirs"))
    assert all("ERR_FAILED" in problem for problem in page.problems)
    page.problems.clear()


def test_a_month_fits_the_screen_and_impossible_locks_are_named(page, app):
    open_editor(page, app, "fitriani-2020")
    assert page.locator(".grid-frame").evaluate(
        "f => f.scrollHeight <= f.clientHeight && f.scrollWidth <= f.clientWidth"
    )
    page.locator("#grid .fixed").first.click()
    keys(page, "Delete")
    expect(page.locator("#refusals")).to_contain_text("cannot be typed over")

    # Too many nights running. Locks that only left shifts short would give a roster with open shifts.
    page.locator("#grid tr[data-row]").last.locator("th").click()
    page.locator(".palette").get_by_role("button", name="Night").click()
    press(page, "Lock or unlock")
    expect(page.locator("#notices")).to_contain_text("cells locked")
    editor = page.url
    press(page, "Regenerate all but the locked cells")
    expect(page.get_by_text("Cells that you locked are part of the problem")).to_be_visible(timeout=SEARCH_MS)
    page.get_by_role("link", name="Go back to the draft").click()
    expect(page).to_have_url(editor)
