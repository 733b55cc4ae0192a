"""The browser fixtures must be able to fail."""

import pytest

from tests.browser.fixtures import assert_accessible, find_chromium, watched_page


@pytest.mark.parametrize(("ci", "outcome"), [("", pytest.skip.Exception), ("true", pytest.fail.Exception)])
def test_without_chromium_tests_are_skipped_except_in_ci(monkeypatch, tmp_path, ci, outcome):
    monkeypatch.setenv("CHROMIUM", str(tmp_path / "missing"))
    monkeypatch.setenv("CI", ci)
    with pytest.raises((pytest.skip.Exception, pytest.fail.Exception), match="need Chromium") as raised:
        find_chromium()
    assert raised.type is outcome


@pytest.mark.browser
def test_a_console_error_fails_the_test(browser, app):
    with pytest.raises(AssertionError, match="broken script"), watched_page(browser, app) as page:
        page.evaluate("console.error('broken script')")


def test_a_script_that_fails_on_the_servers_data_fails_the_test(app):
    with pytest.raises(AssertionError, match="ZeroDivisionError"):
        app.shell("1 / 0")
    assert app.shell("print(6 * 7)") == "42"


@pytest.mark.browser
def test_a_serious_axe_finding_fails_the_test(visitor):
    visitor.set_content("<button></button>")
    with pytest.raises(AssertionError, match="button-name"):
        assert_accessible(visitor)
