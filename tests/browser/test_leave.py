from calendar import isleap
from datetime import date
from itertools import count

from playwright.sync_api import expect

from tests.browser.steps import enter, follow, press, use_example, ward_address

YEAR = next(filter(isleap, count(date.today().year + 1)))
EVE, LEAP_DAY = date(YEAR, 2, 28), date(YEAR, 2, 29)


def test_a_request_is_entered_by_keyboard_checked_and_approved(page, assert_accessible):
    use_example(page, "jenal-2011")
    page.goto(f"{ward_address(page)}leave/?month={YEAR}-02")
    page.get_by_role("button", name="Go", exact=True).focus()
    for key in ("Tab", "ArrowDown", "End", "ArrowLeft"):
        page.keyboard.press(key)
    expect(page.get_by_role("link", name=f"J2, {EVE:%A} 28 February: add", exact=True)).to_be_focused()
    expect(page.locator(".leave-grid a:not([tabindex='-1'])")).to_have_count(1)
    enter(page)

    expect(page.get_by_label("First day")).to_have_value(f"{YEAR}-02-28")
    page.get_by_label("Last day").fill(f"{YEAR}-03-01")
    expect(page.get_by_role("row", name=f"{LEAP_DAY:%a} 29 Feb")).to_contain_text("17 left, 11 needed")
    page.get_by_label("Waiting").check()
    assert_accessible(page)
    press(page, "Save")

    leap_day = page.get_by_role("link", name=f"J2, {LEAP_DAY:%A} 29 February")
    expect(leap_day).to_have_text("An?")
    expect(page.get_by_text("Enough nurses by count")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("Message to the nurse").fill("Enjoy it")
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Approve")).to_be_focused()
    enter(page)
    expect(leap_day).to_have_text("An")

    follow(page, "By nurse and year")
    expect(page.get_by_role("row", name=f"28 Feb {YEAR}")).to_contain_text("by aminah")
