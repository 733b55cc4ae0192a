from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser import steps
from tests.browser.steps import follow, press
from tests.browser.stored_ward import example_roster

pytestmark = pytest.mark.browser


def test_lines_are_chosen_swapped_and_taken_over(page, app, assert_accessible):
    start = date.today() + timedelta(14 - date.today().weekday())
    page.goto(example_roster(app, "jenal-2011", start))
    lines = f"{page.url}lines/"
    busy = page.locator("#grid tr[data-row]:has(td:nth-of-type(3):not(.off)) th").first.inner_text().split()[-1]
    steps.book(page, busy, "Annual leave", *[(start + timedelta(2)).isoformat()] * 2)

    page.goto(lines)
    press(page, "Suggest lines")
    expect(page.get_by_role("row", name="The whole ward 1 0 0 0")).to_be_visible()
    assert_accessible(page)
    press(page, "Use these lines")
    expect(page.get_by_role("status")).to_contain_text("2 lines change hands")

    form = page.get_by_role("form", name="Swap two nurses")
    form.get_by_label("Nurse", exact=True).select_option(label="J4")
    form.get_by_label("Swaps with").select_option(label="J9")
    form.get_by_label("From").fill((start + timedelta(10)).isoformat())
    press(page, "Check this swap")
    expect(page.get_by_text("Nothing is saved yet")).to_be_visible()
    assert_accessible(page)
    page.locator("button.primary").click()
    expect(page.get_by_role("status")).to_contain_text("J4 and J9 swap lines")

    follow(page, "Set-up")
    steps.add_nurses(page, ["Siobhán O'Brien"])
    follow(page, "J12")
    page.get_by_label("Last day on the ward").fill((start + timedelta(8)).isoformat())
    press(page, "Save")
    page.goto(lines)
    expect(page.get_by_role("rowheader", name="Open shifts")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Give it to Siobhán O'Brien").click()
    expect(page.get_by_role("rowheader", name="Open shifts")).to_have_count(0)

    follow(page, "Rotation table")
    follow(page, "Siobhán O'Brien")
    expect(page.get_by_text("On the striped days they have no line.")).to_be_visible()
    assert_accessible(page)
