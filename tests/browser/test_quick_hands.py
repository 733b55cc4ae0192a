"""Parts of a page that are swapped in place keep up with someone who does not wait for them."""

import pytest
from playwright.sync_api import expect

from tests.browser.rule_steps import METHODS
from tests.browser.steps import follow, use_example

pytestmark = pytest.mark.browser

PRESS_AGAIN_AT_ONCE = """(button) => {
  window.samePage = true;
  new MutationObserver((_, watcher) => {
    if (button.isConnected) return;
    watcher.disconnect();
    document.activeElement.click();
  }).observe(document.body, { childList: true, subtree: true });
  button.focus();
  button.click();
}"""


@pytest.mark.parametrize(
    ("tab", "button", "second_row", "name"),
    [
        ("Nurses", "Move J4 up", "#nurse-table tbody th", "J4"),
        ("Rules and goals", "Up : Equal workload", ".rank strong", "Equal workload"),
    ],
)
def test_a_button_works_in_place_from_the_moment_it_is_swapped_in(page, tab, button, second_row, name):
    use_example(page, "jenal-2011")
    follow(page, "Set-up", tab)
    page.get_by_role("button", name=button).evaluate(PRESS_AGAIN_AT_ONCE)
    expect(page.locator(second_row).nth(1)).to_contain_text(name)
    assert page.evaluate("window.samePage")
    expect(page.get_by_role("button", name=button)).to_be_focused()


def test_the_last_method_chosen_counts_while_the_one_before_is_being_saved(page):
    use_example(page, "jenal-2011")
    follow(page, "Set-up", "Rules and goals")
    page.evaluate("for (const method of ['weighted', 'minmax']) document.getElementById(`method-${method}`).click()")
    expect(page.locator("#rules-said")).to_contain_text(METHODS["minmax"])
    page.reload()
    expect(page.get_by_label(METHODS["minmax"])).to_be_checked()


def test_presses_made_while_a_request_is_under_way_all_count(page):
    use_example(page, "jenal-2011")
    follow(page, "Set-up")
    page.get_by_role("button", name="Move J4 up").evaluate("(up) => { up.click(); up.click(); up.click(); }")
    expect(page.locator("#nurse-table tbody th").first).to_contain_text("J4")

    # The table is replaced while the mouse is down on one of its buttons.
    page.get_by_role("button", name="Move J1 down").hover()
    page.mouse.down()
    page.get_by_role("button", name="Move J6 up").evaluate("(up) => up.click()")
    expect(page.locator("#nurse-table tbody th").nth(4)).to_contain_text("J6")
    page.mouse.up()
    expect(page.locator("#nurse-table tbody th").nth(2)).to_contain_text("J1")

    follow(page, "Rules and goals")
    page.evaluate("""() => {
      const [one, two, three] = document.querySelectorAll("[id^=switch-]");
      document.getElementById("method-weighted").click();
      for (const button of [one, one, two, three]) button.click();
    }""")
    expect(page.locator(".rule.off")).to_have_count(3)
