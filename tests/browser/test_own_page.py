from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.fixtures import assert_accessible
from tests.browser.steps import follow, press
from tests.browser.stored_ward import published_ward

pytestmark = pytest.mark.browser

PHONE = {"width": 390, "height": 844}


@pytest.fixture(scope="module")
def ward_page(chromium, app):
    return published_ward(app)


@pytest.fixture
def phone(visitor):
    visitor.set_viewport_size(PHONE)
    return visitor


def link_of(page, ward_page, name):
    page.goto(f"{ward_page}links/")
    if (make := page.get_by_role("button", name="Make links for everyone")).count():
        make.click()
    return page.get_by_label(f"Link for {name}").input_value()


def assert_fits(phone):
    assert_accessible(phone)
    assert phone.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_she_asks_for_leave_sees_the_answer_and_loses_a_revoked_link(page, phone, ward_page):
    link, referrers = link_of(page, ward_page, "Cat"), set()
    expect(page.get_by_text("Phones cannot open these links yet")).to_be_visible()
    assert_accessible(page)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy : Cat").click()
    expect(page.get_by_text("Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == link

    phone.on("request", lambda request: referrers.add(request.headers.get("referer", "")))
    phone.goto(link)
    follow(phone, "Ask for time off")
    phone.get_by_label("First day").fill(str(date.today() + timedelta(20)))
    phone.get_by_label("Last day").fill(str(date.today() + timedelta(24)))
    assert_fits(phone)
    press(phone, "Send the request")
    expect(phone.locator("#requests")).to_contain_text("Waiting")
    assert not any("/my/" in referrer for referrer in referrers)

    follow(page, "Requests")
    page.get_by_role("button", name="Approve").first.click()
    expect(page.locator(".notice.success").first).to_be_visible()
    phone.reload()
    expect(phone.locator("#requests")).to_contain_text("Approved")
    assert_fits(phone)

    follow(page, "Set-up", "Private links", "Revoke : Cat")
    press(page, "Yes, revoke")
    expect(page.get_by_text("Revoked Cat's private link.")).to_be_visible()
    assert phone.reload().status == 404
    expect(phone.locator("body")).to_have_text("Not found.")
    phone.problems[:] = [problem for problem in phone.problems if "404" not in problem]


def test_two_nurses_swap_and_the_head_nurse_approves(page, phone, ward_page):
    ann, bea = (link_of(page, ward_page, name) for name in ("Ann", "Bea"))
    phone.goto(ann)
    follow(phone, "Swap a shift")
    phone.get_by_label("Your shift").select_option(index=3)
    phone.get_by_label("Colleague").select_option(label="Bea")
    assert_fits(phone)
    press(phone, "See possible swaps")
    phone.get_by_role("radio").nth(1).check()
    assert_fits(phone)
    press(phone, "Propose this swap")
    expect(phone.get_by_text("Waiting for the colleague")).to_be_visible()

    phone.goto(bea)
    assert_fits(phone)
    press(phone, "Accept")
    expect(phone.get_by_text("Waiting for the head nurse")).to_be_visible()

    page.goto(ward_page)
    follow(page, "Requests", "Swaps")
    page.get_by_label("Message to both nurses").press("Enter")
    assert_accessible(page)
    press(page, "Approve and publish")
    expect(page.get_by_text("Published version 2")).to_be_visible()
    phone.goto(ann)
    expect(phone.locator("#changes li")).to_have_count(2)
