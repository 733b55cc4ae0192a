"""Times Generate in a real browser: from the click to the search's start, its first grid and the finished roster.

python -m benchmarks.clicks YEAR.json [YEAR.json ...]

Each ward is set up from a year file (see `benchmarks.year_file`), on `manage.py serve`. Its first roster is generated,
then generated again after one more day of leave, and then a different one is asked for where that is offered.
Run it on a quiet machine.
"""

import argparse
import re
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from tests.browser.fixtures import create_first_account, find_chromium
from tests.server import Server, wait_until

START_LIMIT, GRID_LIMIT = 1.0, 2.0
READING_SECONDS = 3
"""She reads a page before she clicks. Meanwhile the worker gets its next process ready."""
PATIENCE_MS = 180_000
SCRIPTS = "from benchmarks import clicks_ward as ward; "


@dataclass(frozen=True)
class Timing:
    start: float
    grid: float
    done: float
    changed: str

    def __str__(self) -> str:
        return f"{self.start:9.2f}{self.grid:9.2f}{self.done:9.2f}{self.changed:>15}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("years", type=Path, nargs="+", metavar="YEAR.json")
    years, timings = parser.parse_args().years, []
    with tempfile.TemporaryDirectory() as folder, Server(Path(folder)) as server, sync_playwright() as playwright:
        cookies = create_first_account(server)
        wait_until(lambda: server.status("/healthz") == 200, "the worker is up")
        server.shell(SCRIPTS + "ward.wait_for_compiled_solver()")
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=["--disable-gpu"])
        page = browser.new_page(base_url=server.url, viewport={"width": 1366, "height": 768})
        page.context.add_cookies(cookies)
        page.set_default_timeout(PATIENCE_MS)
        print(f"{'seconds from the click':44}{'start':>9}{'grid':>9}{'done':>9}{'cells changed':>15}")
        for year in years:
            for click, timing in _clicks(page, server, year):
                print(f"{year.stem:22}{click:22}{timing}", flush=True)
                timings.append(timing)
    start, grid = max(timing.start for timing in timings), max(timing.grid for timing in timings)
    print("ok    " if start < START_LIMIT else "MISSED", f"the search starts within {START_LIMIT} s: {start:.2f}")
    print("ok    " if grid < GRID_LIMIT else "MISSED", f"the first grid shows within {GRID_LIMIT} s: {grid:.2f}")
    return 0 if start < START_LIMIT and grid < GRID_LIMIT else 1


def _clicks(page: Page, server: Server, year: Path) -> Iterator[tuple[str, Timing]]:
    page.goto(server.shell(SCRIPTS + f"print(ward.prepare({str(year.resolve())!r}))"))
    yield "Generate roster", _time(page, server, "Generate roster")
    server.shell(SCRIPTS + "ward.book_a_day_of_leave()")
    for button in ("Generate again", "Try a different one"):
        if page.get_by_role("button", name=button).count():
            yield button, _time(page, server, button)


def _time(page: Page, server: Server, button: str) -> Timing:
    time.sleep(READING_SECONDS)
    before, target = page.url, page.get_by_role("button", name=button)
    target.hover()
    clicked = time.time()
    target.click()
    page.wait_for_url(lambda url: url != before, wait_until="commit")
    page.wait_for_function("() => document.querySelector('#grid .cell') !== null", polling=20)
    grid = time.time() - clicked
    page.wait_for_url(re.compile(r"/rosters/\d+/$"))
    done = time.time() - clicked
    started, changed = server.shell(SCRIPTS + "print(ward.search_started(), ward.cells_changed())").split()
    return Timing(float(started) - clicked, grid, done, changed)


if __name__ == "__main__":
    sys.exit(main())
