import re

from playwright.sync_api import expect

from tests.browser import steps
from tests.browser.steps import follow, press

STAFF = {
    "Staff nurse": "Ann Bea Cat Dee Eve",
    "Assistant": "Gil Hal Ivy Jo Kit",
    "Senior": "Lee Mo Nia Oli Pat Raj",
}


def add_shift(page, name, start, end):
    follow(page, "Add a shift")
    for label, value in (("Name", name), ("Letter", name[0]), ("Starts", start), ("Ends", end)):
        page.get_by_label(label, exact=True).fill(value)
    press(page, "Save")


def test_a_ward_counts_by_role_from_the_guided_start_to_the_editor(page, assert_accessible):
    steps.start_ward(page, "Long days", "Two 12-hour shifts")
    add_shift(page, "Early", "07:00", "15:00")
    add_shift(page, "Late", "11:30", "19:30")
    press(page, "Continue")
    for number, (role, names) in enumerate(STAFF.items()):
        if number:
            page.get_by_text("Add more nurses").click()
        page.get_by_label("A new role for them").fill(role)
        steps.add_nurses(page, names.split())
    # Last in the ward's order, so that the grid shows the rows in another order than the roster has them.
    page.get_by_text("Add more nurses").click()
    steps.add_nurses(page, ["Fay"], "Staff nurse")
    follow(page, "Shifts")
    for shift in ("Early", "Late"):
        follow(page, f"Change {shift}")
        page.get_by_label("Only certain people").check()
        for name in ("Ann", "Bea"):
            page.get_by_label(name, exact=True).check()
        press(page, "Save")
    expect(page.get_by_text("Only Ann and Bea may work Late")).to_be_visible()
    press(page, "Continue")
    press(page, "Continue")

    page.locator(".by-role summary").first.click()
    page.get_by_role("group", name="Line 1, who counts").get_by_label("Senior").check()
    for line, (by_day, by_night) in enumerate([(2, 2), (1, 1), (1, 1)], 1):
        page.get_by_label(f"Line {line}, Long day, at least").fill(str(by_day))
        page.get_by_label(f"Line {line}, Night, at least").fill(str(by_night))
    page.get_by_label("Also set an ideal").check()
    page.get_by_label("Line 1, Long day, ideally").fill("3")
    expect(page.get_by_label("Count Early and Late toward Long day")).to_be_checked()
    expect(page.get_by_text("The busiest day needs 6 people.")).to_be_visible()
    expect(page.get_by_role("row", name="of whom Senior")).to_be_visible()
    assert_accessible(page)
    press(page, "Continue")
    page.get_by_label("No master plan").check()
    press(page, "Generate roster")
    steps.keep_the_first_roster(page)

    expect(page.locator("#grid .role th")).to_have_text(["Staff nurse 6", "Assistant 5", "Senior 6"])
    expect(page.locator("#grid tfoot tr")).to_have_count(6)
    expect(page.locator("#grid .gap")).to_have_count(0)
    follow(page, "Edit by hand")
    seniors_by_night = page.locator("#grid tfoot tr", has=page.locator("[title='Night: Senior']")).locator("td").first
    page.get_by_role("row", name="Lee").locator(".cell").first.click()
    page.get_by_role("row", name="Raj").locator(".cell").first.click(modifiers=["Shift"])
    page.keyboard.press("-")
    expect(seniors_by_night).to_have_text("01+")
    expect(seniors_by_night).to_contain_class("gap")
    assert_accessible(page)
    page.reload()
    for name in STAFF["Senior"].split():
        expect(page.get_by_role("row", name=re.compile(f"^{name} ")).locator(".cell").first).to_have_text("–")
