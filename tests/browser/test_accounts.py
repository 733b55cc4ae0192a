import pytest
from playwright.sync_api import expect

from tests.browser.fixtures import PASSWORD, USERNAME, assert_accessible
from tests.browser.steps import enter

pytestmark = pytest.mark.browser


def sign_in(page, password=PASSWORD):
    page.get_by_label("Username").fill(USERNAME)
    page.get_by_label("Password").fill(password)
    enter(page)


def test_sign_in_after_a_slip_and_sign_out(visitor):
    visitor.goto("/password/")
    sign_in(visitor, "not the password")
    expect(visitor.get_by_role("alert")).to_contain_text("not right")
    assert_accessible(visitor)

    sign_in(visitor)
    expect(visitor.get_by_role("heading", level=1)).to_have_text("Change your password")
    assert_accessible(visitor)

    visitor.get_by_role("button", name="Sign out").click()
    expect(visitor.get_by_role("status")).to_have_text("You have signed out.")


def test_an_expired_login_says_so_and_leaves_the_page_as_she_typed_it(page):
    page.goto("/password/")
    page.locator("[name=old_password]").fill("half typed")
    page.context.clear_cookies()
    page.evaluate("() => { htmx.ajax('GET', '/', '#main') }")
    expect(page.locator("#page-trouble")).to_contain_text("You have been signed out")
    expect(page.locator(".masthead")).to_have_count(1)
    expect(page.get_by_role("heading", level=1)).to_have_text("Change your password")
    expect(page.locator("[name=old_password]")).to_have_value("half typed")
    page.problems[:] = [problem for problem in page.problems if "403" not in problem]
