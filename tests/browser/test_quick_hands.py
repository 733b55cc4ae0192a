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
    expect(page.locator("#rules-said")).to_contain_text(METHODS["minmax"].lower())
    page.reload()
    expect(page.get_by_label(METHODS["minmax"])).to_be_checked()
