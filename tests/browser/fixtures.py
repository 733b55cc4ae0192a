"""Fixtures for tests that drive the running application in the system's Chromium."""

import os
import shutil
from contextlib import contextmanager
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest
from axe_playwright_python.base import AXE_SCRIPT, AxeResults
from playwright.sync_api import Locator, expect, sync_playwright

from tests.server import Server, wait_until

USERNAME = "aminah"
PASSWORD = "lantern otter meadow"
BROWSERS = (
    "chromium-headless-shell",  # the same engine, for a third of the processor time
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)
PATIENCE_MS = 20_000
# htmx logs these when a newer request or a new page cancels a request. A failed one logs an error of its own as well.
CANCELLED = ("htmx:afterRequest", "htmx:sendAbort")
# Lesser findings fail no test, so their rules are left out. Only the violations are sent back, as the rest is large.
RUN_AXE = """async () => {
  const lesser = axe._audit.rules.filter((rule) => ["minor", "moderate"].includes(rule.impact));
  const rules = Object.fromEntries(lesser.map((rule) => [rule.id, { enabled: false }]));
  const { violations } = await axe.run({ rules, resultTypes: ["violations"] });
  return { violations };
}"""


def find_chromium():
    chosen = os.environ.get("CHROMIUM")
    for name in [chosen] if chosen else BROWSERS:
        if found := shutil.which(name):
            return Path(found)
    message = "Browser tests need Chromium. Install it, or set CHROMIUM to its path."
    if os.environ.get("CI"):
        pytest.fail(message, pytrace=False)
    pytest.skip(message)


def assert_accessible(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE_SCRIPT)
    results = AxeResults(page.evaluate(RUN_AXE))
    grave = [found["id"] for found in results.response["violations"] if found["impact"] in ("serious", "critical")]
    assert not grave, page.url + "\n" + "\n".join(results.generate_report(name) for name in grave)


@pytest.fixture(name="assert_accessible")
def assert_accessible_fixture():
    return assert_accessible


@pytest.fixture(scope="session")
def app(tmp_path_factory, new_database):
    """The application and its worker, shared by all tests. It has `url`, `data_dir`, `output` and `cookies`."""
    with Server(tmp_path_factory.mktemp("app"), new_database()) as server:
        server.cookies = create_first_account(server)
        wait_until(lambda: server.status("/healthz") == 200, "the worker is up")
        yield server


def create_first_account(server):
    """Benchmarks call this too, in a process that has no Django settings."""
    jar = CookieJar()
    client = build_opener(ProxyHandler({}), HTTPCookieProcessor(jar))
    client.open(server.first_account_link).close()
    token = next(cookie.value for cookie in jar if "csrf" in cookie.name)
    form = {"csrfmiddlewaretoken": token, "username": USERNAME, "password1": PASSWORD, "password2": PASSWORD}
    client.open(server.first_account_link, urlencode(form).encode()).close()
    assert any("session" in cookie.name for cookie in jar), server.output
    return [{"name": cookie.name, "value": cookie.value, "url": server.url} for cookie in jar]


@pytest.fixture(scope="session")
def chromium():
    return find_chromium()


def _then_wait_for_the_page(action):
    """Playwright goes on as soon as the next page begins to arrive, before it is whole or its scripts have run."""

    def act(locator, *arguments, **options):
        action(locator, *arguments, **options)
        locator.page.wait_for_load_state()

    return act


@pytest.fixture(scope="module")
def browser(chromium):
    # Playwright runs an event loop in this thread, and Django refuses queries beside one. So the loop lasts for one
    # module only, and the guard is off for just that long.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        for name in ("click", "press"):
            patch.setattr(Locator, name, _then_wait_for_the_page(getattr(Locator, name)))
        expect.set_options(timeout=PATIENCE_MS)
        with playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"]) as browser:
            yield browser


def _is_error(line):
    return line.type == "error" and not line.text.startswith(CANCELLED)


@contextmanager
def watched_page(browser, server):
    """A page that fails its test on a console error or a 5xx reply. Remove expected ones from `page.problems`."""
    with browser.new_context(base_url=server.url, viewport={"width": 1366, "height": 768}) as context:
        problems = []
        context.set_default_timeout(PATIENCE_MS)
        context.on("console", lambda line: _is_error(line) and problems.append(f"{line.text} {line.location}"))
        context.on("weberror", lambda failure: problems.append(str(failure.error)))
        context.on("response", lambda reply: reply.status >= 500 and problems.append(f"{reply.status} {reply.url}"))
        page = context.new_page()
        page.problems = problems
        yield page
    assert not problems, "\n".join([*problems, server.output[-4000:]])


@pytest.fixture
def visitor(chromium, app, browser):
    """A blank page, not signed in. Use it to sign in and out, since every `page` shares one login."""
    with watched_page(browser, app) as page:
        yield page


@pytest.fixture
def page(chromium, app, browser):
    """The home page, signed in as the administrator."""
    with watched_page(browser, app) as page:
        page.context.add_cookies(app.cookies)
        page.goto("/")
        yield page
