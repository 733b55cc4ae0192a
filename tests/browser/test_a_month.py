"""From the master plan through leave, the month, an edit and publishing, to a sick call and version 2."""

from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser import steps
from tests.browser.steps import follow, press

pytestmark = pytest.mark.browser

TODAY = date.today()
MONDAY = TODAY + timedelta(7 - TODAY.weekday())
FIRST = (TODAY.replace(day=28) + timedelta(40)).replace(day=1)


def grid(page):
    rows = page.locator("#grid tr[data-row]")
    return rows.evaluate_all("rows => rows.map(row => [...row.querySelectorAll('.cell')].map(c => c.textContent))")


def first_morning_of_a_stretch(rows):
    """A row and a day whose absence leaves no working day on its own, whichever roster was found."""
    return next(
        (number, day)
        for day in range(12, 26)
        for number, cells in enumerate(rows)
        if cells[day - 1 : day + 1] == ["–", "M"] and {*cells[day + 1 : day + 3]} <= {"M", "E", "N"}
    )


def publish(page, version):
    page.get_by_role("link", name="Publish").first.click()
    if (warned := page.get_by_label("I have seen these warnings")).count():
        warned.check()
    press(page, "Publish")
    expect(page.get_by_text(f"Published version {version}")).to_be_visible()


@pytest.mark.both_databases
def test_from_the_master_plan_to_version_two(page, assert_accessible):
    steps.use_example(page, "jenal-2011", MONDAY.isoformat())
    press(page, "Generate roster")
    steps.wait_for_roster(page)
    publish(page, 1)

    steps.book(page, "J3", "Annual leave", FIRST.replace(day=10).isoformat(), FIRST.replace(day=11).isoformat())
    follow(page, "Today", "Make the roster")
    page.get_by_label("Month").select_option(FIRST.isoformat())
    press(page, "Generate roster")
    steps.keep_the_first_roster(page)
    expect(page.get_by_text("Every must-rule is kept")).to_be_visible()
    assert grid(page)[2][9:11] == ["Lv", "Lv"]

    row = next(number for number, cells in enumerate(grid(page)) if cells[4] == "N")
    follow(page, "Edit by hand")
    page.locator("#grid tr[data-row]").nth(row).locator(".cell").nth(4).click()
    page.keyboard.press("-")
    expect(page.locator("#notices")).to_contain_text("1 nurse short on Night")
    page.keyboard.press("Control+z")
    expect(page.locator("#verdict")).to_contain_text("Every must-rule is kept")
    follow(page, "Finish editing")
    first_version = grid(page)
    publish(page, 1)
    assert_accessible(page)

    sick, day = first_morning_of_a_stretch(first_version)
    follow(page, "Today", "Sick call")
    page.get_by_label("Nurse", exact=True).select_option(label=f"J{sick + 1}")
    page.get_by_label("First day").fill((FIRST + timedelta(day)).isoformat())
    page.get_by_label("Last day").fill((FIRST + timedelta(day)).isoformat())
    press(page, "Find cover")
    page.get_by_role("button", name="Repair with the fewest changes").or_(
        page.get_by_role("button", name="Put the absence on the roster")
    ).first.click()
    page.get_by_role("link", name="See the whole draft").wait_for(timeout=steps.SEARCH_MS)
    publish(page, 2)

    follow(page, "Rosters")
    page.get_by_role("link", name="Published, version 2").click()
    expect(page.get_by_text("Every must-rule is kept")).to_be_visible()
    second_version = grid(page)
    assert second_version[sick][day] == "Lv"
    assert [cells[:10] for cells in second_version] == [cells[:10] for cells in first_version]
    follow(page, "Versions")
    press(page, "Show the differences")
    expect(page.get_by_role("row", name=f"J{sick + 1} ").last).to_contain_text("Morning → Leave")
    assert_accessible(page)
    follow(page, "Compare")
    expect(page.get_by_text("Both are judged by the ward's rules")).to_be_visible()
