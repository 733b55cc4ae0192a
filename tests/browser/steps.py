"""Things that a head nurse does on the way to what a test is about."""

import re
from urllib.parse import urlparse

from playwright.sync_api import expect

SEARCH_MS = 240_000
STOP_IF_STILL_SEARCHING = """(label) => {
  [...document.querySelectorAll("button")].find((button) => button.textContent.includes(label))?.click();
  return true;
}"""


def follow(page, *links):
    for name in links:
        page.get_by_role("link", name=name, exact=True).first.click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def enter(page):
    """Enter, where it leads to another page."""
    with page.expect_event("load"):
        page.keyboard.press("Enter")


def ward_address(page):
    return re.match(r"/wards/\d+/", urlparse(page.url).path).group()


def use_example(page, key, start=None):
    page.goto("/")
    form = page.locator(f"form[action*='{key}']")
    if start:
        form.get_by_label("First day of the plan").fill(start)
    form.get_by_role("button").click()
    page.wait_for_url("**/wards/*/")


def start_ward(page, name, preset="Three shifts"):
    page.goto("/")
    follow(page, "Set up a new ward")
    page.get_by_label("Ward name").fill(name)
    press(page, "Continue")
    press(page, preset)


def add_nurses(page, names, role=None):
    page.get_by_label("Names").fill("\n".join(names))
    if role:
        page.get_by_label("Their role").select_option(label=role)
    press(page, "Add nurses")


def fill_cover(page, **shifts):
    """Each shift's (least, most) on every day."""
    for shift, numbers in shifts.items():
        for end, number in zip(("at least", "at most"), numbers, strict=False):
            page.get_by_label(f"{shift}, Monday, {end}").fill(str(number))
        page.get_by_role("button", name=f"Copy Monday across : {shift}").click()


def choose_file(page, content):
    page.locator("[type=file]").set_input_files({"name": "ward 5.xlsx", "mimeType": "text/csv", "buffer": content})


def book(page, nurse, what, first, last="", say=str):
    """`say` translates a label."""
    page.goto(f"{ward_address(page)}leave/add/")
    page.get_by_label(say("Nurse"), exact=True).select_option(label=nurse)
    page.get_by_label(say("What")).select_option(label=what)
    page.get_by_label(say("First day")).fill(first)
    page.get_by_label(say("Last day")).fill(last)
    press(page, say("Save"))


def wait_for_roster(page):
    # A press on Stop and the search's own end can each cut off the other's navigation, which fails `wait_for_url`.
    expect(page).to_have_url(re.compile(r"/rosters/\d+/$"), timeout=SEARCH_MS)
    page.wait_for_load_state()


def stop_at_the_first_roster(page, saying="Every must-rule is kept", say=str):
    page.get_by_text(saying).first.wait_for(timeout=SEARCH_MS)
    # Unlike a click, this is tried again if the search ends by itself just then and the page goes.
    page.wait_for_function(STOP_IF_STILL_SEARCHING, arg=say("Stop and keep the best"))


def keep_the_first_roster(page, saying="Every must-rule is kept"):
    """For a search that would take its whole time."""
    stop_at_the_first_roster(page, saying)
    wait_for_roster(page)


def rows_on_the_grid(page):
    """Each nurse's cells as shown, without the signs beside them."""
    cells = "[...row.querySelectorAll('.cell')].map(cell => cell.firstChild.textContent.trim())"
    pairs = f"rows => rows.map(row => [row.querySelector('th').textContent.trim(), {cells}])"
    return dict(page.locator("#grid tr[data-row]").evaluate_all(pairs))


def publish(page, say=str):
    """A draft that keeps every must."""
    page.get_by_role("link", name=say("Publish")).first.click()
    press(page, say("Publish"))
    page.wait_for_url(re.compile(r"/rosters/\d+/$"))
