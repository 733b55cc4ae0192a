import pytest
from playwright.sync_api import expect

from tests.browser.fixtures import PASSWORD
from tests.browser.steps import follow, press
from tests.browser.stored_ward import published_ward

pytestmark = pytest.mark.browser

MAIN_PAGES = ("", "rosters/", "print/today/", "leave/", "fairness/", "links/", "nurses/", "cover/", "rules/", "plan/")


def test_a_colleague_joins_and_loses_nothing_when_she_is_signed_out(app, page, visitor, assert_accessible):
    """Every page here is under the content security policy, and a breach of it is a console error."""
    ward = published_ward(app)
    follow(page, "Users", "Add a user")
    page.get_by_label("Username").fill("bea")
    press(page, "Add user")
    visitor.goto(page.get_by_label("One-time link").input_value())
    visitor.get_by_label("New password").fill(PASSWORD)
    visitor.get_by_label("Type it again").fill(PASSWORD)
    press(visitor, "Save and sign in")
    follow(page, "Back to users")

    page.goto(ward)
    follow(page, "History and access", "Who has access", "Add a colleague")
    page.get_by_label("Colleague").select_option(label="bea")
    page.get_by_label("Editor:").check()
    press(page, "Give access")
    visitor.reload()
    assert_accessible(visitor)
    for address in MAIN_PAGES:
        assert "script-src 'self'" in visitor.goto(ward + address).headers["content-security-policy"]
    assert not visitor.problems

    visitor.goto(f"{ward}nurses/")
    visitor.get_by_label("Names").fill("Zanele\nYusuf")
    visitor.context.clear_cookies(name="rosterapp_session")
    press(visitor, "Move Dee up")
    expect(visitor.locator("#page-trouble")).to_contain_text("You have been signed out")
    visitor.context.set_offline(True)
    press(visitor, "Move Dee up")
    expect(visitor.locator("#page-trouble")).to_contain_text("cannot be reached")
    visitor.context.set_offline(False)
    press(visitor, "Add nurses")
    visitor.get_by_label("Username").fill("bea")
    visitor.get_by_label("Password").fill(PASSWORD)
    press(visitor, "Sign in")
    press(visitor, "Send it now")
    expect(visitor.get_by_role("link", name="Yusuf", exact=True)).to_be_visible()
    expected = ("403", "ERR_INTERNET_DISCONNECTED", "htmx:sendError", "htmx:afterRequest")
    visitor.problems[:] = [line for line in visitor.problems if not any(word in line for word in expected)]

    follow(page, "History")
    expect(page.get_by_role("row").filter(has_text="Zanele")).to_contain_text("bea")
